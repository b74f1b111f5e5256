import { allocateChannels, checkLength } from './recording.ts';

const PAGE_FRAMES = 2 ** 15;

/** Collects decoded sound whose length cannot be trusted, and stops at the limit. Silence takes no memory. */
export class GrowingChannels {
  frames = 0;
  readonly #pages: (Float32Array | undefined)[][];

  constructor(readonly channelCount: number) {
    this.#pages = Array.from({ length: channelCount }, () => []);
  }

  append(blocks: readonly ArrayLike<number>[], count: number, scale = 1): void {
    checkLength(this.frames + count, this.channelCount);
    this.#pages.forEach((pages, channel) => {
      const block = blocks[channel]!;
      for (let index = 0, frame = this.frames; index < count; index++, frame++) {
        if (block[index] === 0) continue;
        const page = (pages[Math.trunc(frame / PAGE_FRAMES)] ??= new Float32Array(PAGE_FRAMES));
        page[frame % PAGE_FRAMES] = block[index]! * scale;
      }
    });
    this.frames += count;
  }

  join(): Float32Array[] {
    const { frames } = this;
    const channels = allocateChannels(frames, this.channelCount);
    channels.forEach((samples, channel) => {
      for (let start = 0; start < frames; start += PAGE_FRAMES) {
        const page = this.#pages[channel]![start / PAGE_FRAMES];
        if (page) samples.set(page.subarray(0, frames - start), start);
      }
    });
    return channels;
  }
}
