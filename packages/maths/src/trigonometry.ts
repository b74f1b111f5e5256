import { productError } from './exact.ts';

// A quarter turn in three parts, each of which is what those before it lack.
const QUARTER = Math.PI / 2;
const QUARTER_LOW = 6.123233995736766e-17;
const QUARTER_LOWEST = -1.4973849048591698e-33;

/** From here on three parts are too few. Such an angle has at most 12 bits after the point. */
const HUGE_ANGLE = 2 ** 40;
const FRACTION_BITS = 1200n;
let longQuarter: bigint | undefined;

/** sin(x + low + quarters π / 2) by Taylor's series, for |x| up to π / 4 and a far smaller `low`. */
function sineNear(quarters: number, x: number, low: number): number {
  const value = quarters & 1 ? cosineSeries(x, low) : sineSeries(x, low);
  return quarters & 2 ? -value : value;
}

function sineSeries(x: number, low: number): number {
  const z = x * x;
  const z2 = z * z;
  const fifth = 1 / 120 - z * (1 / 5040) + z2 * (1 / 362_880 - z * (1 / 39_916_800));
  const thirteenth = 1 / 6_227_020_800 - z * (1 / 1_307_674_368_000) + z2 * (1 / 355_687_428_096_000);
  return x + (x * z * (z * (fifth + z2 * z2 * thirteenth) - 1 / 6) + low * (1 - 0.5 * z));
}

function cosineSeries(x: number, low: number): number {
  const z = x * x;
  const z2 = z * z;
  const fourth = 1 / 24 - z * (1 / 720) + z2 * (1 / 40_320 - z * (1 / 3_628_800));
  const twelfth = 1 / 479_001_600 - z * (1 / 87_178_291_200) + z2 * (1 / 20_922_789_888_000);
  const head = 1 - 0.5 * z;
  return head + (1 - head - 0.5 * z + (z2 * (fourth + z2 * z2 * twelfth) - x * low));
}

/** atan(1 / n) in fixed point. */
function longArccotangent(n: bigint): bigint {
  let sum = 0n;
  for (let odd = 1n, power = (1n << FRACTION_BITS) / n; power !== 0n; odd += 2n, power /= -n * n) {
    sum += power / odd;
  }
  return sum;
}

/** Takes off the whole turns in fixed point, with π from Machin's formula. */
function sineOfHuge(angle: number, shift: number): number {
  if (!Number.isFinite(angle)) return NaN;
  longQuarter ??= 8n * longArccotangent(5n) - 2n * longArccotangent(239n);
  const fraction = BigInt((angle % 1) * 2 ** 12) << (FRACTION_BITS - 12n);
  const long = (BigInt(Math.trunc(angle)) << FRACTION_BITS) + fraction;
  const quarters = (2n * long + (angle < 0 ? -longQuarter : longQuarter)) / (2n * longQuarter);
  const rest = (long - quarters * longQuarter) >> (FRACTION_BITS - 200n);
  const x = Number(rest);
  return sineNear(Number(quarters & 3n) + shift, x / 2 ** 200, Number(rest - BigInt(x)) / 2 ** 200);
}

/** The sine of an angle plus `shift` quarter turns. */
function shiftedSine(angle: number, shift: number): number {
  if (!(Math.abs(angle) < HUGE_ANGLE)) return sineOfHuge(angle, shift);
  const quarters = Math.floor(angle * (1 / QUARTER) + 0.5);
  const head = angle - quarters * QUARTER - productError(quarters, QUARTER);
  const rest = quarters * QUARTER_LOW;
  const x = head - rest;
  const low = head - x - rest - productError(quarters, QUARTER_LOW) - quarters * QUARTER_LOWEST;
  return sineNear((quarters & 3) + shift, x, low);
}

/** The sine of an angle in radians. */
export const sin = (angle: number): number => (angle === 0 ? angle : shiftedSine(angle, 0));

/** The cosine of an angle in radians. */
export const cos = (angle: number): number => shiftedSine(angle, 1);

/** The tangent of an angle in radians. */
export const tan = (angle: number): number => sin(angle) / cos(angle);
