import { messageOf, type GraphDocument } from '@grainloom/core';
import { startsAnew } from '@grainloom/host/live';
import type { Playback, Recording } from '@grainloom/host-web';
import { filter } from 'rxjs';
import type { Editor } from '../editor.ts';
import type { Mark } from '../model/document-store.ts';
import { isRecordedEnd, recordedPiece, withoutRecordedEnd } from './recorded-piece.ts';

const NOTICE = 'recording';

/** Puts what is played in a recorded take onto the timeline, in place of the edits that played it. */
export class TakeRecorder {
  #mark: Mark | undefined;
  /** The graph that the take began with. Edits that are made while it jumps to its start are in it. */
  #first: GraphDocument | undefined;
  #hasUsedMicrophone = false;

  constructor(
    private readonly parts: Pick<Editor, 'store' | 'notices'>,
    playback: Pick<Playback, 'state$' | 'isRecording$' | 'microphoneWarning$'>,
    private readonly fetch: () => Promise<Recording | undefined>,
  ) {
    playback.isRecording$.pipe(filter((isOn) => !isOn)).subscribe(() => void this.#finish());
    playback.state$
      .pipe(filter((state) => state === 'playing'))
      .subscribe(() => (this.#first ??= parts.store.root));
    playback.microphoneWarning$.subscribe((warning) => (this.#hasUsedMicrophone ||= warning !== undefined));
    parts.store.opened$.subscribe(() => {
      if (this.#mark) this.#tell('warning', 'The recording was dropped, since another piece was opened.');
      this.#mark = undefined;
    });
  }

  /** Whether the last take has yet to reach the timeline. */
  get isBusy(): boolean {
    return this.#mark !== undefined;
  }

  /** Call it just before the take starts. */
  begin(): void {
    const { store, notices } = this.parts;
    notices.close(NOTICE);
    this.#hasUsedMicrophone = false;
    this.#first = undefined;
    this.#mark = store.mark();
    // A second take may go on for longer than the first.
    store.editRoot(withoutRecordedEnd);
  }

  async #finish(): Promise<void> {
    const mark = this.#mark;
    if (!mark) return;
    try {
      const recording = await this.fetch();
      if (mark === this.#mark) this.#keep(mark, recording);
    } catch (error) {
      this.#tell('warning', `The recording was lost: ${messageOf(error)}`);
    } finally {
      if (mark === this.#mark) this.#mark = undefined;
    }
  }

  #keep(mark: Mark, recording: Recording | undefined): void {
    const { store } = this.parts;
    const now = store.root;
    const before = { ...(this.#first ?? now), timeline: mark.step.root.timeline };
    const piece = recording && recordedPiece(before, now, recording);
    if (!piece) {
      const end = before.timeline?.filter(isRecordedEnd) ?? [];
      if (end.length > 0) store.replaceSince(mark, { ...now, timeline: [...(now.timeline ?? []), ...end] });
      return this.#tell('info', 'Nothing was played, so nothing was recorded.');
    }
    store.replaceSince(mark, piece);
    const caveats = [
      recording.isFull && 'It stops early, at the size limit of a graph file.',
      startsAnew(before, now) && 'Changing the seed or the sample rate ended it, and that change was undone.',
      this.#hasUsedMicrophone && "The microphone's sound is not kept.",
      changesGraph(piece, before) && 'Changes to nodes and links are on the timeline, and not on the canvas.',
    ].filter((caveat) => caveat !== false);
    const message = ['Recorded onto the timeline. Undo takes it back.', ...caveats].join(' ');
    this.#tell(caveats.length > 0 ? 'warning' : 'info', message);
  }

  #tell(kind: 'info' | 'warning', message: string): void {
    this.parts.notices.show({ kind, key: NOTICE, message });
  }
}

function changesGraph(piece: GraphDocument, before: GraphDocument): boolean {
  const count = ({ timeline = [] }: GraphDocument): number => timeline.filter(({ graph }) => graph).length;
  return count(piece) > count(before);
}
