import { BLOCK_SIZE, type Clock, type Matrix } from '@grainloom/core';
import type { SignalSlot } from '@grainloom/dsp';

/** Straight lines through [time, value] points, level before the first and after the last. */
export class Polyline {
  readonly #points: Matrix;
  /** The first point that is later than the frame last drawn. */
  #next = 0;

  constructor(points: Matrix) {
    this.#points = points.toSorted(([a], [b]) => a - b);
  }

  get end(): number {
    return this.#points[this.#points.length - 1][0];
  }

  /** Draws the clock's block. Of two points at one time, the second holds from then on. */
  draw(slot: SignalSlot, clock: Clock): void {
    const points = this.#points;
    for (let start = 0, end = 0; start < BLOCK_SIZE; start = end) {
      while (this.#next < points.length && clock.offsetOf(points[this.#next][0]) <= start) this.#next++;
      const from = points[Math.max(this.#next - 1, 0)];
      const to = points[Math.min(this.#next, points.length - 1)];
      end = this.#next < points.length ? Math.min(clock.offsetOf(to[0]), BLOCK_SIZE) : BLOCK_SIZE;
      if (from === to) slot.drawLine(start, end, to[1], 0);
      else slot.drawRamp(start, end, clock, from[0], to[0] - from[0], from[1], to[1]);
    }
  }
}
