import type { Clock } from '../node/context.ts';
import type { Plan } from '../plan/plan.ts';
import { createBlock, type SignalBlock } from '../ports/signal-block.ts';
import { BLOCK_SIZE } from '../time.ts';
import { SignalInlet } from './inlets.ts';
import { Muting } from './muting.ts';
import type { Outlet } from './outlets.ts';

/** A signal as a host takes it. Its `current` block is the one that the last step made. */
export interface TappedSignal {
  readonly current: SignalBlock;
  readonly ended: boolean;
  readonly channelCount: number;
}

/** Where a signal leaves the run: it glides across edits, and has the piece's fade. */
export class Tap implements TappedSignal {
  current: SignalBlock;
  readonly #inlet: SignalInlet;
  readonly #muting: Muting;
  #faded = createBlock(0);

  constructor(private readonly clock: Clock) {
    this.#inlet = new SignalInlet(clock);
    this.#muting = new Muting(clock);
    this.current = this.#inlet.current;
  }

  get ended(): boolean {
    return this.#inlet.ended;
  }

  get channelCount(): number {
    return this.#inlet.channelCount;
  }

  connect(sources: readonly Outlet[], channelCount: number, isMuted = false): void {
    const glides = this.clock.frame > 0;
    for (const source of sources) source.isLinked = true;
    this.#inlet.connect(sources, channelCount, glides);
    this.#muting.set(isMuted, glides);
    if (this.current.channels.length !== this.channelCount) this.current = this.#inlet.current;
  }

  gather(fade: Plan['fade']): void {
    this.#inlet.gather();
    const block = this.#muting.apply(this.#inlet.current);
    const isFading = fade && this.clock.frame + BLOCK_SIZE > fade.endFrame - fade.frames;
    this.current = isFading ? this.#fadeOut(block, fade) : block;
  }

  #fadeOut(block: SignalBlock, { endFrame, frames }: NonNullable<Plan['fade']>): SignalBlock {
    if (this.#faded.channels.length !== block.channels.length)
      this.#faded = createBlock(block.channels.length);
    const left = endFrame - this.clock.frame;
    this.#faded.frames = block.frames;
    this.#faded.channels.forEach((samples, channel) => {
      for (let at = 0; at < BLOCK_SIZE; at++)
        samples[at] = block.channels[channel][at] * Math.min(Math.max((left - at) / frames, 0), 1);
    });
    return this.#faded;
  }
}
