import type { NumberSpec } from '@grainloom/core';
import { exp2, log, log10, log2, pow } from '@grainloom/maths';

// A position runs from 0 at a slider's left end to 1 at its right.

/** A logarithm cannot reach 0, so such a slider turns linear below this share of its span. */
const LINEAR_SHARE = 1e-3;
/** Whole numbers are stepped one by one up to this span. */
const WIDEST_COUNTED_SPAN = 256;
const KEY_STEP = 0.01;

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

export const endsOf = (spec: NumberSpec): readonly [number, number] => spec.slider ?? [spec.min, spec.max];

/** What is added to a value before its logarithm is taken. Undefined for a linear slider. */
function logOffsetOf(spec: NumberSpec): number | undefined {
  if (spec.scale !== 'log' && !spec.powerOfTwo) return undefined;
  const [low, high] = endsOf(spec);
  return low > 0 ? 0 : Math.max((high - low) * LINEAR_SHARE, spec.integer ? 1 : 0) - low;
}

function round(spec: NumberSpec, value: number, steps: number): number {
  const [low, high] = endsOf(spec);
  if (spec.powerOfTwo) return exp2(Math.round(log2(value)));
  const isWide = logOffsetOf(spec) !== undefined && high > 2 * low;
  const decimals = clamp(-Math.floor(log10((high - low) / steps)), 0, 20);
  const rounded = Number(isWide ? value.toPrecision(3) : value.toFixed(decimals));
  // Adding 0 turns -0 into 0.
  return (spec.integer ? Math.round(rounded) : rounded) + 0;
}

export function positionOf(spec: NumberSpec, value: number): number {
  const [low, high] = endsOf(spec);
  if (high === low) return 0;
  const offset = logOffsetOf(spec);
  const within = clamp(value, low, high);
  if (offset === undefined) return (within - low) / (high - low);
  return log((within + offset) / (low + offset)) / log((high + offset) / (low + offset));
}

/** A round value, of which a linear slider has at least `steps`. */
export function valueAt(spec: NumberSpec, position: number, steps = 100): number {
  const [low, high] = endsOf(spec);
  if (position <= 0) return low;
  if (position >= 1) return high;
  const offset = logOffsetOf(spec);
  const exact =
    offset === undefined
      ? low + position * (high - low)
      : (low + offset) * pow((high + offset) / (low + offset), position) - offset;
  return clamp(round(spec, exact, steps), low, high);
}

/** The slider, or for a value past one of its ends a longer one that holds it with room to spare. */
export function widenedTo(spec: NumberSpec, value: number): NumberSpec {
  const [low, high] = endsOf(spec);
  if (value >= low && value <= high) return spec;
  const beyond = (end: number): number => {
    const far = logOffsetOf(spec) === 0 && value > 0 ? value * (value > end ? 2 : 0.5) : 2 * value - end;
    return clamp(far, spec.min, spec.max);
  };
  const slider = value > high ? ([low, beyond(high)] as const) : ([beyond(low), high] as const);
  return { ...spec, slider, ...(value < 0 && { scale: undefined }) };
}

/** The value after some key steps, negative for down. It moves that way unless the slider ends there. */
export function stepFrom(declared: NumberSpec, value: number, steps: number): number {
  const spec = widenedTo(declared, value);
  const [low, high] = endsOf(spec);
  const direction = Math.sign(steps);
  if (direction > 0 ? value >= high : value <= low) return value;
  if (spec.integer && !spec.powerOfTwo && high - low <= WIDEST_COUNTED_SPAN)
    return clamp(value + steps, low, high);
  for (let position = positionOf(spec, value) + steps * KEY_STEP; ; position += direction * KEY_STEP) {
    const next = valueAt(spec, position);
    if (Math.sign(next - value) === direction) return next;
  }
}
