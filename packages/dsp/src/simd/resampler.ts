import { kaiserLowPass } from '../kaiser.ts';
import type { Track } from '../recordings/track.ts';
import { KERNEL_BLOCK, KernelBlock, type Kernels } from './kernels.ts';
import type { RecordingFunctions } from './recording-functions.ts';

// At the lower of the two rates: flat to 0.45 of it, and about 100 dB down from half of it.
const TAPS = 128;
const CUTOFF = 0.4748;
const KAISER_BETA = 10;
/** Enough for a straight line between two phases to stay under the stop band. */
const PHASES = 640;
const TAPS_AT_A_TIME = 16;

/** The filter grows with the ratio of the rates, so that has a bound. */
export const MAX_DOWNSAMPLING = 512;

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** At a time in frames of the lower rate. */
const lowPassAt = kaiserLowPass(CUTOFF, TAPS, KAISER_BETA);

/** Reads a recording at another rate, any block of it at a time. It looks ahead, so it has no latency. */
export class Resampler {
  readonly #functions: RecordingFunctions;
  /** The rates in lowest terms, which keep the position exact however long it plays. */
  readonly #from: number;
  readonly #to: number;
  readonly #taps: number;
  readonly #phases: number;
  readonly #filters: number;
  readonly #input: number;
  readonly #output: number;
  readonly #block: KernelBlock;
  /** The input frames that one block needs. */
  readonly #window: KernelBlock;

  constructor(kernels: Kernels, fromRate: number, toRate: number) {
    const divisor = commonDivisor(fromRate, toRate);
    const scale = Math.min(1, toRate / fromRate);
    this.#functions = kernels.functions<RecordingFunctions>();
    this.#from = fromRate / divisor;
    this.#to = toRate / divisor;
    const taps = (this.#taps = Math.ceil(TAPS / scale / TAPS_AT_A_TIME) * TAPS_AT_A_TIME);
    // The usual rates meet at so few phases that each has a filter of its own.
    const phases = (this.#phases = Math.min(this.#to, Math.ceil(PHASES * scale)));
    const span = taps + Math.ceil((KERNEL_BLOCK * fromRate) / toRate) + 1;
    const size = (phases + 1) * taps;
    this.#filters = this.#functions.createFloats(size + span + KERNEL_BLOCK) >>> 0;
    this.#input = this.#filters + 4 * size;
    this.#output = this.#input + 4 * span;
    this.#window = new KernelBlock(kernels, this.#input, span);
    this.#block = new KernelBlock(kernels, this.#output);
    const filters = new Float32Array(kernels.memory, this.#filters, size);
    // The table is the same from either end.
    for (let index = 0; index < size / 2; index++) {
      const time = (index % taps) - (taps / 2 - 1) - Math.floor(index / taps) / phases;
      filters[index] = filters[size - 1 - index] = scale * lowPassAt(scale * time);
    }
  }

  /** Writes the block that starts `frame` frames of the new rate after frame `origin` of the track. */
  read(track: Track, origin: number, frame: number, output: Float32Array): void {
    const remainder = (((frame * this.#from) % this.#to) + this.#to) % this.#to;
    const centre = origin + Math.round((frame * this.#from - remainder) / this.#to);
    track.copy(centre - (this.#taps / 2 - 1), this.#window.samples);
    this.#functions.resampleBlock(
      this.#filters,
      this.#taps,
      this.#phases,
      this.#input,
      (remainder * this.#phases) / this.#to,
      (this.#from * this.#phases) / this.#to,
      this.#output,
    );
    output.set(this.#block.samples);
  }

  free(): void {
    this.#functions.freeFloats(this.#filters);
  }
}
