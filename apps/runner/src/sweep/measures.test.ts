import { expect, it } from 'vitest';
import { TakeMeter } from './measures.ts';

const RATE = 48_000;

function measure(wave, length = 16 * 4096) {
  const meter = new TakeMeter(2, RATE);
  for (let start = 0; start < length; start += 128) {
    const left = Float32Array.from({ length: 128 }, (_, frame) => wave(start + frame));
    meter.add({ channels: [left, left.map((sample) => -sample)], frames: Math.min(128, length - start) });
  }
  return meter.finish();
}

const sine = (hz, frame) => Math.sin((2 * Math.PI * hz * frame) / RATE);

it('finds the frequency of a steady tone, and no change', () => {
  const { centroid, change } = measure((frame) => sine(1100, frame));
  expect(Math.abs(centroid - 1100)).toBeLessThan(2);
  expect(change).toBeLessThan(1e-4);
});

it('gives two tones in turn a centroid between them, and a change of one half', () => {
  const { centroid, change } = measure((frame) => sine(frame < 8 * 4096 ? 1100 : 4500, frame));
  expect(Math.abs(centroid - 2800)).toBeLessThan(3);
  expect(change).toBeCloseTo(0.5, 3);
});

it('finds a peak that no sample is on, and ignores what follows the last frame', () => {
  const swell = (frame) => (frame < 1000 ? Math.sin((Math.PI * frame) / 1000) : 9);
  expect(measure((frame) => swell(frame) * sine(RATE / 4, frame + 0.5), 1000).truePeak).toBeCloseTo(1, 2);
});

it('gives silence no centroid', () => {
  expect(measure(() => 0)).toEqual({ truePeak: 0, centroid: null, change: null });
});
