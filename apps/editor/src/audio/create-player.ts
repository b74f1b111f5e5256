import { quote, type GraphDocument, type PortRef } from '@grainloom/core';
import { changedNodes, soundsTheSame, startsAnew } from '@grainloom/host/live';
import {
  Playback,
  Speakers,
  startWorker,
  type PlaybackQuestions,
  type PluginScript,
  type PluginTurn,
  type PlayState,
  type Recall,
} from '@grainloom/host-web';
import { asapScheduler, auditTime, BehaviorSubject } from 'rxjs';
import type { Editor } from '../editor.ts';
import { Monitor } from '../model/monitor.ts';
import { NodeTypes } from '../model/node-types.ts';
import { DocumentUpgrader } from './document-upgrader.ts';
import type { EditorQuestions } from './editor-questions.ts';
import type { Player } from './player.ts';
import { PluginRoster } from './plugin-roster.ts';
import { TakeRecorder } from './take-recorder.ts';
import { Transport } from './transport.ts';

type PlayerParts = Pick<Editor, 'store' | 'notices' | 'documents'>;

const SEARCH_NOTICE = 'hang search';
const DEVICE_NOTICE = 'sound device';
const MICROPHONE_NOTICE = 'microphone';

/** Gives the editor's document and plugins to a `Playback`, and shows its warnings as notices. */
class EditorPlayer implements Player {
  readonly #playback = new Playback<PlaybackQuestions & EditorQuestions>(new Speakers(), {
    scope: 'everything',
    onReady: (faults) => this.#roster.noteLoaded(faults),
    onIncluded: (graphs) => {
      this.types$.next(this.types$.value.including(graphs));
      this.parts.store.include(graphs);
    },
    onHang: (turn) => this.#recover(turn),
    onFailure: (message) => this.parts.notices.show({ kind: 'error', message }),
  });
  readonly types$ = new BehaviorSubject(new NodeTypes({ nodes: [], pictured: [] }));
  readonly isPlaying$ = new BehaviorSubject(false);
  readonly state$ = this.#playback.state$;
  readonly isRecording$ = this.#playback.isRecording$;
  readonly transport = new Transport(this.#playback, () => this.parts.store.root);
  readonly problems$ = this.#playback.problems$;
  readonly meters$ = this.#playback.meters$;
  readonly picturesChanged$ = this.#playback.picturesChanged$;
  readonly stop = this.#playback.stop.bind(this.#playback);
  readonly watch = this.#playback.watch.bind(this.#playback);
  readonly pictureOf = this.#playback.pictureOf.bind(this.#playback);
  readonly pressKey = this.#playback.pressKey.bind(this.#playback);
  readonly monitor: Monitor;

  readonly #roster: PluginRoster;
  readonly #upgrader: DocumentUpgrader;
  readonly #recorder: TakeRecorder;
  /** What the worker has. After a hang it has nothing, until the user edits or plays. */
  #sent: GraphDocument | undefined;
  #hungOn: GraphDocument | undefined;
  #lastChanged: readonly string[] = [];
  #isNewPiece = false;
  #isTraced = false;
  #keyboardTypes: readonly string[] = [];

  constructor(private readonly parts: PlayerParts) {
    this.monitor = new Monitor(parts.store, this.types$);
    this.monitor.state$.subscribe(() => this.#keepMonitorOffRecord());
    this.#roster = new PluginRoster(parts.notices, () => this.#reload({ isTraced: false }));
    this.#upgrader = new DocumentUpgrader(parts, (document) => this.#playback.ask('upgrades', document));
    this.#recorder = new TakeRecorder(parts, this.#playback, () => this.#playback.ask('recording'));
    this.state$.subscribe((state) => this.#showState(state));
    this.#playback.microphoneWarning$.subscribe((message) => this.#warn(MICROPHONE_NOTICE, message));
    parts.store.opened$.subscribe(() => (this.#isNewPiece = true));
    parts.store.opened$.subscribe(() => this.#upgrader.ask());
    // The store emits `opened$` after the new document, so wait a microtask to tell an edit from another piece.
    this.monitor.changed$.pipe(auditTime(0, asapScheduler)).subscribe(() => this.#follow());
  }

  get plugins(): readonly PluginScript[] {
    return this.#roster.scripts;
  }

  play(): void {
    if (this.state$.value !== 'paused' && this.state$.value !== 'silenced') this.stop();
    this.#hungOn = undefined;
    this.#follow();
    this.#playback.play();
  }

  record(): void {
    if (this.#recorder.isBusy) return;
    const { time$, cueing$ } = this.transport;
    const from = this.state$.value === 'ended' ? cueing$.value.start : time$.value;
    this.stop();
    this.monitor.clear();
    this.#recorder.begin();
    this.#hungOn = undefined;
    this.#follow();
    this.#playback.record(from);
  }

  hearRecall(recall: Recall): void {
    this.#follow(recall);
  }

  takesKeys(): boolean {
    const takesKeys = ({ nodes }: GraphDocument): boolean =>
      Object.values(nodes).some((entry) => {
        const inner = this.types$.value.graphOf(entry);
        return inner ? takesKeys(inner) : this.#keyboardTypes.includes(entry.type);
      });
    return takesKeys(this.parts.store.root);
  }

  arrivingLength(input: PortRef): Promise<number | undefined> {
    // A worker that fails has its own notice.
    return this.#playback.ask('arrivingLength', this.parts.store.root, input).catch(() => undefined);
  }

  /** A recording keeps all that is played, and a solo must not reach the saved graph. */
  #keepMonitorOffRecord(): void {
    if (!this.isRecording$.value || this.monitor.isWhole) return;
    this.monitor.clear();
    this.parts.notices.show({
      kind: 'info',
      message: 'Solo and Listen are not recorded. Mute the other nodes instead.',
    });
  }

  #follow(recall?: Recall): void {
    const document = this.monitor.played;
    const [before, isNewPiece] = [this.#sent ?? this.#hungOn, this.#isNewPiece];
    this.#isNewPiece = false;
    if (before && !isNewPiece && !recall && soundsTheSame(before, document)) return;
    this.transport.noteChange(isNewPiece ? 'replaced' : 'edited');
    this.#lastChanged = before && !isNewPiece ? changedNodes(before, document) : [];
    this.#sent = document;
    const isEdit = before && !startsAnew(before, document);
    this.#playback.follow(document, isNewPiece ? 'new piece' : isEdit ? 'edit' : 'restart', recall);
  }

  #showState(state: PlayState): void {
    const isPlaying = state === 'starting' || state === 'playing';
    if (isPlaying !== this.isPlaying$.value) this.isPlaying$.next(isPlaying);
    this.#warn(DEVICE_NOTICE, this.#playback.deviceFault);
  }

  /** With no message, the warning goes. */
  #warn(key: string, message: string | undefined): void {
    // With a list of actions, even an empty one, a notice stays.
    if (message) this.parts.notices.show({ kind: 'warning', key, message, actions: [] });
    else this.parts.notices.close(key);
  }

  #startWorker(isTraced: boolean): void {
    const { documents, notices, store } = this.parts;
    this.#isTraced = isTraced;
    notices.close(SEARCH_NOTICE);
    this.#playback.load(
      startWorker('player.worker.js', documents.files, { scripts: this.plugins, isTraced }),
    );
    this.#playback.ask('types').then(
      ({ types, keyboardTypes }) => {
        this.#keyboardTypes = keyboardTypes;
        this.types$.next(new NodeTypes(types, store.included));
      },
      // The worker has failed, which has its own notice, or was replaced.
      () => undefined,
    );
  }

  /** Gives the document to a new worker, since one cannot forget a module. A piece that plays starts again. */
  #reload({ isTraced }: { isTraced: boolean }): void {
    this.#startWorker(isTraced);
    this.#sent = this.#hungOn = undefined;
    this.#upgrader.ask();
    this.#follow();
  }

  #recover(turn: PluginTurn | undefined): void {
    if (turn) return this.#roster.halt(turn);
    if (this.#isTraced || this.plugins.length === 0) return this.#giveUp();
    this.#reload({ isTraced: true });
    const message = 'The graph stopped answering. It is run again, to find whether a plugin is the cause.';
    this.parts.notices.show({ kind: 'warning', key: SEARCH_NOTICE, message });
  }

  /** No plugin's code was running, so the last edit is the best guess. */
  #giveUp(): void {
    const node = this.#lastChanged.length === 1 ? this.#lastChanged[0] : undefined;
    const cure =
      node === undefined ? 'Undo or change it' : `Undo the last change, which was to ${quote(node)}`;
    this.#hungOn = this.#sent;
    this.#sent = undefined;
    this.#playback.fail(`The graph stopped answering, and was halted. ${cure}, or press Play to try again.`);
    this.#startWorker(this.#isTraced);
    this.problems$.next([{ severity: 'error', node, message: `the graph stopped answering. ${cure}.` }]);
  }
}

export function createPlayer(parts: PlayerParts): Player {
  return new EditorPlayer(parts);
}
