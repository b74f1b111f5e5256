import { BLOCK_SIZE, channelOf, createBlock, type Clock, type SignalBlock } from '@grainloom/core';
import type { SoundInput } from '@grainloom/plugin-signal';

/** How much sound must be queued before any is taken. It grows whenever the queue runs dry. */
const MARGIN_SECONDS = { first: 0.02, growth: 0.015, most: 0.15 };
/** A queue that is this much past its margin is cut back, so that the delay cannot creep up. */
const SLACK_SECONDS = 0.2;
/** Bounds the queue while nothing reads it. */
const MOST_BLOCKS = 1024;

/** Live sound: a device pushes it as it comes, and a run takes it in bursts. Silence fills the gaps, with no jump. */
export class QueuedInput implements SoundInput {
  readonly #queue: SignalBlock[] = [];
  #filling: SignalBlock | undefined;
  #current = createBlock(1);
  #takenAt = NaN;
  #isFlowing = false;
  #slack = SLACK_SECONDS;
  #margin = MARGIN_SECONDS.first;

  /** Any number of frames, at the graph's sample rate. They are copied. */
  push(channels: readonly Float32Array[]): void {
    const length = channels.at(0)?.length ?? 0;
    for (let from = 0; from < length;) {
      if (this.#filling?.channels.length !== channels.length)
        this.#filling = { ...createBlock(channels.length), frames: 0 };
      const block = this.#filling;
      const count = Math.min(length - from, BLOCK_SIZE - block.frames);
      for (let channel = 0; channel < channels.length; channel++)
        block.channels[channel].set(channels[channel].subarray(from, from + count), block.frames);
      from += count;
      block.frames += count;
      if (block.frames < BLOCK_SIZE) return;
      this.#filling = undefined;
      if (this.#queue.push(block) > MOST_BLOCKS) this.#queue.shift();
    }
  }

  /** Forgets what has not been taken, as when a piece starts again. */
  clear(): void {
    this.#queue.length = 0;
    this.#current = createBlock(1);
    this.#takenAt = NaN;
    this.#isFlowing = false;
  }

  /** Whether a node took the block that the run of this clock has just computed. */
  isTakenBy({ frame }: Clock): boolean {
    return this.#takenAt === frame - BLOCK_SIZE;
  }

  /** Skips what has piled up while the run was waiting. */
  catchUp(): void {
    this.#slack = 0;
  }

  blockAt({ frame, sampleRate }: Clock): SignalBlock {
    if (frame !== this.#takenAt) this.#current = this.#take(sampleRate / BLOCK_SIZE);
    this.#takenAt = frame;
    return this.#current;
  }

  #take(blocksPerSecond: number): SignalBlock {
    const queue = this.#queue;
    const margin = Math.ceil(this.#margin * blocksPerSecond);
    const isLate = queue.length > margin + this.#slack * blocksPerSecond;
    this.#slack = SLACK_SECONDS;
    if (isLate) queue.splice(0, queue.length - margin);
    const next = this.#isFlowing || queue.length >= margin ? queue.shift() : undefined;
    if (next && this.#isFlowing && !isLate) return next;
    if (!next && this.#isFlowing)
      this.#margin = Math.min(this.#margin + MARGIN_SECONDS.growth, MARGIN_SECONDS.most);
    this.#isFlowing = next !== undefined;
    return this.#fadedIn(next ?? createBlock(this.#current.channels.length));
  }

  /** Fades from the last sample that was taken into this block, so that a gap does not click. */
  #fadedIn(block: SignalBlock): SignalBlock {
    block.channels.forEach((samples, channel) => {
      const last = channelOf(this.#current, channel)[BLOCK_SIZE - 1];
      for (let frame = 0; frame < BLOCK_SIZE; frame++)
        samples[frame] = last + ((samples[frame] - last) * (frame + 1)) / BLOCK_SIZE;
    });
    return block;
  }
}
