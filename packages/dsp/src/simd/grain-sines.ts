import type { WindowName } from '../windows.ts';
import type { Kernels } from './kernels.ts';

/** As in kernels/octave-mix.ts: how often the rate can be halved, and the share of a lower rate that it passes. */
const MOST_HALVINGS = 3;
const PASSBAND = 0.4;

/**
 * How far above a sine its window spreads it, in cycles over the grain, until less than −90 dB is left.
 * A window with a sharp corner spreads it too far for any lower rate.
 */
const SPREAD: Readonly<Record<WindowName, number>> = {
  hann: 24,
  gaussian: 64,
  tukey: 44,
  triangle: Infinity,
  expodec: Infinity,
  rectangle: Infinity,
};

export interface CloudPartial {
  readonly frequency: number;
  readonly amplitude: number;
  readonly membership: number;
  readonly phase: number;
  /** The frequency and the amplitude at the grain's end, over those at its start. */
  readonly glide?: number | undefined;
  readonly swell?: number | undefined;
}

interface SineFunctions {
  setGrainSine(grain: number, index: number, frequency: number, amplitude: number, phase: number): void;
  setGrainMovingSine(grain: number, index: number, ...path: number[]): void;
}

/** Hands the partials of one grain after another to the cloud kernel: `take` them, add the grain, and then `start`. */
export class GrainSines {
  steadyCount = 0;
  movingCount = 0;
  readonly #kernel: SineFunctions;
  #partials: readonly CloudPartial[] = [];
  #duration = 0;
  #highest = 0;

  constructor(
    kernels: Kernels,
    private readonly sampleRate: number,
  ) {
    this.#kernel = kernels.functions<SineFunctions>();
  }

  take(partials: readonly CloudPartial[], duration: number): void {
    let steady = 0;
    let moving = 0;
    let highest = 0;
    for (let index = 0; index < partials.length; index++) {
      const { frequency, amplitude, glide = 1, swell = 1 } = partials[index];
      if (!this.#isAudible(frequency, amplitude, glide)) continue;
      if (glide === 1 && swell === 1) steady++;
      else moving++;
      highest = Math.max(highest, Math.abs(glide > 1 ? frequency * glide : frequency));
    }
    this.#partials = partials;
    this.#duration = duration;
    this.#highest = highest;
    this.steadyCount = steady;
    this.movingCount = moving;
  }

  /** How often the sample rate can be halved and still hold all of the grain. */
  halvingsUnder(window: WindowName): number {
    const room = (PASSBAND * this.sampleRate) / (this.#highest + SPREAD[window] / this.#duration);
    let halvings = 0;
    while (halvings < MOST_HALVINGS && room >= 2 << halvings) halvings++;
    return halvings;
  }

  /** The grain's first sample is `time` seconds into it, and the next is `step` seconds on. */
  start(grain: number, time: number, step: number, emphasis: number): void {
    const partials = this.#partials;
    const duration = this.#duration;
    const limit = (duration * this.sampleRate) / 2;
    let steady = 0;
    let moving = 0;
    for (let index = 0; index < partials.length; index++) {
      const { frequency, amplitude, membership, phase, glide = 1, swell = 1 } = partials[index];
      if (!this.#isAudible(frequency, amplitude, glide)) continue;
      const level = amplitude * (1 - emphasis + emphasis * membership);
      const turns = phase / (2 * Math.PI);
      if (glide === 1 && swell === 1)
        this.#kernel.setGrainSine(grain, steady++, frequency * step, level, frequency * time + turns);
      else
        this.#kernel.setGrainMovingSine(
          grain,
          moving++,
          frequency * duration,
          glide,
          limit,
          level,
          swell,
          turns,
        );
    }
  }

  #isAudible(frequency: number, amplitude: number, glide: number): boolean {
    return amplitude !== 0 && 2 * Math.abs(glide < 1 ? frequency * glide : frequency) < this.sampleRate;
  }
}
