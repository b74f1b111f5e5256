import { BLOCK_SIZE, type Clock, type ListControl, type Vector } from '@grainloom/core';
import type { BankLine, OscillatorBank } from '@grainloom/dsp';

const EDIT_SECONDS = 0.02;
/** The line to a vector that has no duration: just long enough not to click. */
const JUMP_SECONDS = 0.002;
/** Smaller values become 0, so that the kernel meets no denormal. */
const NEGLIGIBLE = 1e-15;
/** A line that has gone this share of its way has arrived, but for rounding. */
const ARRIVED = 1 - 1e-9;

function flushed(value: number): number {
  return Math.abs(value) > NEGLIGIBLE ? value : 0;
}

/** Moves a bank's levels or gains in straight lines, after a list parameter that is typed or linked. */
export class AmplitudeLine implements BankLine {
  /** When the duration of the latest vector is over. */
  streamEnd = 0;
  /** How many partials the lists of this block need. */
  width = 0;
  revision = 0;

  #values: readonly number[] | undefined;
  #bins: readonly number[] = [];
  #start = 0;
  #duration = 0;
  /** The next vector applies at once. */
  #isFresh = true;
  /** How many of this block's vectors have been started. */
  #taken = 0;
  /** The partials from here on have always had the value for a missing entry. */
  #used = 0;
  readonly #missing: number;

  constructor(
    private readonly bank: Pick<OscillatorBank, 'arrays'>,
    private readonly kind: 'levels' | 'gains',
    private readonly control: ListControl,
    private readonly clock: Clock,
  ) {
    this.#missing = kind === 'gains' ? 1 : 0;
    for (const values of bank.arrays[kind]) values.fill(this.#missing);
  }

  /** Takes edits at the start of a block. `bins`, unless empty, picks the entry for each partial. */
  begin(bins: readonly number[]): void {
    const { control, clock } = this;
    const held = this.#values;
    const values = control.linked && held ? held : control.at(-Infinity);
    if (values !== held || bins !== this.#bins) {
      this.#bins = bins;
      this.#isFresh = !held;
      const remaining = this.#start + this.#duration - clock.time;
      this.#aim(values, clock.time, held ? Math.max(EDIT_SECONDS, remaining) : 0);
    }
    this.#taken = 0;
    this.width = this.#used;
    if (bins.length > 0) return;
    for (let index = 0; index < control.arrivals.length; index++)
      this.width = Math.max(this.width, control.arrivals[index].values.length);
  }

  /** Starts the lines that are due by a frame of this block. Returns the next frame at which the slope changes. */
  advanceTo(frame: number): number {
    const { arrivals } = this.control;
    for (; this.#taken < arrivals.length; this.#taken++) {
      const due = Math.min(this.clock.offsetOf(arrivals[this.#taken].time), BLOCK_SIZE - 1);
      if (due > frame) return Math.min(due, this.#endAfter(frame));
      this.#take(arrivals[this.#taken]);
    }
    return this.#endAfter(frame);
  }

  shareAt(frame: number): number {
    return this.#shareAtTime((this.clock.frame + frame) / this.clock.sampleRate);
  }

  #endAfter(frame: number): number {
    const end = this.clock.offsetOf(this.#start + this.#duration);
    return end > frame ? Math.min(end, BLOCK_SIZE) : BLOCK_SIZE;
  }

  #shareAtTime(time: number): number {
    return this.#duration > 0 ? Math.min(Math.max((time - this.#start) / this.#duration, 0), 1) : 1;
  }

  #take({ time, duration, values }: Vector): void {
    this.#aim(values, time, this.#isFresh ? 0 : duration > 0 ? duration : JUMP_SECONDS);
    this.#isFresh = false;
    this.streamEnd = time + Math.max(duration, 0);
  }

  #aim(values: readonly number[], time: number, duration: number): void {
    const [from, to] = this.bank.arrays[this.kind];
    const bins = this.#bins;
    const share = this.#shareAtTime(time);
    const count = bins.length || values.length;
    const used = Math.max(this.#used, count);
    const missing = this.#missing;
    if (share > ARRIVED) from.set(to.subarray(0, used));
    else
      for (let partial = 0; partial < used; partial++)
        from[partial] = flushed(from[partial] + share * (to[partial] - from[partial]));
    if (bins.length > 0)
      for (let partial = 0; partial < count; partial++)
        to[partial] = flushed(values[bins[partial]] ?? missing);
    else for (let partial = 0; partial < count; partial++) to[partial] = flushed(values[partial]);
    to.fill(missing, count, used);
    this.revision++;
    this.#used = used;
    this.#values = values;
    this.#start = time;
    this.#duration = duration;
  }
}
