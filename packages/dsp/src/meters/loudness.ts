import { log10, pow, tan } from '@grainloom/maths';

/** A window of 400 ms is four hops. */
const HOP_SECONDS = 0.1;
const HOPS_IN_WINDOW = 4;
const ABSOLUTE_GATE = -70;
const RELATIVE_GATE = -10;
// Windows are counted in narrow bins of loudness, so that memory does not grow with the length of the sound.
const LOWEST = -150;
const BINS_PER_LU = 50;
const BINS = 200 * BINS_PER_LU;
/** A state below this is zeroed, because arithmetic on subnormal numbers is slow. */
const NEGLIGIBLE = 1e-30;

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
  readonly #filter: Float64Array;
  /** Four numbers for each channel. */
  readonly #states: Float64Array;
  readonly #hopFrames: number;
  readonly #hopEnergies = new Float64Array(HOPS_IN_WINDOW);
  readonly #counts = new Uint32Array(BINS);
  readonly #powers = new Float64Array(BINS);
  #frames = 0;

  constructor(
    private readonly channelCount: number,
    sampleRate: number,
  ) {
    this.#filter = Float64Array.from(kWeighting(sampleRate));
    this.#states = new Float64Array(4 * channelCount);
    this.#hopFrames = Math.round(HOP_SECONDS * sampleRate);
  }

  /** Takes whole frames, interleaved. */
  add(samples: Float32Array): void {
    const { channelCount } = this;
    for (let start = 0; start < samples.length;) {
      const into = this.#frames % this.#hopFrames;
      const hop = Math.floor(this.#frames / this.#hopFrames);
      const end = Math.min(samples.length, start + (this.#hopFrames - into) * channelCount);
      if (into === 0) this.#hopEnergies[hop % HOPS_IN_WINDOW] = 0;
      for (let channel = 0; channel < channelCount; channel++)
        this.#hopEnergies[hop % HOPS_IN_WINDOW] += this.#weigh(samples, channel, start, end);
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

  /** The energy of one channel's weighted samples. */
  #weigh(samples: Float32Array, channel: number, start: number, end: number): number {
    const [b0, b1, b2, a1, a2, c1, c2] = this.#filter;
    const states = this.#states.subarray(4 * channel, 4 * channel + 4);
    const stride = this.channelCount;
    let [shelf1, shelf2, pass1, pass2] = states;
    let energy = 0;
    for (let index = start + channel; index < end; index += stride) {
      const sample = samples[index];
      const shelved = b0 * sample + shelf1;
      shelf1 = b1 * sample + shelf2 - a1 * shelved;
      shelf2 = b2 * sample - a2 * shelved;
      const weighted = shelved + pass1;
      pass1 = pass2 - 2 * shelved - c1 * weighted;
      pass2 = shelved - c2 * weighted;
      energy += weighted * weighted;
    }
    states.set([shelf1, shelf2, pass1, pass2].map((state) => (Math.abs(state) < NEGLIGIBLE ? 0 : state)));
    return energy;
  }
}
