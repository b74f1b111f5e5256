import type { Bank, GrainContent } from '@grainloom/core';
import { slideOf } from '@grainloom/dsp';

/** Sums of seconds that should be equal differ by less than this, which is far less than a frame. */
const ROUNDING = 1e-9;

/** The slices of a bank laid end to end. A grain with no slice counts as one second. */
export class Tape {
  readonly seconds: number;
  readonly #starts: number[] = [];

  constructor(private readonly bank: Bank) {
    let seconds = 0;
    for (const { slice } of bank.grains) {
      this.#starts.push(seconds);
      seconds += slice ? Math.max(slice.length, 0) : 1;
    }
    this.seconds = seconds;
  }

  holds(place: number): boolean {
    return place + ROUNDING >= 0 && place + ROUNDING < this.seconds;
  }

  wrap(place: number): number {
    return Math.max(place - this.seconds * Math.floor((place + ROUNDING) / this.seconds), 0);
  }

  clamp(place: number): number {
    return Math.min(Math.max(place, 0), this.seconds);
  }

  /** The index of the grain that a place on the tape is in. */
  stateAt(place: number): number {
    let [low, high] = [0, this.#starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle] <= place + ROUNDING) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** That grain, with what is left of its slice from the place on. A capture's place slides with the time. */
  contentFrom(place: number, state: number, time: number): GrainContent {
    const content = this.bank.grains[state];
    const { slice } = content;
    if (!slice) return content;
    const skipped = Math.min(Math.max(place - this.#starts[state], 0), slice.length);
    const start = slice.start + skipped + slideOf(slice.samples, time);
    return { ...content, slice: { ...slice, start, length: slice.length - skipped } };
  }
}
