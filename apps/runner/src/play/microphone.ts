import { BLOCK_SIZE, createBlock, type Clock, type Plan, type SignalBlock } from '@grainloom/core';
import { inputNodesOf, QueuedInput, type SoundInput } from '@grainloom/host';
import type { GrowingWav } from './growing-wav.ts';

/** The channels to ask of a microphone for a plan and its timeline. 0 if no node listens. */
export const inputChannelsOf = (plan: Plan): number =>
  inputNodesOf(plan).reduce((most, { channels }) => Math.max(most, channels, 2), 0);

/** Live sound for a run, which can keep exactly what the run was given. */
export class Microphone implements SoundInput {
  readonly queue = new QueuedInput();
  /** Whether a node has asked for sound. */
  wasHeard = false;
  /** Where the sound is kept, from the first frame of the piece. */
  track: GrowingWav | undefined;
  #silence = createBlock(2);
  #keptFrames = 0;

  get channelCount(): number {
    return this.#silence.channels.length;
  }

  /** Set it before the first block. */
  set channelCount(count: number) {
    this.#silence = createBlock(count);
  }

  blockAt(clock: Clock): SignalBlock {
    const given = this.queue.blockAt(clock);
    // A queue that has had no sound gives one channel, and a replay will give them all.
    const block = given.channels.length === this.channelCount ? given : this.#silence;
    this.wasHeard = true;
    this.keepUpTo(clock.frame);
    if (this.#keptFrames === clock.frame) this.#keep(block);
    return block;
  }

  /** Keeps silence for the blocks in which no node listened. */
  keepUpTo(frame: number): void {
    while (this.#keptFrames < frame) this.#keep(this.#silence);
  }

  #keep({ channels }: SignalBlock): void {
    this.track?.add(channels, BLOCK_SIZE);
    this.#keptFrames += BLOCK_SIZE;
  }
}
