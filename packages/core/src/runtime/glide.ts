import { BLOCK_SIZE } from '../time.ts';

type Channels = readonly (Float32Array | Float64Array)[];

export const GLIDE_SECONDS = 0.02;

/** Hides the jump that a live edit makes in a signal, by adding the difference back and letting it fade. */
export class Glide {
  readonly #from: number[];
  readonly #length: number;
  #offsets: number[] | undefined;
  #position = 0;

  /** `before` is the last block that was heard. */
  constructor(before: Channels, sampleRate: number) {
    this.#from = before.map((samples) => samples[BLOCK_SIZE - 1]);
    this.#length = Math.round(GLIDE_SECONDS * sampleRate);
  }

  /** Changes the next block in place. Returns whether the glide goes on after it. */
  apply(channels: Channels): boolean {
    const offsets = (this.#offsets ??= this.#jumpsTo(channels));
    const frames = Math.min(BLOCK_SIZE, this.#length - this.#position);
    for (let frame = 0; frame < frames; frame++) {
      const left = 1 - (this.#position + frame) / this.#length;
      const share = left * left * (3 - 2 * left);
      for (let channel = 0; channel < channels.length; channel++)
        channels[channel][frame] += offsets[channel] * share;
    }
    this.#position += frames;
    return this.#position < this.#length;
  }

  #jumpsTo(channels: Channels): number[] {
    return channels.map((samples, channel) => (this.#from[channel] ?? this.#from[0]) - samples[0]);
  }
}
