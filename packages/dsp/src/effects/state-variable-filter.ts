import { exp, log } from '@grainloom/maths';

export const FILTER_MODES = ['lowpass', 'highpass', 'bandpass'] as const;
export type FilterMode = (typeof FILTER_MODES)[number];

/** Q rises by this factor, from the flat response's √½, as the resonance goes from 0 to 1. */
const Q_SPAN = 32;
const HIGHEST_ANGLE = 0.49 * Math.PI;
const SETTLED = 1e-5;
const NEGLIGIBLE = 1e-20;

/** 1 / Q. */
const dampingOf = (resonance: number): number => Math.SQRT2 * exp(-log(Q_SPAN) * resonance);

/** A Padé approximant, within a millionth up to the highest angle and far cheaper than `Math.tan`. */
function tangent(x: number): number {
  const s = x * x;
  return (x * (135135 - s * (17325 - s * (378 - s)))) / (135135 - s * (62370 - s * (3150 - 28 * s)));
}

/**
 * Two poles with trapezoidal integrators (Zavalishin, "The Art of VA Filter Design"). Left alone, its state
 * never grows, whatever the settings do, so that no sweep makes it unstable.
 */
export class StateVariableFilter {
  #band = 0;
  #low = 0;
  readonly #anglePerHertz: number;
  readonly #inputShare: number;
  readonly #bandShare: number;
  readonly #lowShare: number;

  constructor(mode: FilterMode, sampleRate: number) {
    this.#anglePerHertz = Math.PI / sampleRate;
    this.#inputShare = mode === 'highpass' ? 1 : 0;
    this.#bandShare = { lowpass: 0, highpass: -1, bandpass: 1 }[mode];
    this.#lowShare = { lowpass: 1, highpass: -1, bandpass: 0 }[mode];
  }

  process(input: Float32Array, output: Float32Array, cutoff: number, resonance: number): void {
    const damping = dampingOf(resonance);
    const g = tangent(Math.min(cutoff * this.#anglePerHertz, HIGHEST_ANGLE));
    const scale = 2 / (1 + g * (g + damping));
    const keep = scale - 1;
    const cross = g * scale;
    const direct = g * cross;
    const inputShare = this.#inputShare;
    const bandShare = 0.5 * damping * this.#bandShare;
    const lowShare = 0.5 * this.#lowShare;
    let band = this.#band;
    let low = this.#low;
    for (let frame = 0; frame < input.length; frame++) {
      const sample = input[frame];
      const gap = sample - low;
      const nextBand = keep * band + cross * gap;
      const nextLow = low + cross * band + direct * gap;
      output[frame] = inputShare * sample + bandShare * (band + nextBand) + lowShare * (low + nextLow);
      band = nextBand;
      low = nextLow;
    }
    this.#store(band, low);
  }

  /** As `process`, with settings for each frame. */
  sweep(input: Float32Array, output: Float32Array, cutoffs: Float64Array, resonances: Float64Array): void {
    const anglePerHertz = this.#anglePerHertz;
    const inputShare = this.#inputShare;
    const bandShare = this.#bandShare;
    const lowShare = this.#lowShare;
    let resonance = resonances[0];
    let damping = dampingOf(resonance);
    let band = this.#band;
    let low = this.#low;
    for (let frame = 0; frame < input.length; frame++) {
      if (resonances[frame] !== resonance) damping = dampingOf((resonance = resonances[frame]));
      const g = tangent(Math.min(cutoffs[frame] * anglePerHertz, HIGHEST_ANGLE));
      const scale = 1 / (1 + g * (g + damping));
      const sample = input[frame];
      const bandOut = scale * (band + g * (sample - low));
      const lowOut = low + g * bandOut;
      output[frame] = inputShare * sample + bandShare * damping * bandOut + lowShare * lowOut;
      band = 2 * bandOut - band;
      low = 2 * lowOut - low;
    }
    this.#store(band, low);
  }

  /** Comes to rest on a constant input, if the ringing is 100 dB below full scale. Returns whether it has. */
  settleOn(value: number): boolean {
    if (Math.abs(this.#band) + Math.abs(this.#low - value) > SETTLED) return false;
    this.#store(0, value);
    return true;
  }

  /** The output when it is at rest. */
  get restingOutput(): number {
    return (this.#inputShare + this.#lowShare) * this.#low;
  }

  #store(band: number, low: number): void {
    this.#band = Math.abs(band) < NEGLIGIBLE ? 0 : band;
    this.#low = Math.abs(low) < NEGLIGIBLE ? 0 : low;
  }
}
