import { BLOCK_SIZE } from '../time.ts';

/** One block of a signal. Its sender reuses it, so a receiver neither changes nor keeps it. */
export interface SignalBlock {
  /** `BLOCK_SIZE` samples for each channel, all of them written. */
  readonly channels: readonly Float32Array[];
  /**
   * How many frames count if nothing follows: a render ends there, and not at the end of the block.
   * When the last block is short, its final sample is held for ever: 0 for a sound, any value for a control.
   */
  frames: number;
}

export function createBlock(channelCount: number): SignalBlock {
  return {
    channels: Array.from({ length: channelCount }, () => new Float32Array(BLOCK_SIZE)),
    frames: BLOCK_SIZE,
  };
}

/** A channel of a block, where one channel serves many. */
export function channelOf({ channels }: SignalBlock, channel: number): Float32Array {
  return channels[channel < channels.length ? channel : 0];
}

/** Just so many channels of a block, for a taker whose count cannot follow an edit. */
export function withChannels(block: SignalBlock, count: number): SignalBlock['channels'] {
  if (block.channels.length === count) return block.channels;
  return Array.from({ length: count }, (_, channel) => channelOf(block, channel));
}

/** Whether no sample from `start` on is further from 0 than `level`. */
export function isQuiet({ channels }: SignalBlock, level = 0, start = 0): boolean {
  for (const samples of channels) {
    for (let frame = start; frame < BLOCK_SIZE; frame++) if (Math.abs(samples[frame]) > level) return false;
  }
  return true;
}
