import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BLOCK, noise } from '../effects/bench.test-support.ts';
import { Interleaver } from './interleaver.ts';

const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);

test('blocks of any length are interleaved and measured, across batches', () => {
  const lengths = fc.array(fc.oneof(fc.constant(BLOCK), fc.nat(BLOCK)), { minLength: 14, maxLength: 20 });
  const law = fc.property(fc.constantFrom(1, 2, 5, 64), lengths, (count, frames) => {
    const channels = Array.from({ length: count }, (_, at) => noise(BLOCK, at + 1).map((x) => 1.5 * x));
    const batches: number[][] = [];
    const interleaver = new Interleaver(count, (samples) => batches.push([...samples]));
    for (const length of frames) interleaver.add(channels, length);
    interleaver.flush();
    const taken = channels.map((samples) => frames.flatMap((length) => [...samples.subarray(0, length)]));
    const expected = taken[0].flatMap((_, frame) => taken.map((samples) => samples[frame]));
    expect(batches.flat().join()).toBe(expected.join());
    expect(interleaver.levels).toEqual({
      peak: expected.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0),
      clipped: expected.filter((sample) => Math.abs(sample) > 1).length,
    });
    interleaver.totals.forEach(({ sum }, channel) => expect(sum).toBeCloseTo(sumOf(taken[channel]), 9));
  });
  fc.assert(law, { seed: 1, numRuns: 12 });
});

test('the travel of a zigzag is its steps, and full scale is not past it', () => {
  const interleaver = new Interleaver(1, () => {});
  interleaver.add([Float32Array.from({ length: BLOCK }, (_, frame) => (frame % 2 ? 1 : -1))], BLOCK);
  expect(interleaver.totals).toEqual([{ peak: 1, clipped: 0, sum: 0, travel: 2 * (BLOCK - 1) }]);
});
