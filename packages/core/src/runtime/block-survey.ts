import { OutputBlock, PACKED_CHANNEL } from '../ports/output-block.ts';
import type { SignalBlock } from '../ports/signal-block.ts';
import { BLOCK_SIZE } from '../time.ts';

// A signal whose sender says nothing of it is looked over in every block, so these loops are unrolled.

function areAllEqual(pairs: Float64Array): boolean {
  const first = pairs[0];
  for (let at = BLOCK_SIZE / 2 - 4; at >= 0; at -= 4) {
    if (pairs[at + 3] !== first || pairs[at + 2] !== first) return false;
    if (pairs[at + 1] !== first || pairs[at] !== first) return false;
  }
  return true;
}

/** Two sums run side by side, and either keeps a NaN or an infinity that enters it. */
function sumOf(samples: Float32Array): number {
  let low = 0;
  let high = 0;
  for (let at = BLOCK_SIZE - 8; at >= 0; at -= 8) {
    high += samples[at + 7] + samples[at + 6] + (samples[at + 5] + samples[at + 4]);
    low += samples[at + 3] + samples[at + 2] + (samples[at + 1] + samples[at]);
  }
  return low + high;
}

/** The same memory with two samples in each number, which halves the comparisons, if it is aligned for that. */
function pairsOf({ buffer, byteOffset }: Float32Array): Float64Array | undefined {
  return byteOffset % 8 === 0 ? new Float64Array(buffer, byteOffset, BLOCK_SIZE / 2) : undefined;
}

/** Stands in for the ranges of a block that has none. A literal NaN there would make V8 box every number. */
const NO_RANGES = new Float32Array(PACKED_CHANNEL).fill(NaN);

/** Knows which channels of a block are steady, and the block's range: from its sender, or else by looking. */
export class BlockSurvey {
  /** 1 for each channel that holds one value throughout. A new survey is of silence. */
  readonly #steady: Uint8Array;
  /** The lowest and the highest sample. Looking at a channel that moves leaves them infinite. */
  readonly #range = new Float64Array(2);
  readonly #viewed: Float32Array[] = [];
  readonly #pairs: (Float64Array | undefined)[] = [];

  constructor(channelCount: number) {
    this.#steady = new Uint8Array(channelCount).fill(1);
  }

  isSteady(channel: number): boolean {
    const steady = this.#steady;
    return steady[channel < steady.length ? channel : 0] === 1;
  }

  /** True only if no sample is outside the range. */
  staysWithin(min: number, max: number): boolean {
    return this.#range[0] >= min && this.#range[1] <= max;
  }

  /** Returns whether every sample is finite. */
  take(block: SignalBlock): boolean {
    const steady = this.#steady;
    const packed = block instanceof OutputBlock ? block.packed : undefined;
    const ranges = packed ?? NO_RANGES;
    const stride = packed ? PACKED_CHANNEL : 0;
    let lowest = Infinity;
    let highest = -Infinity;
    let sum = 0;
    for (let channel = 0, at = BLOCK_SIZE; channel < steady.length; channel++, at += stride) {
      let low = ranges[at];
      let high = ranges[at + 1];
      if (low <= high) sum += low + high;
      else {
        const samples = block.channels[channel];
        const isSteady = samples[0] === samples[1] && this.#repeatsFirstPair(samples, channel);
        low = isSteady ? samples[0] : -Infinity;
        high = isSteady ? samples[0] : Infinity;
        sum += isSteady ? samples[0] : sumOf(samples);
      }
      steady[channel] = low === high ? 1 : 0;
      if (low < lowest) lowest = low;
      if (high > highest) highest = high;
    }
    this.#range[0] = lowest;
    this.#range[1] = highest;
    return Number.isFinite(sum);
  }

  #repeatsFirstPair(samples: Float32Array, channel: number): boolean {
    if (this.#viewed[channel] !== samples) {
      this.#viewed[channel] = samples;
      this.#pairs[channel] = pairsOf(samples);
    }
    return areAllEqual(this.#pairs[channel] ?? new Float64Array(samples.slice().buffer));
  }
}
