import { BLOCK_SIZE, type SignalBlock } from '@grainloom/core';
import type { PartialContext } from './partial-params.ts';

/** Fades a sound in from the first vector of its histogram, and out after the last, in straight lines. */
export class StreamFade {
  #attackStart = Infinity;
  #hasRisen = false;
  #releaseStart = Infinity;
  #releaseEnd = Infinity;

  constructor(private readonly context: PartialContext) {}

  /** `streamEnd` is when the latest vector is over. The block is cut short where the fade out ends. */
  apply(block: SignalBlock, streamEnd: number): void {
    const { params, controls, clock } = this.context;
    if (!this.#hasRisen) this.#fadeIn(block);
    // Until the fade has begun, its length can be edited and a new link can call it off.
    if (this.#releaseStart >= clock.time) {
      this.#releaseStart = controls.histogram.ended ? Math.max(streamEnd, clock.time) : Infinity;
      this.#releaseEnd = this.#releaseStart + params.release;
    }
    if (this.#releaseStart < Infinity) this.#fadeOut(block, this.#releaseStart, this.#releaseEnd);
  }

  #fadeIn(block: SignalBlock): void {
    const { params, controls, clock } = this.context;
    if (this.#attackStart === Infinity) {
      const { histogram } = controls;
      const hasValues = !histogram.linked || histogram.at(-Infinity).length > 0;
      this.#attackStart = hasValues ? clock.time : (histogram.arrivals[0]?.time ?? Infinity);
    }
    const start = this.#attackStart;
    this.#hasRisen = clock.time >= start + params.attack;
    if (this.#hasRisen || params.attack === 0) return;
    for (const samples of block.channels) {
      for (let frame = 0; frame < BLOCK_SIZE; frame++) {
        const share = ((clock.frame + frame) / clock.sampleRate - start) / params.attack;
        samples[frame] *= Math.min(Math.max(share, 0), 1);
      }
    }
  }

  #fadeOut(block: SignalBlock, start: number, end: number): void {
    const { clock } = this.context;
    block.frames = Math.min(clock.offsetOf(end), BLOCK_SIZE);
    for (const samples of block.channels) {
      for (let frame = clock.offsetOf(start); frame < block.frames; frame++)
        samples[frame] *= Math.min((end - (clock.frame + frame) / clock.sampleRate) / (end - start), 1);
      samples.fill(0, block.frames);
    }
  }
}
