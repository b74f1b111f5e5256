import { Subject, type Observable } from 'rxjs';
import type { Clock } from '../node/context.ts';
import { refuseMalformed } from '../ports/item-fault.ts';
import type { PortType, TimedEvent } from '../ports/port-type.ts';
import { OutputBlock } from '../ports/output-block.ts';
import type { SignalBlock } from '../ports/signal-block.ts';
import { BLOCK_SIZE } from '../time.ts';
import { BlockSurvey } from './block-survey.ts';
import { Muting } from './muting.ts';
import { NONE } from './none.ts';
import { OpenEvents } from './open-events.ts';

/**
 * The one subscription to a node's output. It keeps what the node sent for the current block, and the
 * inlets downstream take it from here in their own turn.
 */
export abstract class Outlet {
  /** What leaves, for hosts that look at the port. */
  readonly observers = new Subject<unknown>();
  /** Whether any running node is linked to it. */
  isLinked = false;
  /** Whether nothing will follow the current block. */
  ended = false;
  /** The first frame of the block in which it ended. */
  endFrame = Infinity;
  protected completed = false;
  #mayBeObserved = false;

  constructor(
    readonly name: string,
    readonly type: PortType,
    protected readonly clock: Clock,
  ) {}

  get isWanted(): boolean {
    return this.isLinked || this.isObserved;
  }

  protected get isObserved(): boolean {
    return this.#mayBeObserved && this.observers.observed;
  }

  observe(): Observable<unknown> {
    this.#mayBeObserved = true;
    return this.observers.asObservable();
  }

  abstract accept(item: unknown): void;

  /** Closes the block, after the node's turn. */
  abstract publish(): void;

  /** A value has no silence, and is sent all the same. */
  setMuted(_isMuted: boolean, _fades: boolean): void {}

  complete(): void {
    this.completed = true;
  }

  /** Ends at once, with nothing more to give. */
  abort(): void {
    if (!this.ended) this.endFrame = this.clock.frame;
    this.ended = true;
  }

  protected end(): void {
    this.endFrame = this.clock.frame;
    this.ended = true;
    this.observers.complete();
  }

  /** An item that lacks a field fails the quick test too, or makes it throw, and its cure is another. */
  protected checkItem(item: unknown, hasTime = true): void {
    try {
      if (hasTime && this.type.isFinite?.(item) !== false) return;
    } catch (error) {
      refuseMalformed(this.name, this.type, item);
      throw error;
    }
    refuseMalformed(this.name, this.type, item);
    this.refuseNonFinite();
  }

  protected refuseNonFinite(): never {
    throw new Error(
      `its output "${this.name}" is NaN or infinite. Look for a runaway gain or feedback before it.`,
    );
  }
}

export class ValueOutlet extends Outlet {
  value: unknown;
  #published: unknown;

  accept(value: unknown): void {
    this.checkItem(value);
    this.value = value;
  }

  publish(): void {
    if (this.value === this.#published) return;
    this.#published = this.value;
    this.observers.next(this.value);
  }

  override abort(): void {
    super.abort();
    this.value = undefined;
  }
}

export const byTime = (a: TimedEvent, b: TimedEvent): number => a.time - b.time;

/** A node may send an event early or out of order: it leaves in the block that holds its time. */
export class EventOutlet extends Outlet {
  #queue: TimedEvent[] = [];
  #head = 0;
  #isSorted = true;
  #due: readonly TimedEvent[] = NONE;
  #dueFrame = -1;
  #open: OpenEvents | undefined;
  #isMuted = false;

  get due(): readonly TimedEvent[] {
    return this.#dueFrame === this.clock.frame ? this.#due : NONE;
  }

  accept(event: TimedEvent): void {
    this.checkItem(event, Number.isFinite(event?.time));
    const queue = this.#queue;
    if (queue.length > 0 && event.time < queue[queue.length - 1].time) this.#isSorted = false;
    queue.push(event);
  }

  publish(): void {
    if (this.ended) return;
    if (this.#isMuted && this.#open) this.#endOpenEvents();
    if (this.#head < this.#queue.length) this.#releaseDue();
    if (this.completed && this.#head === this.#queue.length) this.end();
  }

  override abort(): void {
    super.abort();
    this.#endOpenEvents();
  }

  override setMuted(isMuted: boolean): void {
    this.#isMuted = isMuted;
  }

  /** The events that would end, now, all that it has started. */
  missingEnds(): readonly TimedEvent[] {
    return this.#open?.endsAt(this.clock.time) ?? NONE;
  }

  #endOpenEvents(): void {
    this.#due = this.missingEnds();
    this.#dueFrame = this.clock.frame;
    this.#open = undefined;
  }

  #releaseDue(): void {
    if (!this.#isSorted) {
      this.#dropReleased();
      this.#queue.sort(byTime);
      this.#isSorted = true;
    }
    const queue = this.#queue;
    const first = this.#head;
    while (this.#head < queue.length && this.clock.offsetOf(queue[this.#head].time) < BLOCK_SIZE)
      this.#head++;
    if (this.#head === first) return;
    if (this.#isMuted) return this.#dropReleased();
    const isAllDue = first === 0 && this.#head === queue.length;
    this.#due = isAllDue ? queue : queue.slice(first, this.#head);
    this.#dueFrame = this.clock.frame;
    if (this.type.pairing) (this.#open ??= new OpenEvents(this.type.pairing)).follow(this.#due);
    if (2 * this.#head >= queue.length) this.#dropReleased();
    if (this.isObserved) for (const event of this.#due) this.observers.next(event);
  }

  #dropReleased(): void {
    this.#queue = this.#queue.slice(this.#head);
    this.#head = 0;
  }
}

const isBlockLong = (samples: Float32Array): boolean => samples.length === BLOCK_SIZE;

export class SignalOutlet extends Outlet {
  /** Stands in for every block that the node does not send: silence, and after the end the held value. */
  readonly #rest: SignalBlock;
  #sent: SignalBlock;
  #sentFrame = -1;
  #muting: Muting | undefined;
  readonly #sentSurvey: BlockSurvey;
  readonly #restSurvey: BlockSurvey;

  constructor(name: string, type: PortType, clock: Clock, channelCount: number) {
    super(name, type, clock);
    this.#rest = new OutputBlock(channelCount, 0);
    this.#sent = this.#rest;
    this.#sentSurvey = new BlockSurvey(channelCount);
    this.#restSurvey = new BlockSurvey(channelCount);
  }

  get block(): SignalBlock {
    return this.#sentFrame === this.clock.frame ? this.#sent : this.#rest;
  }

  /** What is known of that block. */
  get survey(): BlockSurvey {
    return this.#sentFrame === this.clock.frame ? this.#sentSurvey : this.#restSurvey;
  }

  override setMuted(isMuted: boolean, fades: boolean): void {
    if (isMuted) this.#muting ??= new Muting(this.clock);
    this.#muting?.set(isMuted, fades);
  }

  accept(given: SignalBlock): void {
    if (given !== this.#sent) this.#checkSize(given);
    const block = this.#muting ? this.#muting.apply(given) : given;
    // What nothing takes can do no harm.
    if (this.isWanted && !this.#sentSurvey.take(block)) this.refuseNonFinite();
    this.#sent = block;
    this.#sentFrame = this.clock.frame;
  }

  publish(): void {
    if (this.ended) return;
    if (this.isObserved) this.observers.next(this.block);
    if (this.completed) this.#holdLastValue();
  }

  #holdLastValue(): void {
    const last = this.block;
    if (last.frames < BLOCK_SIZE) {
      this.#rest.channels.forEach((samples, channel) => samples.fill(last.channels[channel][BLOCK_SIZE - 1]));
      this.#restSurvey.take(this.#rest);
    }
    this.end();
  }

  override abort(): void {
    super.abort();
    this.#sentFrame = -1;
  }

  #checkSize({ channels }: SignalBlock): void {
    const expected = this.#rest.channels.length;
    if (channels?.length === expected && channels.every(isBlockLong)) return;
    throw new Error(`its output "${this.name}" must send blocks made by createBlock(${expected}).`);
  }
}

export function createOutlet(name: string, type: PortType, clock: Clock, channelCount: number): Outlet {
  if (type.kind === 'value') return new ValueOutlet(name, type, clock);
  if (type.kind === 'events') return new EventOutlet(name, type, clock);
  return new SignalOutlet(name, type, clock, channelCount);
}
