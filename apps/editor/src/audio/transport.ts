import { GRAPH_SETTINGS, type GraphDocument } from '@grainloom/core';
import type { Cueing, Ending, Passage, Playback, Survey } from '@grainloom/host-web';
import { BehaviorSubject, combineLatest, Subject, type Observable } from 'rxjs';
import { clamp } from '../ui/clamp.ts';

const SHORTEST_LOOP_SECONDS = 0.05;
/** The length of a loop that has been given a start and no end. */
const USUAL_LOOP_SECONDS = 10;

/** The length that the graph itself gives, by a duration or by an end on its timeline. */
function statedLength({ duration, timeline = [] }: GraphDocument): number | undefined {
  const end = timeline.reduce((first, entry) => (entry.end ? Math.min(first, entry.at) : first), Infinity);
  return end < Infinity ? end : duration;
}

/** Where the piece plays from, what it repeats, and what is known of its end. */
export class Transport {
  readonly cueing$ = new BehaviorSubject<Cueing>({ start: 0 });
  /** The second of the piece that is heard, or that Play will start from. */
  readonly time$ = new BehaviorSubject(0);
  /** How the piece was heard to end, until it is edited. */
  readonly ending$ = new BehaviorSubject<Ending | undefined>(undefined);
  /** From 0 to 1, while the sound waits for a jump. */
  readonly progress$ = new BehaviorSubject<number | undefined>(undefined);
  /** Emits when what has been computed no longer shows the piece. */
  readonly outdated$ = new Subject<'edited' | 'replaced'>();
  readonly surveys$: Observable<Survey>;
  /** The length is asked for many times a second, and a timeline may be long. */
  #stated: { document: GraphDocument; length: number | undefined } | undefined;

  constructor(
    private readonly playback: Pick<
      Playback,
      'state$' | 'meters$' | 'endings$' | 'surveys$' | 'isRecording$' | 'cue' | 'seek' | 'pause' | 'stop'
    >,
    private readonly document: () => GraphDocument,
  ) {
    this.surveys$ = playback.surveys$;
    playback.surveys$.subscribe(({ progress }) => this.progress$.next(progress));
    playback.endings$.subscribe((ending) => {
      this.ending$.next(ending);
      this.#keepCueInside();
    });
    this.cueing$.subscribe((cueing) => playback.cue(cueing));
    combineLatest([playback.state$, playback.meters$, this.cueing$]).subscribe(
      ([state, { time }, { start }]) => {
        this.time$.next(state === 'stopped' ? start : time);
        if (state === 'stopped') this.progress$.next(undefined);
      },
    );
  }

  get length(): number | undefined {
    return this.#statedLength ?? this.ending$.value?.seconds;
  }

  /** A recording is one unbroken take. */
  get isLocked(): boolean {
    return this.playback.isRecording$.value;
  }

  pause(): void {
    this.playback.pause();
  }

  /** Playback continues from this time, or waits there if it is not playing. Stop returns to it. A jump past the loop ends the loop. */
  jump(seconds: number): void {
    if (this.isLocked) return;
    const { loop } = this.cueing$.value;
    const start = this.#within(seconds);
    this.cueing$.next({ start, loop: loop && start < loop.to ? loop : undefined });
    if (this.#isSounding) this.playback.seek(start);
    else this.playback.stop();
    this.#keepCueInside();
  }

  /** With no passage, the piece plays straight on. Sound that is inside the passage is not interrupted. */
  setLoop(passage: Passage | undefined): void {
    if (this.isLocked) return;
    if (!passage) return this.cueing$.next({ start: this.cueing$.value.start });
    const loop = { from: this.#within(passage.from), to: this.#within(passage.to) };
    if (loop.to - loop.from < SHORTEST_LOOP_SECONDS) return;
    const time = this.time$.value;
    const isUnderWay = this.#isSounding || this.playback.state$.value === 'paused';
    this.cueing$.next({ start: loop.from, loop });
    if (!isUnderWay || time < loop.from || time > loop.to) this.jump(loop.from);
  }

  loopFromHere(): void {
    const [from, { loop }] = [this.time$.value, this.cueing$.value];
    this.setLoop({ from, to: loop && loop.to > from ? loop.to : from + USUAL_LOOP_SECONDS });
  }

  loopToHere(): void {
    const [to, { start, loop }] = [this.time$.value, this.cueing$.value];
    this.setLoop({ from: loop?.from ?? (start < to ? start : 0), to });
  }

  noteChange(change: 'edited' | 'replaced'): void {
    if (this.ending$.value) this.ending$.next(undefined);
    if (change === 'replaced') this.cueing$.next({ start: 0 });
    this.#keepCueInside();
    this.outdated$.next(change);
  }

  get #isSounding(): boolean {
    return ['starting', 'playing', 'silenced'].includes(this.playback.state$.value);
  }

  get #statedLength(): number | undefined {
    const document = this.document();
    if (this.#stated?.document !== document) this.#stated = { document, length: statedLength(document) };
    return this.#stated.length;
  }

  /** A start at or past the end goes back to 0. Otherwise Play would end at once, every time. */
  #keepCueInside(): void {
    const { start } = this.cueing$.value;
    if (start > 0 && start >= (this.length ?? Infinity)) this.cueing$.next({ start: 0 });
  }

  #within(seconds: number): number {
    return clamp(seconds, 0, this.#statedLength ?? GRAPH_SETTINGS.duration.max);
  }
}
