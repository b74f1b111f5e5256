/** What `Math.LN2` lacks of the true value. */
export const LN2_LOW = 2.3190468138462996e-17;

/** ln(2) in two parts. The first has 32 bits, so its product with a number of octaves is exact. */
export const LN2_HEAD = Math.floor(Math.LN2 * 2 ** 32) / 2 ** 32;
export const LN2_REST = Math.LN2 - LN2_HEAD + LN2_LOW;

const SPLITTER = 2 ** 27 + 1;

/**
 * What rounding took from `a * b`, exactly, for factors below 2^996. See Dekker, "A floating-point technique
 * for extending the available precision".
 */
export function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

const LARGEST_SCALE = 550;
const POWERS_OF_TWO = new Float64Array(2 * LARGEST_SCALE + 1);
for (let exponent = 0, power = 1; exponent <= LARGEST_SCALE; exponent++, power *= 2) {
  POWERS_OF_TWO[LARGEST_SCALE + exponent] = power;
  POWERS_OF_TWO[LARGEST_SCALE - exponent] = 1 / power;
}

/** For a whole exponent within ±1100. It takes two steps, since the power itself may be out of range. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  const half = exponent >> 1;
  return value * POWERS_OF_TWO[LARGEST_SCALE + half] * POWERS_OF_TWO[LARGEST_SCALE + (exponent | 0) - half];
}
