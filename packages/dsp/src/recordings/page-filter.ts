import { KERNEL_BLOCK, type Kernels } from '../simd/kernels.ts';
import type { RecordingFunctions } from '../simd/recording-functions.ts';
import { writeFilters, type Copy } from './copies.ts';
import type { Track } from './track.ts';

/**
 * Carries the sound on past one of its ends, turned half a circle about the sample there. It keeps its level and
 * its slope, so the filter does not ring. `input` holds the track from frame `start` on.
 */
function extendPast(track: Track, edge: number, away: number, input: Float32Array, start: number): void {
  const reach = Math.abs(away);
  const middle = edge - start;
  if (middle + reach < 0 || middle - reach >= input.length) return;
  const near = new Float32Array(2 * reach + 1);
  track.copy(edge - reach, near);
  for (let by = away; by !== 0; by -= Math.sign(away)) {
    if (middle + by >= 0 && middle + by < input.length)
      input[middle + by] = 2 * near[reach] - near[reach - by];
  }
}

/** Works out the samples of one copy, in the kernels' memory. */
export class PageFilter {
  readonly bytes: number;
  readonly #kernel: RecordingFunctions;
  readonly #filters: number;
  readonly #input: number;

  constructor(
    private readonly kernels: Kernels,
    private readonly copy: Copy,
    mostSamples: number,
  ) {
    const size = copy.up * copy.taps;
    this.bytes = 4 * (size + this.#spanOf(mostSamples));
    this.#kernel = kernels.functions<RecordingFunctions>();
    this.#filters = this.#kernel.createFloats(this.bytes / 4) >>> 0;
    this.#input = this.#filters + 4 * size;
    writeFilters(copy, new Float32Array(kernels.memory, this.#filters, size));
  }

  /** Writes `count` samples of the copy, in whole blocks, from its sample `first` on. The output starts as zeros. */
  write(track: Track, first: number, count: number, output: number): void {
    const { up, down, rate, taps } = this.copy;
    const centre = Math.floor((first * down) / up);
    const start = centre - (taps / 2 - 1);
    const input = new Float32Array(this.kernels.memory, this.#input, this.#spanOf(count));
    track.copy(start, input);
    if (!track.isGrowing) {
      extendPast(track, track.first, -taps, input, start);
      extendPast(track, track.end - 1, taps, input, start);
    }
    for (let done = 0; done < count; done += KERNEL_BLOCK, output += 4 * KERNEL_BLOCK) {
      const from = start + done / rate;
      // Far up, most of a page lies outside a short recording, and the filter is long.
      if (from > track.end || from + this.#spanOf(KERNEL_BLOCK) < track.first) continue;
      const phase = (first + done) * down - centre * up;
      this.#kernel.resampleBlock(this.#filters, taps, up, this.#input, phase, down, output);
    }
  }

  free(): void {
    this.#kernel.freeFloats(this.#filters);
  }

  #spanOf(samples: number): number {
    return this.copy.taps + Math.ceil(samples / this.copy.rate) + 1;
  }
}
