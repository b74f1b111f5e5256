import { KERNEL_BLOCK, KernelBlock, type Kernels } from '../simd/kernels.ts';
import type { RecordingFunctions } from '../simd/recording-functions.ts';
import { copyFor, type Copy } from './copies.ts';
import { LONGEST_READ, Pages } from './pages.ts';
import type { Track } from './track.ts';

/** Reads tracks at any speed, which may change at every frame, without aliasing. Call `free` when done. */
export class TrackReader {
  /** @internal */
  readonly pages: Pages;
  readonly #kernel: RecordingFunctions;
  readonly #run: number;
  readonly #block: KernelBlock;
  #places = new Float64Array(0);

  constructor(private readonly kernels: Kernels) {
    this.pages = new Pages(kernels);
    this.#kernel = kernels.functions<RecordingFunctions>();
    // A block of samples, and then one of places.
    this.#run = this.#kernel.createFloats(3 * KERNEL_BLOCK) >>> 0;
    this.#block = new KernelBlock(kernels, this.#run);
  }

  /** The working memory that its reading has taken so far, for `holdMemory`. */
  get bytes(): number {
    return this.pages.bytes;
  }

  /**
   * Writes one block, from a place in the track for each frame. The places move smoothly: make a jump between two
   * calls. Give each call what the one before it returned for the same voice, so that it can blend a change of filter.
   */
  read(track: Track, places: Float64Array, output: Float32Array, before?: Copy): Copy | undefined {
    let low = places[0];
    let high = low;
    let fastest = 0;
    for (let frame = 1; frame < KERNEL_BLOCK; frame++) {
      const place = places[frame];
      const step = Math.abs(place - places[frame - 1]);
      if (step > fastest) fastest = step;
      if (place < low) low = place;
      else if (!(place <= high)) high = place;
    }
    const fits = (copy?: Copy): copy is Copy =>
      copy !== undefined && (high - low) * copy.rate <= LONGEST_READ;
    const copy = copyFor(fastest);
    if (!fits(copy)) {
      output.fill(0);
      return undefined;
    }
    output.set(this.#readCopy(track, copy, places, low));
    if (before !== copy && fits(before)) {
      const old = this.#readCopy(track, before, places, low);
      for (let frame = 0; frame < KERNEL_BLOCK; frame++)
        output[frame] += (old[frame] - output[frame]) * smoothFade(1 - frame / KERNEL_BLOCK);
    }
    return copy;
  }

  free(): void {
    this.#kernel.freeFloats(this.#run);
    this.pages.free();
  }

  #readCopy(track: Track, copy: Copy, places: Float64Array, low: number): Float32Array {
    const page = this.pages.take(track, copy, low);
    const address = this.#run + 4 * KERNEL_BLOCK;
    if (this.#places.length === 0)
      this.#places = new Float64Array(this.kernels.memory, address, KERNEL_BLOCK);
    this.#places.set(places);
    this.#kernel.readPlaces(page.address, address, copy.rate, page.origin, this.#run);
    return this.#block.samples;
  }
}

/** 0 up to 0 and 1 from 1, with no corner between. */
export function smoothFade(x: number): number {
  return x >= 1 ? 1 : x > 0 ? x * x * (3 - 2 * x) : 0;
}
