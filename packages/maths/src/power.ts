import { productError } from './exact.ts';
import { expOfSum, LARGEST_EXPONENT, outOfRange } from './exponential.ts';
import { longLog } from './logarithm.ts';

function powerOfMagnitude(base: number, exponent: number): number {
  if (base === 1) return Number.isFinite(exponent) ? 1 : NaN;
  if (!(base > 0 && base < Infinity)) return outOfRange(base === 0 ? -exponent : base * exponent);
  const logarithm = longLog(base);
  const high = exponent * logarithm[0];
  if (!(Math.abs(high) < LARGEST_EXPONENT)) return outOfRange(high);
  return expOfSum(high, productError(exponent, logarithm[0]) + exponent * logarithm[1]);
}

/** `base ** exponent`, with the same special cases. A result that a number can hold exactly is exact. */
export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (exponent === 1) return base;
  if (exponent === 0) return 1;
  const magnitude = powerOfMagnitude(Math.abs(base), exponent);
  if (base > 0 || Object.is(base, 0)) return magnitude;
  if (Math.floor(exponent) !== exponent) return base === 0 || base === -Infinity ? magnitude : NaN;
  return Math.abs(exponent % 2) === 1 ? -magnitude : magnitude;
}
