import type { Scale } from '@grainloom/formats';
import { log2 } from '@grainloom/maths';

/** Of the period. The degrees of a Scala scale have been through a logarithm, whose rounding must not decide a tie. */
const TIE = 1e-12;

/** Degrees that repeat every period, upwards and downwards. */
export class PitchGrid {
  /** One period of them in order, with a neighbour from the next period on either side. */
  readonly #steps: readonly number[];

  /** `degrees` must not be empty, and `period` must be above 0. */
  constructor(
    degrees: readonly number[],
    private readonly period: number,
  ) {
    const steps = degrees
      .map((degree) => degree - period * Math.floor(degree / period))
      .sort((a, b) => a - b);
    this.#steps = [steps[steps.length - 1] - period, ...steps, steps[0] + period];
  }

  /** The lower wins a tie. */
  nearest(value: number): number {
    const steps = this.#steps;
    const base = this.period * Math.floor(value / this.period);
    const place = value - base;
    let below = 0;
    let above = steps.length - 1;
    while (above - below > 1) {
      const middle = (below + above) >> 1;
      if (steps[middle] <= place) below = middle;
      else above = middle;
    }
    const goesDown = place - steps[below] <= steps[above] - place + TIE * this.period;
    return base + steps[goesDown ? below : above];
  }
}

/** A Scala scale in semitones. */
export function gridOfScale({ ratios }: Scale): PitchGrid {
  const degrees = ratios.map((ratio) => 12 * log2(ratio));
  const period = Math.abs(degrees[degrees.length - 1]);
  if (period > 0) return new PitchGrid([0, ...degrees.slice(0, -1)], period);
  throw new Error('its last pitch is 1/1, so it cannot repeat. End the scale with its period, such as 2/1.');
}
