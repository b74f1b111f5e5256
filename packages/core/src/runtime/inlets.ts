import { Observable, Subject, startWith } from 'rxjs';
import type { Clock, EventInput, FeedbackInput, ValueInput } from '../node/context.ts';
import type { TimedEvent } from '../ports/port-type.ts';
import { OutputBlock } from '../ports/output-block.ts';
import { channelOf, type SignalBlock } from '../ports/signal-block.ts';
import { BLOCK_SIZE } from '../time.ts';
import { BlockSurvey } from './block-survey.ts';
import { Emitter } from './emitter.ts';
import { Glide } from './glide.ts';
import { compact, NONE } from './none.ts';
import { byTime, EventOutlet, SignalOutlet, ValueOutlet, type Outlet } from './outlets.ts';

// An inlet is the Observable that a node is given. It outlives its links, so rewiring keeps the node's state.

export const areSameOutlets = (a: readonly Outlet[], b: readonly Outlet[]): boolean =>
  a.length === b.length && a.every((outlet, index) => outlet === b[index]);

export function haveAllEnded(outlets: readonly Outlet[]): boolean {
  for (let index = 0; index < outlets.length; index++) if (!outlets[index].ended) return false;
  return true;
}

export class ValueInlet extends Observable<unknown> implements ValueInput<unknown> {
  current: unknown;
  #source: ValueOutlet | undefined;
  readonly #edits: Subject<unknown>;

  constructor() {
    const edits = new Subject<unknown>();
    super((subscriber) => (this.linked ? edits.pipe(startWith(this.current)) : edits).subscribe(subscriber));
    this.#edits = edits;
  }

  get linked(): boolean {
    return this.#source !== undefined;
  }

  get observed(): boolean {
    return this.#edits.observed;
  }

  /** Whether it is linked to a node that has failed, or has given no value. */
  get isStarved(): boolean {
    return this.linked && this.current === undefined;
  }

  connect(sources: readonly Outlet[]): void {
    this.#source = sources.find((source) => source instanceof ValueOutlet);
  }

  /** Returns whether the value is new. */
  gather(): boolean {
    const before = this.current;
    this.current = this.#source?.value;
    return this.current !== before;
  }

  deliver(): void {
    if (this.linked) this.#edits.next(this.current);
  }
}

abstract class StreamInlet<T, Source extends Outlet> extends Emitter<T> implements EventInput<T> {
  ended = false;
  protected sources: readonly Source[] = NONE;

  get linked(): boolean {
    return this.sources.length > 0;
  }
}

export class EventInlet extends StreamInlet<TimedEvent, EventOutlet> {
  /** The events of this block, in time order. */
  due: readonly TimedEvent[] = NONE;
  /** What the sources that were just unlinked can no longer send. */
  #missingEnds: readonly TimedEvent[] = NONE;

  connect(sources: readonly Outlet[]): void {
    const unlinked = this.sources.filter((source) => !sources.includes(source));
    this.#missingEnds = this.#missingEnds.concat(unlinked.flatMap((source) => source.missingEnds()));
    this.sources = compact(sources.filter((source) => source instanceof EventOutlet));
  }

  gather(): void {
    let merged = this.#missingEnds;
    this.#missingEnds = NONE;
    for (let index = 0; index < this.sources.length; index++) {
      const { due } = this.sources[index];
      if (due.length > 0) merged = merged.length === 0 ? due : merged.concat(due).sort(byTime);
    }
    this.due = merged;
    this.ended = haveAllEnded(this.sources);
  }
}

/** Unrolled, which V8 does not do itself. */
function addTo(total: Float32Array, samples: Float32Array): void {
  for (let at = BLOCK_SIZE - 4; at >= 0; at -= 4) {
    total[at + 3] += samples[at + 3];
    total[at + 2] += samples[at + 2];
    total[at + 1] += samples[at + 1];
    total[at] += samples[at];
  }
}

export class SignalInlet extends StreamInlet<SignalBlock, SignalOutlet> implements FeedbackInput {
  current: SignalBlock;
  /** What is known of the current block. */
  survey = new BlockSurvey(1);
  lag = 0;
  memory = 0;
  #onlySource: SignalOutlet | undefined;
  #sum: SignalBlock;
  #sumSurvey = this.survey;
  #glide: Glide | undefined;
  /** Whether the sum may be more than silence. */
  #isStale = false;

  constructor(private readonly clock: Clock) {
    super();
    this.current = this.#sum = new OutputBlock(1, 0);
  }

  get channelCount(): number {
    return this.#sum.channels.length;
  }

  isSteady(channel = 0): boolean {
    return this.survey.isSteady(channel);
  }

  /** With `glides`, the signal moves over to the new sources without a jump. */
  connect(sources: readonly Outlet[], channelCount: number, glides: boolean): void {
    if (areSameOutlets(sources, this.sources)) return;
    this.#glide = glides ? new Glide(this.current.channels, this.clock.sampleRate) : undefined;
    this.sources = compact(sources.filter((source) => source instanceof SignalOutlet));
    this.#onlySource = this.sources.length === 1 ? this.sources[0] : undefined;
    if (channelCount === this.channelCount) return;
    this.current = this.#sum = new OutputBlock(channelCount, 0);
    this.survey = this.#sumSurvey = new BlockSurvey(channelCount);
  }

  gather(): void {
    const source = this.#onlySource;
    // A lagging inlet keeps its block into the next turn, when the sender has reused its own.
    if (source && !this.#glide && this.lag === 0) {
      this.current = source.block;
      this.survey = source.survey;
      this.ended = source.ended;
      return;
    }
    // With no link, the silence stays as it is.
    if (this.linked || this.#glide || this.current !== this.#sum || this.#isStale) this.#addSources();
    if (this.lag === 0) this.ended = haveAllEnded(this.sources) && !this.#glide;
  }

  deliver(): void {
    if (this.#onlySource || this.linked) this.next(this.current);
    if (this.ended) this.complete();
  }

  #addSources(): void {
    const sum = (this.current = this.#sum);
    this.#isStale = this.linked || this.#glide !== undefined;
    sum.frames = 0;
    for (const samples of sum.channels) samples.fill(0);
    for (const source of this.sources) {
      const { block } = source;
      sum.frames = Math.max(sum.frames, block.frames);
      for (let channel = 0; channel < sum.channels.length; channel++) {
        const samples = channelOf(block, channel);
        if (samples[0] !== 0 || !source.survey.isSteady(channel)) addTo(sum.channels[channel], samples);
      }
    }
    if (this.#glide && !this.#glide.apply(sum.channels)) this.#glide = undefined;
    (this.survey = this.#sumSurvey).take(sum);
  }
}
