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

/** Knows the range of each channel of one output's block: from its sender, or else by looking. */
export class BlockSurvey {
  /** The lowest and the highest sample of each channel. Looking leaves them infinite, unless they are equal. */
  readonly #ranges: number[] = [];
  readonly #viewed: Float32Array[] = [];
  readonly #pairs: (Float64Array | undefined)[] = [];

  /** Whether a channel of the last block held one value throughout. */
  isSteady(channel: number): boolean {
    const ranges = this.#ranges;
    const at = 2 * channel < ranges.length ? 2 * channel : 0;
    return ranges.length > 0 && ranges[at] === ranges[at + 1];
  }

  /** True only if no sample of the last block was outside the range. */
  staysWithin(min: number, max: number): boolean {
    const ranges = this.#ranges;
    for (let at = 0; at < ranges.length; at += 2) if (ranges[at] < min || ranges[at + 1] > max) return false;
    return ranges.length > 0;
  }

  /** Returns whether every sample is finite. */
  take(block: SignalBlock): boolean {
    const { channels } = block;
    const known = block instanceof OutputBlock ? block.packed : undefined;
    const ranges = this.#ranges;
    for (let channel = 0, at = 0; channel < channels.length; channel++, at += 2) {
      const low = known ? known[channel * PACKED_CHANNEL + BLOCK_SIZE] : NaN;
      const high = known ? known[channel * PACKED_CHANNEL + BLOCK_SIZE + 1] : NaN;
      if (Number.isFinite(low + high)) {
        ranges[at] = low;
        ranges[at + 1] = high;
      } else if (!this.#lookOver(channels[channel], channel)) return false;
    }
    return true;
  }

  #lookOver(samples: Float32Array, channel: number): boolean {
    const isSteady = samples[0] === samples[1] && this.#repeatsFirstPair(samples, channel);
    this.#ranges[2 * channel] = isSteady ? samples[0] : -Infinity;
    this.#ranges[2 * channel + 1] = isSteady ? samples[0] : Infinity;
    return Number.isFinite(isSteady ? samples[0] : sumOf(samples));
  }

  #repeatsFirstPair(samples: Float32Array, channel: number): boolean {
    if (this.#viewed[channel] !== samples) {
      this.#viewed[channel] = samples;
      this.#pairs[channel] = pairsOf(samples);
    }
    return areAllEqual(this.#pairs[channel] ?? new Float64Array(samples.slice().buffer));
  }
}
