import { LN2_HEAD, LN2_LOW, LN2_REST, productError, timesPowerOfTwo } from './exact.ts';

/** Past this, e^x is 0 or infinite. */
export const LARGEST_EXPONENT = 750;

/** e^x - 1 - x by Taylor's series, for |x| up to ln(2) / 2. */
function seriesTail(x: number): number {
  const x2 = x * x;
  const x4 = x2 * x2;
  const third = 1 / 6 + x * (1 / 24) + x2 * (1 / 120 + x * (1 / 720));
  const seventh = 1 / 5040 + x * (1 / 40_320) + x2 * (1 / 362_880 + x * (1 / 3_628_800));
  const eleventh = 1 / 39_916_800 + x * (1 / 479_001_600) + x2 * (1 / 6_227_020_800 + x / 87_178_291_200);
  return 0.5 * x2 + x2 * x * (third + x4 * (seventh + x4 * eleventh));
}

/** 2^octaves e^(x + low), for a small x. Only the last sum rounds much, so an exact result comes out exact. */
function scaledExp(octaves: number, x: number, low: number): number {
  const head = 1 + x;
  const tail = seriesTail(x);
  return timesPowerOfTwo(head + (1 - head + x + low * (head + tail) + tail), octaves);
}

/** e^(high + low), where `low` holds the bits that `high` has no room for. */
export function expOfSum(high: number, low: number): number {
  const octaves = Math.floor(high * Math.LOG2E + 0.5);
  const head = high - octaves * LN2_HEAD;
  const rest = low - octaves * LN2_REST;
  const x = head + rest;
  return scaledExp(octaves, x, head - x + rest);
}

/** The limit of an exponential on the side of x, or NaN for NaN. */
export const outOfRange = (x: number): number => (x < 0 ? 0 : x * Infinity);

/** e to the power of x. */
export function exp(x: number): number {
  return Math.abs(x) < LARGEST_EXPONENT ? expOfSum(x, 0) : outOfRange(x);
}

/** 2 to the power of x, exact for a whole x. */
export function exp2(x: number): number {
  if (!(Math.abs(x) < LARGEST_EXPONENT * Math.LOG2E)) return outOfRange(x);
  const octaves = Math.floor(x + 0.5);
  const rest = x - octaves;
  return scaledExp(octaves, rest * Math.LN2, productError(rest, Math.LN2) + rest * LN2_LOW);
}

/** The hyperbolic tangent. */
export function tanh(x: number): number {
  const twice = 2 * Math.abs(x);
  if (twice > 40) return Math.sign(x);
  // Near 0, taking 1 from the exponential would leave few digits.
  const growth = twice < Math.LN2 / 2 ? twice + seriesTail(twice) : exp(twice) - 1;
  return (Math.sign(x) * growth) / (growth + 2);
}
