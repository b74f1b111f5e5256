import { cos, sin } from '@grainloom/maths';
import FftJs from 'fft.js';

/** fft.js fills its table with the engine's sines and cosines, whose last bits vary, so we fill it again. */
export function createPortableFft(size: number): FftJs {
  const fft = new FftJs(size);
  for (let index = 0; index < 2 * size; index += 2) {
    fft.table[index] = cos((Math.PI * index) / size);
    fft.table[index + 1] = -sin((Math.PI * index) / size);
  }
  return fft;
}

/**
 * The Fourier transform of real samples, of one size: a power of two from 4 up. A spectrum is `size + 2` numbers,
 * the real and the imaginary part of each bin from 0 to `size / 2`. Give a call its result's array, and it allocates nothing.
 */
export class Fft {
  readonly #fft: FftJs;
  readonly #samples: Float64Array;
  readonly #bins: Float64Array;
  readonly #complex: Float64Array;

  constructor(readonly size: number) {
    if (!(Number.isInteger(size) && size >= 4 && (size & (size - 1)) === 0))
      throw new RangeError(`The size of an FFT must be a power of two from 4 up, not ${size}.`);
    this.#fft = createPortableFft(size);
    this.#samples = new Float64Array(size);
    this.#bins = new Float64Array(2 * size);
    this.#complex = new Float64Array(2 * size);
  }

  /** Unscaled. Fewer samples than `size` are followed by zeros. */
  forward(
    samples: ArrayLike<number>,
    spectrum: Float64Array = new Float64Array(this.size + 2),
  ): Float64Array {
    if (samples.length > this.size)
      throw new RangeError(`An FFT of size ${this.size} cannot take ${samples.length} samples.`);
    this.#samples.fill(0, samples.length).set(samples);
    this.#fft.realTransform(this.#bins, this.#samples);
    for (let index = 0; index < this.size + 2; index++) spectrum[index] = this.#bins[index];
    return spectrum;
  }

  /** Gives back the samples that `forward` was given. */
  inverse(spectrum: ArrayLike<number>, samples: Float64Array = new Float64Array(this.size)): Float64Array {
    if (spectrum.length !== this.size + 2)
      throw new RangeError(
        `A spectrum of size ${this.size} is ${this.size + 2} numbers, not ${spectrum.length}.`,
      );
    this.#bins.set(spectrum);
    this.#fft.completeSpectrum(this.#bins);
    this.#fft.inverseTransform(this.#complex, this.#bins);
    for (let index = 0; index < this.size; index++) samples[index] = this.#complex[2 * index];
    return samples;
  }
}
