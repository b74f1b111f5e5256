import { cos, exp2, log2, pow } from '@grainloom/maths';
import { Diffuser } from './diffuser.ts';

const DIFFUSER_SECONDS = [0.0017, 0.0031, 0.0053, 0.0079, 0.0113];
const LINE_SECONDS = [0.0231, 0.0367, 0.0479, 0.0593, 0.0719, 0.0853, 0.1009, 0.1193];
const LINES = LINE_SECONDS.length;
/** Each variant's lengths differ from those above by up to this share. */
const LENGTH_SPREAD = 0.12;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** Full damping makes this frequency die `TREBLE_SPAN` times sooner. */
const TREBLE_HERTZ = 6000;
const TREBLE_SPAN = 8;
/** With more loss than this in one pass, a single pole would shorten the bass too. */
const LEAST_TREBLE_GAIN = 0.25;
const RUMBLE_HERTZ = 10;
const QUIET_OUTPUT = 1e-5;
const QUIET_INPUT = 1e-7;

function primeFrom(start: number): number {
  for (let divisor = 2; divisor * divisor <= start; divisor++) {
    if (start % divisor === 0) return primeFrom(start + 1);
  }
  return start;
}

/** Prime lengths keep echoes from piling up on the same frames. */
function lengthsOf(sampleRate: number, variant: number): number[] {
  return [...LINE_SECONDS, ...DIFFUSER_SECONDS].map((seconds, index) => {
    const scatter = ((variant * Math.sqrt(index + GOLDEN_RATIO) * 7) % 1) * 2 - 1;
    return primeFrom(Math.round(seconds * sampleRate * (1 + LENGTH_SPREAD * scatter)));
  });
}

/** The pole of the one-pole lowpass that has this gain at this angle, and 1 at 0 Hz. */
function poleFor(gain: number, angle: number): number {
  const power = gain * gain;
  if (power > 1 - 1e-9) return 0;
  const half = (1 - power * cos(angle)) / (1 - power);
  return half - Math.sqrt(half * half - 1);
}

/**
 * One channel of reverberation: allpass diffusers into eight delay lines that feed back through a Hadamard
 * matrix, each losing in proportion to its length (Jot and Chaigne, "Digital Delay Networks for Designing
 * Artificial Reverberators"). Different variants give uncorrelated tails.
 */
export class Reverb {
  readonly #sampleRate: number;
  readonly #diffusers: Diffuser[];
  /** The lines lie end to end in one ring: each is read at its tap and written at the next. */
  readonly #ring: Float32Array;
  readonly #taps: Int32Array;
  readonly #gains = new Float64Array(LINES);
  readonly #poles = new Float64Array(LINES);
  readonly #damped = new Float64Array(LINES);
  #position = 0;
  #inputGain = 0;
  #offset = 0;
  #decay = NaN;
  #damping = NaN;
  #framesToRest = 0;

  constructor(sampleRate: number, variant: number) {
    this.#sampleRate = sampleRate;
    let end = 0;
    const lengths = lengthsOf(sampleRate, variant);
    this.#diffusers = lengths.slice(LINES).map((length) => new Diffuser(length));
    this.#taps = Int32Array.from([0, ...lengths.slice(0, LINES)], (length) => (end += length));
    this.#ring = new Float32Array(exp2(Math.ceil(log2(end + 1))));
  }

  /** False once the tail is 100 dB below full scale. */
  get isRinging(): boolean {
    return this.#framesToRest > 0;
  }

  /** `decay` is the seconds to fall 60 dB, and `damping` is 0 to 1. Call it before the first `process`. */
  tune(decay: number, damping: number): void {
    if (decay === this.#decay && damping === this.#damping) return;
    this.#decay = decay;
    this.#damping = damping;
    const angle = 2 * Math.PI * Math.min(TREBLE_HERTZ / this.#sampleRate, 0.45);
    let kept = 0;
    for (let line = 0; line < LINES; line++) {
      const gain = pow(0.001, (this.#taps[line + 1] - this.#taps[line]) / (decay * this.#sampleRate));
      const pole = poleFor(Math.max(pow(gain, pow(TREBLE_SPAN, damping) - 1), LEAST_TREBLE_GAIN), angle);
      this.#poles[line] = pole;
      this.#gains[line] = (gain * (1 - pole)) / Math.sqrt(LINES);
      kept += (gain * gain) / LINES;
    }
    // The passes' energies sum to kept / (1 − kept). Scaling the input leaves a sounding tail alone.
    this.#inputGain = Math.sqrt((1 - kept) / kept);
  }

  /** Writes the reverberation alone. */
  process(input: Float32Array, output: Float32Array): void {
    const isFed = this.#removeOffset(input, output) > QUIET_INPUT;
    if (!isFed && !this.isRinging) {
      output.fill(0);
      return;
    }
    for (const diffuser of this.#diffusers) diffuser.process(output);
    const isHeard = this.#circulate(output) > QUIET_OUTPUT;
    this.#framesToRest = isFed || isHeard ? this.#taps[LINES] >> 1 : this.#framesToRest - input.length;
    if (this.isRinging) return;
    this.#ring.fill(0);
    this.#damped.fill(0);
    for (const diffuser of this.#diffusers) diffuser.clear();
  }

  /** A constant would circulate for ever. Returns the peak of what is left. */
  #removeOffset(input: Float32Array, output: Float32Array): number {
    const rate = (2 * Math.PI * RUMBLE_HERTZ) / this.#sampleRate;
    const gain = this.#inputGain;
    let offset = this.#offset;
    let peak = 0;
    for (let frame = 0; frame < input.length; frame++) {
      const sample = input[frame] - offset;
      offset += rate * sample;
      output[frame] = sample * gain;
      if (Math.abs(sample) > peak) peak = Math.abs(sample);
    }
    this.#offset = peak > QUIET_INPUT ? offset : input[input.length - 1];
    return peak;
  }

  /** Replaces the samples with the network's output, and returns its peak. Unrolled, to stay in registers. */
  #circulate(samples: Float32Array): number {
    const ring = this.#ring;
    const mask = ring.length - 1;
    const taps = this.#taps;
    const gains = this.#gains;
    const poles = this.#poles;
    const damped = this.#damped;
    let at = this.#position;
    let peak = 0;
    for (let frame = 0; frame < samples.length; frame++) {
      const tap1 = (at + taps[1]) & mask;
      const tap2 = (at + taps[2]) & mask;
      const tap3 = (at + taps[3]) & mask;
      const tap4 = (at + taps[4]) & mask;
      const tap5 = (at + taps[5]) & mask;
      const tap6 = (at + taps[6]) & mask;
      const tap7 = (at + taps[7]) & mask;
      const tap8 = (at + taps[8]) & mask;
      const a = (damped[0] = gains[0] * ring[at] + poles[0] * damped[0]);
      const b = (damped[1] = gains[1] * ring[tap1] + poles[1] * damped[1]);
      const c = (damped[2] = gains[2] * ring[tap2] + poles[2] * damped[2]);
      const d = (damped[3] = gains[3] * ring[tap3] + poles[3] * damped[3]);
      const e = (damped[4] = gains[4] * ring[tap4] + poles[4] * damped[4]);
      const f = (damped[5] = gains[5] * ring[tap5] + poles[5] * damped[5]);
      const g = (damped[6] = gains[6] * ring[tap6] + poles[6] * damped[6]);
      const h = (damped[7] = gains[7] * ring[tap7] + poles[7] * damped[7]);
      const sample = samples[frame];
      const left0 = a + b + (c + d);
      const left1 = a - b + (c - d);
      const left2 = a + b - (c + d);
      const left3 = a - b - (c - d);
      const right0 = e + f + (g + h);
      const right1 = e - f + (g - h);
      const right2 = e + f - (g + h);
      const right3 = e - f - (g - h);
      ring[tap1] = left0 + right0 + sample;
      ring[tap2] = left1 + right1 + sample;
      ring[tap3] = left2 + right2 + sample;
      ring[tap4] = left3 + right3 - sample;
      ring[tap5] = left0 - right0 + sample;
      ring[tap6] = left1 - right1 - sample;
      ring[tap7] = left2 - right2 - sample;
      ring[tap8] = left3 - right3 - sample;
      const sum = left1 + right2;
      samples[frame] = sum;
      if (Math.abs(sum) > peak) peak = Math.abs(sum);
      at = (at + 1) & mask;
    }
    this.#position = at;
    return peak;
  }
}
