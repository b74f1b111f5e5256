import { BLOCK_SIZE } from '../time.ts';
import type { SignalBlock } from './signal-block.ts';

/** In `packed`, a channel's samples are followed by the lowest and the highest of them, or NaN, and by padding. */
export const PACKED_CHANNEL = BLOCK_SIZE + 4;

/**
 * A block that carries what its sender knows of each channel, so that nobody has to look through it. Once a channel
 * has been written through one of its methods, every later change to it must go through one too.
 */
export class OutputBlock implements SignalBlock {
  readonly channels: readonly Float32Array[];
  readonly #floats: Float32Array;
  #packed: Float32Array | undefined;

  constructor(
    channelCount: number,
    public frames = BLOCK_SIZE,
  ) {
    this.#floats = new Float32Array(channelCount * PACKED_CHANNEL).fill(NaN);
    this.channels = Array.from({ length: channelCount }, (_, channel) =>
      this.#floats.subarray(channel * PACKED_CHANNEL, channel * PACKED_CHANNEL + BLOCK_SIZE).fill(0),
    );
  }

  /** All the channels and their ranges in one array, unless the sender uses it as a plain block. */
  get packed(): Float32Array | undefined {
    return this.#packed;
  }

  /** Takes all the channels and their ranges at once. */
  unpack(packed: Float32Array): void {
    (this.#packed = this.#floats).set(packed);
  }

  /** Fills a channel with one value, which costs nothing if it held that value before. */
  hold(channel: number, value: number): void {
    const level = Math.fround(value);
    const at = channel * PACKED_CHANNEL + BLOCK_SIZE;
    if (this.#floats[at] !== level || this.#floats[at + 1] !== level)
      this.write(channel, level, level).fill(level);
  }

  /** Gives a channel to write to. The range, if known, is that of the samples that it will then hold. */
  write(channel: number, low = NaN, high = NaN): Float32Array {
    const floats = (this.#packed = this.#floats);
    floats[channel * PACKED_CHANNEL + BLOCK_SIZE] = low;
    floats[channel * PACKED_CHANNEL + BLOCK_SIZE + 1] = high;
    return this.channels[channel];
  }
}
