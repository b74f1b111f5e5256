import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as maths from './index.ts';

const { cos, exp, exp2, log, log10, log2, pow, sin } = maths;
const SEEDED = { seed: 1, numRuns: 3000 };
const SPECIAL = [NaN, 0, -0, Infinity, -Infinity];

const ordinal = (x) => new BigInt64Array(Float64Array.of(x).buffer)[0];
/** The engine's own functions are an independent reference, themselves within an ulp or two. */
const isNear = (ours, theirs, ulps) =>
  Object.is(ours, theirs) || Math.abs(Number(ordinal(ours) - ordinal(theirs))) <= ulps;
const evenlyTo = (most) => fc.noBias(fc.integer()).map((whole) => (whole / 2 ** 31) * most * 0.9999999);
const anyNumber = fc.oneof(fc.double(), evenlyTo(2), evenlyTo(40), evenlyTo(1100), evenlyTo(2 ** 42));
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

test.each([
  ['exp', Math.exp, 1],
  ['exp2', (x) => 2 ** x, 1],
  ['log', Math.log, 1],
  ['log2', Math.log2, 2],
  ['log10', Math.log10, 2],
  ['sin', Math.sin, 1],
  ['cos', Math.cos, 1],
  ['tan', Math.tan, 3],
  ['tanh', Math.tanh, 4],
])('%s agrees with the engine', (name, reference, ulps) => {
  const ours = { ...maths }[name];
  for (const x of SPECIAL) expect(ours(x), `at ${x}`).toBe(reference(x));
  fc.assert(
    fc.property(anyNumber, (x) => isNear(ours(x), reference(x), ulps)),
    SEEDED,
  );
});

test('pow agrees with the engine, in its special cases too', () => {
  const values = [...SPECIAL, 1, -1, 2, -2, 3, -3, 0.5, -0.5, 1e308, -1e308, 5e-324];
  for (const x of values) {
    for (const y of values) expect(isNear(pow(x, y), x ** y, 1), `${x} to the ${y}`).toBe(true);
  }
  fc.assert(
    fc.property(anyNumber, anyNumber, (x, y) => isNear(pow(x, y), x ** y, 2)),
    SEEDED,
  );
});

test('whole powers and their roots are exact', () => {
  for (const base of range(2, 300)) {
    for (let exponent = 1, power = base; power < 2 ** 53; exponent++, power *= base) {
      expect(pow(-base, exponent)).toBe(exponent % 2 ? -power : power);
      expect(pow(base * base, exponent / 2)).toBe(power);
    }
  }
});

test('powers of two and of ten, and their logarithms, are exact', () => {
  for (let exponent = -1074, power = Number.MIN_VALUE; exponent < 1024; exponent++, power *= 2) {
    expect([exp2(exponent), pow(2, exponent), log2(power)]).toEqual([power, power, exponent]);
  }
  for (const exponent of range(-300, 300)) expect(log10(Number(`1e${exponent}`))).toBe(exponent);
  for (const exponent of range(0, 22)) expect(pow(10, exponent)).toBe(Number(`1e${exponent}`));
});

test('gives the landmarks exactly', () => {
  expect([exp(0), exp(1), log(1), log(Math.E), log(2)]).toEqual([1, Math.E, 0, 1, Math.LN2]);
  expect([cos(0), sin(Math.PI / 2), cos(Math.PI)]).toEqual([1, 1, -1]);
});

test('keeps its digits next to a zero of the sine', () => {
  for (const turns of [...range(1, 500), 1e6, 1e9, 1e11, 1e15]) {
    expect(isNear(sin(turns * Math.PI), Math.sin(turns * Math.PI), 1), `${turns}`).toBe(true);
  }
});
