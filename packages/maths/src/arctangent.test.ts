import { expect, it } from 'vitest';
import { atan, atan2 } from './arctangent.ts';

const SIZES = [1e-300, 1e-9, 0.2, 0.77, 1, 1.01, 3, 1e9];
const VALUES = [...SIZES, ...SIZES.map((size) => -size)];

it('gives the arctangent to 15 digits', () => {
  for (const x of [...VALUES, Infinity]) expect(Math.abs(atan(x) / Math.atan(x) - 1)).toBeLessThan(1e-15);
});

it('gives the angle of a point in each quadrant and on each axis', () => {
  for (const y of [0, ...VALUES])
    for (const x of [0, ...VALUES]) expect(atan2(y, x)).toBeCloseTo(Math.atan2(y, x), 14);
});
