import type { CloudSlice } from '../simd/grain-cloud.ts';
import { KERNEL_BLOCK, type Kernels } from '../simd/kernels.ts';
import { sourceOf } from './slice-sources.ts';
import { TrackReader } from './track-reader.ts';

/** Plays the `slice` of any grain at its `ratio`, in mono and without aliasing. Call `free` when the node stops. */
export class SliceReader {
  readonly #reader: TrackReader;
  readonly #places = new Float64Array(KERNEL_BLOCK);

  constructor(
    kernels: Kernels,
    private readonly sampleRate: number,
  ) {
    this.#reader = new TrackReader(kernels);
  }

  /** The working memory that its reading has taken so far, for `holdMemory`. */
  get bytes(): number {
    return this.#reader.bytes;
  }

  /** Writes the block that begins `seconds` into the grain, and goes backwards from there if it is `reversed`. */
  read(slice: CloudSlice, seconds: number, output: Float32Array, reversed = false): void {
    const { mono, origin } = sourceOf(slice.samples);
    const first = origin + (slice.start + seconds * slice.ratio) * slice.sampleRate;
    const step = ((reversed ? -slice.ratio : slice.ratio) * slice.sampleRate) / this.sampleRate;
    for (let frame = 0; frame < KERNEL_BLOCK; frame++) this.#places[frame] = first + frame * step;
    this.#reader.read(mono, this.#places, output);
  }

  free(): void {
    this.#reader.free();
  }
}
