import { exp, exp2, log2 } from '@grainloom/maths';

const LOOK_AHEAD_SECONDS = 0.005;
/** Spans the peaks of a bass note, so that the gain does not ripple between them. */
const HOLD_SECONDS = 0.02;
const RELEASE_SECONDS = 0.08;
const RECOVERED = 1e-5;
/** Cuts are whole numbers of these steps, so that their running sum never drifts. */
const STEPS = 2 ** 32;

/** The nearest 32-bit float that is not above a positive value. */
function floorToFloat(value: number): number {
  const nearest = Math.fround(value);
  return nearest <= value ? nearest : Math.fround(value * (1 - 2 ** -24));
}

/** The largest of the last `length` values. */
class SlidingMaximum {
  readonly #values: Float64Array;
  readonly #expiries: Float64Array;
  readonly #length: number;
  readonly #mask: number;
  #head = 0;
  #count = 0;
  #now = 0;

  constructor(length: number) {
    const size = exp2(Math.ceil(log2(length + 1)));
    this.#values = new Float64Array(size);
    this.#expiries = new Float64Array(size);
    this.#length = length;
    this.#mask = size - 1;
  }

  push(value: number): number {
    const values = this.#values;
    const mask = this.#mask;
    while (this.#count > 0 && values[(this.#head + this.#count - 1) & mask] <= value) this.#count--;
    const slot = (this.#head + this.#count++) & mask;
    values[slot] = value;
    this.#expiries[slot] = this.#now + this.#length;
    if (this.#expiries[this.#head] <= this.#now++) {
      this.#head = (this.#head + 1) & mask;
      this.#count--;
    }
    return values[this.#head];
  }
}

/** Turns all channels down together, in a ramp that ends as a peak leaves. Other sound is only delayed. */
export class Limiter {
  /** The frames by which the output is late. */
  readonly latency: number;
  readonly #waiting: Float32Array[];
  readonly #cuts: Float64Array;
  readonly #deepest: SlidingMaximum;
  readonly #release: number;
  #position = 0;
  #cutSum = 0;
  #cut = 0;
  #wanted = 0;

  constructor(channelCount: number, sampleRate: number) {
    this.latency = Math.round(LOOK_AHEAD_SECONDS * sampleRate);
    this.#waiting = Array.from({ length: channelCount }, () => new Float32Array(this.latency));
    this.#cuts = new Float64Array(this.latency);
    this.#deepest = new SlidingMaximum(this.latency + Math.round(HOLD_SECONDS * sampleRate));
    this.#release = exp(-1 / (RELEASE_SECONDS * sampleRate));
  }

  /** Whether the gain would stay as it is if the input did. */
  get isSettled(): boolean {
    return this.#cutSum === Math.ceil(this.#wanted * STEPS) * this.latency;
  }

  /** `ceiling` is positive: one value, or one for each frame. `output` may be `input`. `peaks` stand for the input's own. */
  process(
    input: readonly Float32Array[],
    output: readonly Float32Array[],
    ceiling: number | Float64Array,
    peaks?: Float32Array,
  ): void {
    const waiting = this.#waiting;
    for (let frame = 0; frame < input[0].length; frame++) {
      const limit = floorToFloat(typeof ceiling === 'number' ? ceiling : ceiling[frame]);
      const position = this.#position;
      let arriving = peaks?.[frame] ?? 0;
      let leaving = 0;
      for (let channel = 0; channel < waiting.length; channel++) {
        arriving = Math.max(arriving, Math.abs(input[channel][frame]));
        leaving = Math.max(leaving, Math.abs(waiting[channel][position]));
      }
      let gain = this.#nextGain(arriving > limit ? 1 - limit / arriving : 0);
      // The ceiling may have fallen while this frame waited.
      if (leaving * gain > limit) gain = limit / leaving;
      for (let channel = 0; channel < waiting.length; channel++) {
        const sample = input[channel][frame];
        output[channel][frame] = waiting[channel][position] * gain;
        waiting[channel][position] = sample;
      }
      this.#position = position + 1 < this.latency ? position + 1 : 0;
    }
  }

  #nextGain(wanted: number): number {
    this.#wanted = wanted;
    this.#cut = Math.max(this.#deepest.push(wanted), this.#cut > RECOVERED ? this.#cut * this.#release : 0);
    const steps = Math.ceil(this.#cut * STEPS);
    this.#cutSum += steps - this.#cuts[this.#position];
    this.#cuts[this.#position] = steps;
    return 1 - this.#cutSum / (this.latency * STEPS);
  }
}
