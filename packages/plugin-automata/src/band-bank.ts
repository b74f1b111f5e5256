import { BLOCK_SIZE, createBlock, type NumberControl, type SignalInput } from '@grainloom/core';
import { MAX_PARTIALS, type BankLine, type OscillatorBank } from '@grainloom/dsp';
import { tan } from '@grainloom/maths';

/** While a centre or the quality moves, the bands are tuned this often, in frames. */
const TUNING_FRAMES = 16;
/** Of the sample rate. A band fades out between here and a half, so that it can be swept out without a click. */
const HIGHEST_CENTRE = 0.499;
/** 120 dB below full scale, since many bands add up. */
const SETTLED = 1e-6;
const NEGLIGIBLE = 1e-20;

type Line = readonly [from: Float32Array, to: Float32Array];

const pairOf = <T>(make: () => T): [T, T] => [make(), make()];
const along = ([from, to]: Line, band: number, share: number): number =>
  from[band] + share * (to[band] - from[band]);

/**
 * Band-pass filters side by side, steered by the same arrays as an oscillator bank. Each is a state-variable
 * filter with trapezoidal integrators, which stays stable under any sweep, and has a gain of 1 at its centre.
 */
export class BandBank {
  readonly arrays: OscillatorBank['arrays'] = {
    weights: pairOf(() => new Float64Array(MAX_PARTIALS)),
    drives: pairOf(() => new Float64Array(BLOCK_SIZE)),
    levels: pairOf(() => new Float32Array(MAX_PARTIALS)),
    gains: pairOf(() => new Float32Array(MAX_PARTIALS)),
  };
  readonly sound: readonly Float32Array[];
  count = 0;

  /** For each band: its integrators' gain, and how much of it is heard. */
  readonly #warps = new Float64Array(MAX_PARTIALS);
  readonly #presences = new Float64Array(MAX_PARTIALS);
  /** For each channel: the band and low states of each filter. */
  readonly #states: readonly Float64Array[];
  #pitchMoves = false;

  static bytesFor(channelCount: number): number {
    return MAX_PARTIALS * (48 + 16 * channelCount);
  }

  constructor(
    private readonly input: SignalInput,
    private readonly quality: NumberControl,
    private readonly sampleRate: number,
  ) {
    this.sound = createBlock(input.channelCount).channels;
    this.#states = this.sound.map(() => new Float64Array(2 * MAX_PARTIALS));
  }

  begin(count: number, pitchMoves: boolean): void {
    this.count = count;
    this.#pitchMoves = pitchMoves;
    for (const samples of this.sound) samples.fill(0);
  }

  render(start: number, end: number, levels: BankLine, gains: BankLine): void {
    const stride = this.#pitchMoves || !this.quality.isSteady() ? TUNING_FRAMES : BLOCK_SIZE;
    for (let first = start; first < end; first += stride) {
      const last = Math.min(first + stride, end) - 1;
      const middle = (first + last) >> 1;
      if (this.#pitchMoves) this.#tune(middle);
      const damping = 1 / this.quality.samples()[middle];
      const [levelFrom, levelTo] = [levels.shareAt(first), levels.shareAt(last)];
      const [gainFrom, gainTo] = [gains.shareAt(first), gains.shareAt(last)];
      const { arrays } = this;
      for (let band = 0; band < this.count; band++) {
        const scale = 0.5 * damping * this.#presences[band];
        const from = scale * along(arrays.levels, band, levelFrom) * along(arrays.gains, band, gainFrom);
        const to = scale * along(arrays.levels, band, levelTo) * along(arrays.gains, band, gainTo);
        for (let channel = 0; channel < this.sound.length; channel++)
          this.#filter(band, channel, first, last, damping, from, to);
      }
    }
  }

  /** Whether every band has stopped ringing, for an input that stays on its last value. */
  isSettled(): boolean {
    const damping = 1 / this.quality.samples()[BLOCK_SIZE - 1];
    return this.#states.every((states, channel) => {
      const held = this.input.current.channels[channel][BLOCK_SIZE - 1];
      for (let band = 0; band < this.count; band++) {
        const swing = Math.abs(states[2 * band]) + Math.abs(states[2 * band + 1] - held);
        if (swing * damping * this.#presences[band] > SETTLED) return false;
      }
      return true;
    });
  }

  #tune(frame: number): void {
    const { weights, drives } = this.arrays;
    for (let band = 0; band < this.count; band++) {
      const hertz = weights[0][band] * drives[0][frame] + weights[1][band] * drives[1][frame];
      const centre = Math.abs(hertz) / this.sampleRate;
      const isHeard = centre > 0 && centre < 0.5;
      this.#presences[band] = isHeard ? Math.min((0.5 - centre) / (0.5 - HIGHEST_CENTRE), 1) : 0;
      this.#warps[band] = isHeard ? tan(Math.PI * Math.min(centre, HIGHEST_CENTRE)) : 0;
    }
  }

  /** Adds one band to one channel, at a gain that goes from `from` on frame `first` to `to` on frame `last`. */
  #filter(
    band: number,
    channel: number,
    first: number,
    last: number,
    damping: number,
    from: number,
    to: number,
  ): void {
    const states = this.#states[channel];
    const warp = this.#warps[band];
    if (warp === 0) return void states.fill(0, 2 * band, 2 * band + 2);
    const input = this.input.current.channels[channel];
    const sum = this.sound[channel];
    const scale = 2 / (1 + warp * (warp + damping));
    const keep = scale - 1;
    const cross = warp * scale;
    const direct = warp * cross;
    const slope = last > first ? (to - from) / (last - first) : 0;
    let gain = from;
    let middle = states[2 * band];
    let low = states[2 * band + 1];
    for (let frame = first; frame <= last; frame++, gain += slope) {
      const gap = input[frame] - low;
      const next = keep * middle + cross * gap;
      low += cross * middle + direct * gap;
      sum[frame] += gain * (middle + next);
      middle = next;
    }
    states[2 * band] = Math.abs(middle) < NEGLIGIBLE ? 0 : middle;
    states[2 * band + 1] = Math.abs(low) < NEGLIGIBLE ? 0 : low;
  }
}
