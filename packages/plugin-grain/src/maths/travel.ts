import { BLOCK_SIZE, type Clock, type NumberControl } from '@grainloom/core';

/** The integral of a scan's speed: how many seconds its place has moved. A change of speed never makes it jump. */
export class Travel {
  /** At each frame of the block. */
  readonly #distances = new Float64Array(BLOCK_SIZE);
  // Reckoned from the last change of speed, so that a steady speed cannot drift.
  #anchorFrame: number;
  #anchorDistance = 0;
  #speed = 0;
  #originTime = 0;
  #origin = 0;

  constructor(
    private readonly clock: Clock,
    private readonly speed: NumberControl,
  ) {
    this.#anchorFrame = clock.frame;
  }

  /** Call it once in each block, before `at`. */
  advance(): void {
    const { frame, sampleRate } = this.clock;
    const speeds = this.speed.samples();
    for (let offset = 0; offset < BLOCK_SIZE; offset++) {
      const distance =
        this.#anchorDistance + (this.#speed * (frame + offset - this.#anchorFrame)) / sampleRate;
      this.#distances[offset] = distance;
      if (speeds[offset] === this.#speed) continue;
      this.#anchorFrame = frame + offset;
      this.#anchorDistance = distance;
      this.#speed = speeds[offset];
    }
  }

  /** Counts from this time on. A new one must lie in the current block. */
  countFrom(time: number): void {
    if (time === this.#originTime) return;
    this.#originTime = time;
    this.#origin = this.#distances[this.clock.offsetOf(time)];
  }

  atOffset(offset: number): number {
    return this.#distances[offset] - this.#origin;
  }

  /** At a time in the current block, which may lie between two frames. */
  at(time: number): number {
    const { frame, sampleRate } = this.clock;
    const offset = Math.min(this.clock.offsetOf(time), BLOCK_SIZE - 1);
    return this.atOffset(offset) + this.speed.samples()[offset] * (time - (frame + offset) / sampleRate);
  }
}
