import { cos } from '@grainloom/maths';
import { createPortableFft } from './fft.ts';

/** Blackman and Harris's four terms, whose side lobes are 92 dB down. */
const WINDOW_TERMS = [0.35875, -0.48829, 0.14128, -0.01168];

/** Measures amplitude spectra of one size, a power of two. A sine of amplitude 1 on a bin reads 1. */
export class SpectrumAnalyser {
  /** A sine spreads over this many bins to either side of its own. */
  static readonly LOBE_BINS = 4;

  readonly #fft: ReturnType<typeof createPortableFft>;
  readonly #window: Float64Array;
  readonly #windowed: Float64Array;
  readonly #transform: Float64Array;
  readonly #amplitudes: Float64Array;

  constructor(readonly size: number) {
    this.#fft = createPortableFft(size);
    const scale = 2 / (size * WINDOW_TERMS[0]);
    this.#window = new Float64Array(size).map((_, index) =>
      WINDOW_TERMS.reduce((sum, term, k) => sum + scale * term * cos((2 * Math.PI * k * index) / size), 0),
    );
    this.#windowed = new Float64Array(size);
    this.#transform = new Float64Array(2 * size);
    this.#amplitudes = new Float64Array(size / 2 + 1);
  }

  /** Bin k is at k / size of the sample rate. What lies outside `samples` is silence. The result is reused. */
  amplitudes(samples: ArrayLike<number>, start = 0): Float64Array {
    const transform = this.#transform;
    for (let index = 0; index < this.size; index++) {
      const at = start + index;
      this.#windowed[index] = at >= 0 && at < samples.length ? samples[at] * this.#window[index] : 0;
    }
    this.#fft.realTransform(transform, this.#windowed);
    for (let bin = 0; bin < this.#amplitudes.length; bin++) {
      const real = transform[2 * bin];
      const imaginary = transform[2 * bin + 1];
      this.#amplitudes[bin] = Math.sqrt(real * real + imaginary * imaginary);
    }
    return this.#amplitudes;
  }
}
