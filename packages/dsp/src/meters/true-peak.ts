import { kaiserLowPass } from '../kaiser.ts';
import { KERNEL_BLOCK, KernelBlock, type Kernels } from '../simd/kernels.ts';

/** Twice that of ITU-R BS.1770, so that no other meter reads much more. */
const OVERSAMPLING = 8;
const KAISER_BETA = 5;

interface Functions {
  createTruePeaks(floats: number): number;
  freeTruePeaks(memory: number): void;
  raiseTruePeaks(filters: number, taps: number, window: number, peaks: number): void;
}

/** A filter for each point between two frames, end to end. */
function filtersOf(taps: number): number[] {
  const lowPassAt = kaiserLowPass(0.5, taps, KAISER_BETA);
  return Array.from({ length: taps * (OVERSAMPLING - 1) }, (_, index) =>
    lowPassAt((index % taps) + 1 - taps / 2 - (Math.floor(index / taps) + 1) / OVERSAMPLING),
  );
}

/** Finds how high the wave that the samples stand for rises between them. */
export class TruePeaks {
  /** The frames by which its results are late. */
  readonly latency: number;
  /** The last block, made as late as its peaks. */
  readonly delayed: Float32Array[];
  /** For each frame of `delayed`, the largest magnitude on any channel until the next frame. */
  readonly peaks = new Float32Array(KERNEL_BLOCK);
  readonly #functions: Functions;
  /** The filters, the peaks, and a window for each channel. */
  readonly #address: number;
  readonly #filterFloats: number;
  readonly #memory: KernelBlock;

  constructor(
    kernels: Kernels,
    channelCount: number,
    /** Even. The standard has 12; more also follow the peaks of sound close to half the sample rate. */
    private readonly taps: number,
  ) {
    this.latency = taps / 2;
    this.#filterFloats = taps * (OVERSAMPLING - 1);
    this.delayed = Array.from({ length: channelCount }, () => new Float32Array(KERNEL_BLOCK));
    this.#functions = kernels.functions<Functions>();
    const floats = this.#filterFloats + KERNEL_BLOCK + channelCount * (taps + KERNEL_BLOCK);
    this.#address = this.#functions.createTruePeaks(floats) >>> 0;
    this.#memory = new KernelBlock(kernels, this.#address, floats);
    this.#memory.samples.set(filtersOf(taps));
  }

  process(block: readonly Float32Array[]): void {
    const memory = this.#memory.samples;
    const address = this.#address;
    const { taps } = this;
    const windows = this.#filterFloats + KERNEL_BLOCK;
    memory.fill(0, this.#filterFloats, windows);
    for (let channel = 0; channel < block.length; channel++) {
      const window = windows + channel * (taps + KERNEL_BLOCK);
      memory.copyWithin(window, window + KERNEL_BLOCK, window + KERNEL_BLOCK + taps);
      memory.set(block[channel], window + taps);
      this.#functions.raiseTruePeaks(address, taps, address + 4 * window, address + 4 * this.#filterFloats);
      const delayed = this.delayed[channel];
      for (let frame = 0; frame < KERNEL_BLOCK; frame++) delayed[frame] = memory[window + taps / 2 + frame];
    }
    for (let frame = 0; frame < KERNEL_BLOCK; frame++) this.peaks[frame] = memory[this.#filterFloats + frame];
  }

  free(): void {
    this.#functions.freeTruePeaks(this.#address);
  }
}
