import { expect, test } from 'vitest';
import { Kernels } from '../simd/kernels.ts';
import { resample } from './resample.ts';
import { SliceReader } from './slice-reader.ts';

const tone = (seconds) => Math.sin(2 * Math.PI * 440 * seconds);
const samples = Float32Array.from({ length: 8820 }, (_, frame) => tone(frame / 44_100));
const errorOf = (got, wanted) =>
  Math.max(...Array.from(got, (sample, frame) => Math.abs(sample - wanted(frame))));

test.each([false, true])('a slice is read at its ratio (reversed: %s)', (reversed) => {
  const output = new Float32Array(128);
  const slice = { samples, sampleRate: 44_100, start: 0.05, ratio: 1.5 };
  new SliceReader(new Kernels(), 48_000).read(slice, 0.02, output, reversed);
  const wanted = (frame) => tone(0.05 + 1.5 * (0.02 + (reversed ? -frame : frame) / 48_000));
  expect(errorOf(output, wanted)).toBeLessThan(1e-3);
});

test.each([8000, 48_000])('a tone resampled to %i Hz keeps its length and phase', (rate) => {
  const result = resample(samples, 44_100, rate);
  expect(result).toHaveLength(0.2 * rate);
  expect(errorOf(result.subarray(200, 1200), (frame) => tone((frame + 200) / rate))).toBeLessThan(1e-4);
});
