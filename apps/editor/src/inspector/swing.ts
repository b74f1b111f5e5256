import type { NumberSpec } from '@grainloom/core';
import { positionOf, stepFrom, valueAt, widenedTo } from '@grainloom/host/slider-scale';
import { clamp } from '../ui/clamp.ts';

// How far a modulation strays is measured along the parameter's slider, so it suits any unit.

const WAVE_REACH = 0.1;
const KNOB_REACH = 0.25;

export interface Swing {
  readonly centre: number;
  /** To either side: in the parameter's unit, or in semitones if `isRatio`. */
  readonly depth: number;
  readonly isRatio: boolean;
  /** Where the present value lies: -1 at the bottom, 0 in the centre, 1 at the top. */
  readonly start: number;
}

const rounded = (value: number): number => Number(value.toPrecision(3));

/** The value a share of the slider away. It differs from `value` unless the slider ends there. */
function away(slider: NumberSpec, value: number, share: number): number {
  const far = valueAt(slider, positionOf(slider, value) + share);
  return (far - value) * share > 0 ? far : stepFrom(slider, value, Math.sign(share));
}

/** It narrows near an end of the slider, and at the very end it goes to one side. */
export function swingAround(spec: NumberSpec, value: number, mayBeRatio: boolean): Swing {
  const slider = widenedTo(spec, value);
  const isRatio = mayBeRatio && spec.scale === 'log' && value > 0;
  const distanceTo = (other: number): number =>
    Math.abs(isRatio ? 12 * Math.log2(Math.max(other, 0) / value) : other - value);
  const [down, up] = [-WAVE_REACH, WAVE_REACH].map((share) => distanceTo(away(slider, value, share)));
  if (down > 0 && up > 0) return { centre: value, depth: rounded(Math.min(down, up)), isRatio, start: 0 };
  const start = down > 0 ? 1 : -1;
  const depth = rounded(distanceTo(away(slider, value, -2 * start * WAVE_REACH)) / 2);
  const centre = isRatio ? value * 2 ** ((-start * depth) / 12) : value - start * depth;
  return { centre: Number(centre.toPrecision(6)), depth, isRatio, start };
}

/** The value at a place in the swing, from -1 to 1. */
export function valueIn({ centre, depth, isRatio }: Swing, place: number): number {
  return Number((isRatio ? centre * 2 ** ((place * depth) / 12) : centre + place * depth).toPrecision(4));
}

/** Half of the slider, with the value as near to its middle as the ends allow. */
export function knobRangeAround(spec: NumberSpec, value: number): [number, number] | undefined {
  const slider = widenedTo(spec, value);
  const position = positionOf(slider, value);
  const middle = clamp(position, KNOB_REACH, 1 - KNOB_REACH);
  const end = (side: number): number =>
    middle + side * KNOB_REACH === position
      ? value
      : away(slider, value, middle + side * KNOB_REACH - position);
  return end(-1) < end(1) ? [end(-1), end(1)] : undefined;
}
