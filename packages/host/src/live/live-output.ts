import { BLOCK_SIZE, createBlock, InputError, withChannels, type SignalBlock } from '@grainloom/core';
import { foldDown } from './fold-down.ts';

/** The last block of a live run, from which its sound is read in pieces of any length. */
export class LiveOutput {
  /** It keeps the channel count that the piece began with. */
  readonly block: { channels: readonly Float32Array[]; frames: number };
  readonly stereo = createBlock(2);
  /** How many frames of the block have not been taken yet. */
  unread = 0;
  readonly #silence = createBlock(1);

  constructor(
    channelCount: number,
    /** Computes a block, and hands it to `put`. */
    private readonly step: () => void,
  ) {
    this.block = createBlock(channelCount);
  }

  /** Takes the next block. It is silent with no sound, and once the piece has no frames left. */
  put(sound: SignalBlock | undefined, framesLeft: number): void {
    const { block } = this;
    const source = sound && framesLeft > 0 ? sound : this.#silence;
    block.channels = withChannels(source, block.channels.length);
    block.frames = Math.min(Math.max(framesLeft, 0), BLOCK_SIZE);
    if (framesLeft > 0 && framesLeft < BLOCK_SIZE)
      block.channels = block.channels.map((samples) => samples.slice().fill(0, framesLeft));
    foldDown(framesLeft < BLOCK_SIZE ? block.channels : source.channels, this.stereo.channels);
    this.unread = 0;
  }

  read(frames: number): Float32Array[] {
    if (!Number.isInteger(frames) || frames < 0)
      throw new InputError('read a whole number of frames, such as 4800.');
    const channels = this.block.channels.map(() => new Float32Array(frames));
    for (let done = 0; done < frames;) {
      const start = this.take(frames - done);
      const end = BLOCK_SIZE - this.unread;
      channels.forEach((samples, channel) =>
        samples.set(this.block.channels[channel].subarray(start, end), done),
      );
      done += end - start;
    }
    return channels;
  }

  /** Takes up to so many frames from one block. Returns where in the block they start. */
  take(frames: number): number {
    const start = this.unread > 0 ? BLOCK_SIZE - this.unread : 0;
    if (start === 0) this.step();
    this.unread = Math.max(BLOCK_SIZE - start - frames, 0);
    return start;
  }
}
