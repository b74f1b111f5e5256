import { BLOCK_SIZE, type SignalBlock } from '@grainloom/core';
import { Kernels, SpectrumAnalyser, TruePeaks } from '@grainloom/dsp';

const TRUE_PEAK_TAPS = 16;
const WINDOW = 2048;
/** One window is analysed in each stretch of this many frames. */
const HOP = 2 * WINDOW;
const BANDS_IN_OCTAVE = 3;
const LOWEST_BAND_HZ = 100;

export interface Measures {
  /** Where full scale is 1. */
  readonly truePeak: number;
  /** The amplitude-weighted mean frequency, in Hz. Silence has none. */
  readonly centroid: number | null;
  /** The share of the energy, in third-octave bands, that varies over time: 0 for a steady sound, and below 1. */
  readonly change: number | null;
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** Measures a take as it is rendered, in constant memory. */
export class TakeMeter {
  readonly #truePeaks: TruePeaks;
  readonly #analyser = new SpectrumAnalyser(WINDOW);
  readonly #window: Float32Array[];
  readonly #lastBlock: Float32Array[];
  readonly #bandOfBin: Uint8Array;
  /** Amplitudes, summed over the windows. */
  readonly #spectrum = new Float64Array(WINDOW / 2 + 1);
  readonly #bands: Float64Array;
  #energy = 0;
  #windows = 0;
  #frames = 0;
  #truePeak = 0;

  constructor(
    channelCount: number,
    private readonly sampleRate: number,
  ) {
    this.#truePeaks = new TruePeaks(new Kernels(), channelCount, TRUE_PEAK_TAPS);
    this.#window = Array.from({ length: channelCount }, () => new Float32Array(WINDOW));
    this.#lastBlock = Array.from({ length: channelCount }, () => new Float32Array(BLOCK_SIZE));
    this.#bandOfBin = Uint8Array.from(this.#spectrum, (_, bin) =>
      Math.max(0, Math.ceil(BANDS_IN_OCTAVE * Math.log2((bin * sampleRate) / WINDOW / LOWEST_BAND_HZ))),
    );
    this.#bands = new Float64Array(this.#bandOfBin[WINDOW / 2] + 1);
  }

  add({ channels, frames }: SignalBlock): void {
    const whole = frames === BLOCK_SIZE ? channels : this.#padded(channels, frames);
    this.#followPeaks(whole);
    const at = this.#frames % HOP;
    this.#frames += BLOCK_SIZE;
    if (at < WINDOW) whole.forEach((samples, channel) => this.#window[channel].set(samples, at));
    if (at + BLOCK_SIZE === WINDOW) this.#analyse();
  }

  /** Call it once, after the last block. */
  finish(): Measures {
    this.#followPeaks(this.#padded(this.#window, 0));
    if (this.#windows === 0) this.#analyse();
    const truePeak = this.#truePeak;
    if (this.#energy === 0) return { truePeak, centroid: null, change: null };
    const meanBin = sumOf(this.#spectrum.map((amplitude, bin) => amplitude * bin)) / sumOf(this.#spectrum);
    const steadyEnergy = sumOf(this.#bands.map((amplitude) => amplitude * amplitude)) / this.#windows;
    return {
      truePeak,
      centroid: (meanBin * this.sampleRate) / WINDOW,
      change: Math.max(0, 1 - steadyEnergy / this.#energy),
    };
  }

  #padded(channels: readonly Float32Array[], frames: number): Float32Array[] {
    this.#lastBlock.forEach((samples, channel) => samples.fill(0).set(channels[channel].subarray(0, frames)));
    return this.#lastBlock;
  }

  #followPeaks(channels: readonly Float32Array[]): void {
    this.#truePeaks.process(channels);
    const { peaks } = this.#truePeaks;
    let highest = this.#truePeak;
    for (let frame = 0; frame < BLOCK_SIZE; frame++) if (peaks[frame] > highest) highest = peaks[frame];
    this.#truePeak = highest;
  }

  #analyse(): void {
    const energies = new Float64Array(this.#bands.length);
    for (const samples of this.#window) {
      const amplitudes = this.#analyser.amplitudes(samples);
      for (let bin = 0; bin < amplitudes.length; bin++) {
        this.#spectrum[bin] += amplitudes[bin];
        energies[this.#bandOfBin[bin]] += amplitudes[bin] * amplitudes[bin];
      }
    }
    energies.forEach((energy, band) => (this.#bands[band] += Math.sqrt(energy)));
    this.#energy += sumOf(energies);
    this.#windows++;
  }
}
