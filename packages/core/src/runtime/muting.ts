import type { Clock } from '../node/context.ts';
import { createBlock, type SignalBlock } from '../ports/signal-block.ts';
import { BLOCK_SIZE } from '../time.ts';
import { GLIDE_SECONDS } from './glide.ts';

/** Silences a signal or lets it through, and fades from the one to the other. */
export class Muting {
  #target = 1;
  #from = 1;
  #start = 0;
  #faded = createBlock(0);

  constructor(private readonly clock: Clock) {}

  set(isMuted: boolean, fades: boolean): void {
    const target = isMuted ? 0 : 1;
    if (target === this.#target) return;
    this.#from = fades ? this.#gainAt(this.clock.frame) : target;
    this.#target = target;
    this.#start = this.clock.frame;
  }

  /** What leaves in place of this block. */
  apply(block: SignalBlock): SignalBlock {
    const { frame } = this.clock;
    const hasSettled = this.#gainAt(frame) === this.#target;
    if (hasSettled && this.#target === 1) return block;
    if (this.#faded.channels.length !== block.channels.length)
      this.#faded = createBlock(block.channels.length);
    this.#faded.frames = block.frames;
    this.#faded.channels.forEach((samples, channel) => {
      if (hasSettled) return void samples.fill(0);
      for (let at = 0; at < BLOCK_SIZE; at++)
        samples[at] = block.channels[channel][at] * this.#gainAt(frame + at);
    });
    return this.#faded;
  }

  #gainAt(frame: number): number {
    const share = (frame - this.#start) / (GLIDE_SECONDS * this.clock.sampleRate);
    return share >= 1 ? this.#target : this.#from + (this.#target - this.#from) * share;
  }
}
