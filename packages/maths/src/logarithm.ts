import { LN2_HEAD, LN2_LOW, LN2_REST, productError, timesPowerOfTwo } from './exact.ts';

// log10(2) in two parts, like ln(2).
const LOG10_2_HEAD = 1_292_913_986 / 2 ** 32;
const LOG10_2_REST = 1.1451100898021838e-10;
/** What 1 / 3 loses by rounding. */
const THIRD_LOW = 2 ** -54 / 3;

const SMALLEST_NORMAL = 2.2250738585072014e-308;
const bits = new DataView(new ArrayBuffer(8));
/** The last result of `longLog`, as a rounded value and what rounding took from it. */
const parts = new Float64Array(2);

/** The exponent of the power of two that is nearest to x by ratio. */
function nearestOctave(x: number): number {
  const isTiny = x < SMALLEST_NORMAL;
  bits.setFloat64(0, (isTiny ? x * 2 ** 64 : x) * Math.SQRT1_2);
  return (bits.getUint16(0) >> 4) - (isTiny ? 1022 + 64 : 1022);
}

/** (atanh(s) - s - s^3 / 3) / s^5, given z = s^2 up to 0.03. */
function seriesTail(z: number): number {
  const z2 = z * z;
  const z4 = z2 * z2;
  const fifth = 1 / 5 + z * (1 / 7) + z2 * (1 / 9 + z * (1 / 11));
  const thirteenth = 1 / 13 + z * (1 / 15) + z2 * (1 / 17 + z * (1 / 19));
  return fifth + z4 * (thirteenth + z4 * (1 / 21 + z * (1 / 23) + z2 * (1 / 25)));
}

/**
 * The natural logarithm of a finite x above 0, to about 64 bits, since `pow` magnifies its error. With
 * x = 2^octaves m, it is octaves ln(2) + 2 atanh(s), where s = (m - 1) / (m + 1). The result is reused.
 */
export function longLog(x: number): Float64Array {
  const octaves = nearestOctave(x);
  const above = timesPowerOfTwo(x, -octaves) - 1;
  const divisor = 2 + above;
  const s = above / divisor;
  const sLow = (above - s * divisor - productError(s, divisor) - s * (2 - divisor + above)) / divisor;

  const square = s * s;
  const cube = square * s;
  const cubeLow = productError(square, s) + productError(s, s) * s;
  const term = cube * (1 / 3);
  const termLow = productError(cube, 1 / 3) + cube * THIRD_LOW + cubeLow * (1 / 3);
  const atanh = s + term;
  const atanhLow = s - atanh + term + termLow + sLow / (1 - square) + cube * square * seriesTail(square);

  const whole = octaves * Math.LN2;
  const sum = whole + 2 * atanh;
  const low = whole - sum + 2 * atanh + 2 * atanhLow + productError(octaves, Math.LN2) + octaves * LN2_LOW;
  parts[0] = sum + low;
  parts[1] = sum - parts[0] + low;
  return parts;
}

/** The logarithm to a base in which 2 has the logarithm `head + rest`, and e has `scale`. */
function logTo(x: number, head: number, rest: number, scale: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x < 0 ? NaN : x;
  const octaves = nearestOctave(x);
  const above = timesPowerOfTwo(x, -octaves) - 1;
  const s = above / (2 + above);
  const z = s * s;
  const natural = above - s * (above - 2 * z * (1 / 3 + z * seriesTail(z)));
  return octaves * head + (octaves * rest + scale * natural);
}

/** The natural logarithm. */
export const log = (x: number): number => logTo(x, LN2_HEAD, LN2_REST, 1);

/** The logarithm to base 2, exact for a power of two. */
export const log2 = (x: number): number => logTo(x, 1, 0, Math.LOG2E);

/** The logarithm to base 10, exact for a power of ten. */
export const log10 = (x: number): number => logTo(x, LOG10_2_HEAD, LOG10_2_REST, Math.LOG10E);
