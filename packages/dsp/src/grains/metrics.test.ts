import fc from 'fast-check';
import { expect, test } from 'vitest';
import { levelSet } from './level-sets.ts';
import { grainDistance, GRAIN_METRICS } from './metrics.ts';
import { sortPartials } from './partials.ts';

const partialsOf = (frequencies, memberships = [1]) =>
  frequencies.map((frequency, rank) => ({ frequency, membership: memberships[rank] }));

const partial = fc.record({
  frequency: fc.nat(1000),
  amplitude: fc.constant(1),
  membership: fc.nat(10).map((tenths) => tenths / 10),
  phase: fc.constant(0),
});
const grain = fc.array(partial, { minLength: 1, maxLength: 6 }).map(sortPartials);

test.each(GRAIN_METRICS)('%s is 0 from itself, symmetric, and obeys the triangle inequality', (metric) => {
  const law = fc.property(grain, grain, grain, (a, b, c) => {
    expect(grainDistance(metric, a, a)).toBe(0);
    expect(grainDistance(metric, a, b)).toBe(grainDistance(metric, b, a));
    expect(grainDistance(metric, a, c)).toBeLessThanOrEqual(
      grainDistance(metric, a, b) + grainDistance(metric, b, c) + 1e-9,
    );
  });
  fc.assert(law, { seed: 1, numRuns: 300 });
});

test('hausdorff agrees with its definition, and the mean is within the supremum', () => {
  const law = fc.property(grain, grain, (a, b) => {
    const gaps = (from: typeof a, to: typeof a) =>
      from.map((x) => Math.min(...to.map((y) => Math.abs(x.frequency - y.frequency))));
    expect(grainDistance('hausdorff', a, b)).toBe(Math.max(...gaps(a, b), ...gaps(b, a)));
    expect(grainDistance('fuzzy-mean', a, b)).toBeLessThanOrEqual(grainDistance('fuzzy-sup', a, b) + 1e-9);
  });
  fc.assert(law, { seed: 1, numRuns: 300 });
});

test.each([
  [
    [0.5, 0.125],
    [800, 800, 200],
  ],
  [
    [1, 0],
    [800, 0, 0],
  ],
  [
    [0, 0],
    [800, 800, 800],
  ],
])('weighs a far partial by the memberships %j', (memberships, distances) => {
  const far = partialsOf([100, 900], memberships);
  expect(GRAIN_METRICS.map((metric) => grainDistance(metric, far, partialsOf([100])))).toEqual(distances);
});

test('an empty grain is near only to another', () => {
  expect(grainDistance('hausdorff', [], [])).toBe(0);
  expect(grainDistance('fuzzy-mean', [], partialsOf([100]))).toBe(Infinity);
});

test('a level set is measured against the largest membership', () => {
  const partials = [0.1, 0.3, 0.05].map((membership, frequency) => ({ frequency, membership }));
  expect(levelSet(partials, 1 / 3)).toEqual(partials.slice(0, 2));
  expect(levelSet(partials, 1)).toEqual([partials[1]]);
});
