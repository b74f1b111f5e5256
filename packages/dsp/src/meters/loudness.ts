import { log10, pow, tan } from '@grainloom/maths';
import { Kernels } from '../simd/kernels.ts';
import { KernelNumbers } from '../simd/slots.ts';

/** A window of 400 ms is four hops. */
const HOP_SECONDS = 0.1;
const HOPS_IN_WINDOW = 4;
const ABSOLUTE_GATE = -70;
const RELATIVE_GATE = -10;
// Windows are counted in narrow bins of loudness, so that memory does not grow with the length of the sound.
const LOWEST = -150;
const BINS_PER_LU = 50;
const BINS = 200 * BINS_PER_LU;

interface Functions {
  weighChannels(
    samples: number,
    end: number,
    stride: number,
    hasPartner: number,
    filter: number,
    states: number,
  ): number;
}

const loudnessOf = (power: number): number => 10 * log10(power) - 0.691;

/** The K-weighting of ITU-R BS.1770 at any rate: a high shelf, then a high-pass whose numerator is 1, -2, 1. */
function kWeighting(sampleRate: number): readonly number[] {
  const section = (frequency: number, q: number): readonly number[] => {
    const k = tan((Math.PI * frequency) / sampleRate);
    const scale = 1 + k / q + k * k;
    return [k * k, k / q, scale, (2 * (k * k - 1)) / scale, (1 - k / q + k * k) / scale];
  };
  const [low, band, scale, ...shelfPoles] = section(1681.974450955533, 0.7071752369554196);
  const highGain = pow(10, 3.999843853973347 / 20);
  const bandGain = pow(highGain, 0.4996667741545416);
  const zeros = [highGain + bandGain * band + low, 2 * (low - highGain), highGain - bandGain * band + low];
  const highPassPoles = section(38.13547087602444, 0.5003270373238773).slice(3);
  return [...zeros.map((zero) => zero / scale), ...shelfPoles, ...highPassPoles];
}

/** Integrated loudness by ITU-R BS.1770. Every channel weighs 1, since a ring of speakers has no front. */
export class LoudnessMeter {
  /** Its own, since it outlives the run that it measures. */
  readonly #kernels = new Kernels();
  readonly #filter: KernelNumbers;
  /** Four numbers for each channel. */
  readonly #states: KernelNumbers;
  /** Room for the samples of one hop. */
  readonly #hop: Float32Array;
  readonly #hopFrames: number;
  readonly #hopEnergies = new Float64Array(HOPS_IN_WINDOW);
  readonly #counts = new Uint32Array(BINS);
  readonly #powers = new Float64Array(BINS);
  #frames = 0;

  constructor(
    private readonly channelCount: number,
    sampleRate: number,
  ) {
    const filter = kWeighting(sampleRate);
    this.#hopFrames = Math.round(HOP_SECONDS * sampleRate);
    this.#filter = new KernelNumbers(this.#kernels, filter.length);
    this.#filter.values.set(filter);
    this.#states = new KernelNumbers(this.#kernels, 4 * (channelCount + 1));
    const { address } = new KernelNumbers(this.#kernels, Math.ceil((this.#hopFrames * channelCount) / 2));
    this.#hop = new Float32Array(this.#kernels.memory, address, this.#hopFrames * channelCount);
  }

  /** Takes whole frames, interleaved. */
  add(samples: Float32Array): void {
    const { channelCount } = this;
    for (let start = 0; start < samples.length;) {
      const into = this.#frames % this.#hopFrames;
      const hop = Math.floor(this.#frames / this.#hopFrames);
      const end = Math.min(samples.length, start + (this.#hopFrames - into) * channelCount);
      if (into === 0) this.#hopEnergies[hop % HOPS_IN_WINDOW] = 0;
      this.#hopEnergies[hop % HOPS_IN_WINDOW] += this.#weigh(samples.subarray(start, end));
      this.#frames += (end - start) / channelCount;
      if (this.#frames % this.#hopFrames === 0 && hop + 1 >= HOPS_IN_WINDOW) this.#countWindow();
      start = end;
    }
  }

  /** In LUFS, of the sound so far times `gain`; -Infinity for silence. Under 400 ms, all of it is one window. */
  loudness(gain = 1): number {
    const decibels = 20 * log10(gain);
    return this.#gatedAt(ABSOLUTE_GATE - decibels) + decibels;
  }

  /** The factor that gives the sound this loudness, or 1 if it is silent. */
  gainFor(loudness: number): number {
    let decibels = Infinity;
    // The gain decides which windows pass the absolute gate, and those decide the gain.
    for (let round = 0; round < 3; round++) decibels = loudness - this.#gatedAt(ABSOLUTE_GATE - decibels);
    return Number.isFinite(decibels) ? pow(10, decibels / 20) : 1;
  }

  #gatedAt(absoluteGate: number): number {
    if (this.#frames < HOPS_IN_WINDOW * this.#hopFrames) {
      const whole = loudnessOf(this.#recentEnergy() / this.#frames);
      return whole > absoluteGate ? whole : -Infinity;
    }
    return this.#meanAbove(Math.max(absoluteGate, this.#meanAbove(absoluteGate) + RELATIVE_GATE));
  }

  #meanAbove(gate: number): number {
    let count = 0;
    let power = 0;
    for (let bin = Math.max(0, Math.round((gate - LOWEST) * BINS_PER_LU)); bin < BINS; bin++) {
      count += this.#counts[bin];
      power += this.#powers[bin];
    }
    return count > 0 ? loudnessOf(power / count) : -Infinity;
  }

  #recentEnergy(): number {
    return this.#hopEnergies.reduce((sum, energy) => sum + energy);
  }

  #countWindow(): void {
    const power = this.#recentEnergy() / (HOPS_IN_WINDOW * this.#hopFrames);
    const bin = Math.min(BINS - 1, Math.floor((loudnessOf(power) - LOWEST) * BINS_PER_LU));
    if (bin < 0) return;
    this.#counts[bin]++;
    this.#powers[bin] += power;
  }

  /** The energy of the weighted samples, of all channels. */
  #weigh(samples: Float32Array): number {
    const { channelCount } = this;
    const kernel = this.#kernels.functions<Functions>();
    const start = this.#hop.byteOffset;
    this.#hop.set(samples);
    let energy = 0;
    for (let channel = 0; channel < channelCount; channel += 2) {
      energy += kernel.weighChannels(
        start + 4 * channel,
        start + samples.byteLength,
        4 * channelCount,
        channel + 1 < channelCount ? 1 : 0,
        this.#filter.address,
        this.#states.address + 32 * channel,
      );
    }
    return energy;
  }
}
