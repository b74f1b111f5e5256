import type { GrainPartial } from '@grainloom/core';
import { runNode } from '@grainloom/core/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzyMerge } from './fuzzy-merge.ts';
import { CoreMerger, POOL_LIMIT } from './maths/core-merger.ts';
import { comparePartials } from './maths/partials.ts';
import { frequenciesOf, partialsOf, streamOf } from './grains.test-support.ts';

function mergeByDefinition(recent: GrainPartial[][]) {
  const all = recent.flat();
  const mean = all.reduce((sum, { frequency }) => sum + frequency, 0) / all.length;
  return [...new Map(all.map((partial) => [JSON.stringify(partial), partial])).values()]
    .sort((a, b) => Math.abs(a.frequency - mean) - Math.abs(b.frequency - mean) || comparePartials(a, b))
    .slice(0, recent.at(-1)?.length)
    .sort(comparePartials);
}

test('takes the partials nearest the mean, and keeps the rest of the grain', async () => {
  const grains = streamOf(partialsOf([100, 400]), partialsOf([300, 800]), partialsOf([900]));
  const { outputs } = await runNode(fuzzyMerge, { inputs: { grains } });
  expect(outputs.grains.map(frequenciesOf)).toEqual([[100, 400], [300, 400], [400]]);
  expect(outputs.grains[2]).toEqual({ ...grains[2], partials: partialsOf([400]) });
});

test('agrees with the definition, through ties and repeats', () => {
  const partial = fc.record({
    frequency: fc.nat(6),
    amplitude: fc.nat(2),
    membership: fc.constant(1),
    phase: fc.nat(1),
  });
  const streams = fc.array(fc.array(partial, { maxLength: 5 }), { minLength: 1 });
  const law = fc.property(streams, fc.nat(4), (stream, window) => {
    const merger = new CoreMerger(window);
    stream.forEach((partials, step) => {
      expect(merger.merge(partials)).toEqual(mergeByDefinition(stream.slice(0, step + 1).slice(-window)));
    });
  });
  fc.assert(law, { seed: 1, numRuns: 300 });
});

test('an endless window forgets only the partials furthest from the mean', () => {
  const merger = new CoreMerger(0);
  for (let offset = POOL_LIMIT; offset > 0; offset--)
    merger.merge(partialsOf([10_000 - offset, 10_000 + offset]));
  const pool = frequenciesOf({ partials: merger.merge(partialsOf(Array(2 * POOL_LIMIT).fill(10_000))) });
  expect(pool).toEqual(Array.from({ length: POOL_LIMIT }, (_, index) => 10_000 - POOL_LIMIT / 2 + index));
});

test('partials keep their motion, and are distinct if only that differs', async () => {
  const [still] = partialsOf([100]);
  const grains = streamOf([still, { ...still, glide: 2 }, { ...still, glide: 2, swell: 3 }]);
  expect((await runNode(fuzzyMerge, { inputs: { grains } })).outputs.grains).toEqual(grains);
});
