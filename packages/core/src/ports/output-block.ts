import { BLOCK_SIZE } from '../time.ts';
import { createBlock, type SignalBlock } from './signal-block.ts';

/**
 * A block that carries what its sender knows of each channel, so that nobody has to look through it. Once a channel
 * has been given to `hold` or `write`, every later change to it must go through one of them.
 */
export class OutputBlock implements SignalBlock {
  readonly channels: readonly Float32Array[];
  frames = BLOCK_SIZE;
  /** The lowest and the highest sample of each channel, or NaN where they are not known. */
  readonly #ranges: Float32Array;

  constructor(channelCount: number) {
    this.channels = createBlock(channelCount).channels;
    this.#ranges = new Float32Array(2 * channelCount).fill(NaN);
  }

  static rangesOf(block: SignalBlock): Float32Array | undefined {
    return #ranges in block ? block.#ranges : undefined;
  }

  /** Fills a channel with one value, which costs nothing if it held that value before. */
  hold(channel: number, value: number): void {
    const level = Math.fround(value);
    if (this.#ranges[2 * channel] !== level || this.#ranges[2 * channel + 1] !== level)
      this.write(channel, level, level).fill(level);
  }

  /** Gives a channel to write to. The range, if known, is that of the samples that it will then hold. */
  write(channel: number, low = NaN, high = NaN): Float32Array {
    this.#ranges[2 * channel] = low;
    this.#ranges[2 * channel + 1] = high;
    return this.channels[channel];
  }
}
