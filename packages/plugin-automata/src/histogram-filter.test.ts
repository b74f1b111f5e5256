import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { histogramFilter } from './histogram-filter.ts';

const RATE = 16_000;
const sine = (hertz) => (time) => Math.sin(2 * Math.PI * hertz * time);
const run = (setup) => runNode(histogramFilter, { sampleRate: RATE, duration: 0.5, ...setup });

/** The amplitude of the last tenth of a second. */
const amplitudeOf = ({ outputs }) =>
  Math.sqrt((2 * outputs.out[0].slice(-1600).reduce((sum, sample) => sum + sample * sample, 0)) / 1600);

/** The size of a sum of analogue band passes, at the frequencies to which the bilinear transform takes these. */
function responseAt(hertz, bands, q) {
  const warp = (frequency) => Math.tan((Math.PI * frequency) / RATE);
  let [real, imaginary] = [0, 0];
  for (const [centre, gain] of bands) {
    const detuning = q * (warp(hertz) / warp(centre) - warp(centre) / warp(hertz));
    real += gain / (1 + detuning ** 2);
    imaginary += (gain * detuning) / (1 + detuning ** 2);
  }
  return Math.hypot(real, imaginary);
}

describe('histogram.filter', () => {
  it.each([300, 7900])('has a gain of 1 at a centre of %i Hz', async (fundamental) => {
    const result = await run({ params: { histogram: [1], fundamental }, inputs: { in: sine(fundamental) } });
    expect(amplitudeOf(result)).toBeCloseTo(1, 2);
  });

  it.each([500, 530, 1000, 2500])(
    'adds its bands at %i Hz, but for those past half the rate',
    async (hertz) => {
      const params = {
        histogram: [0.5, 0.25, 9],
        gains: [1, 3],
        mapping: 'list',
        frequencies: [500, 1000, 8000],
        q: 8,
      };
      const bands = [
        [500, 0.5],
        [1000, 0.75],
      ];
      expect(amplitudeOf(await run({ params, inputs: { in: sine(hertz) } }))).toBeCloseTo(
        responseAt(hertz, bands, 8),
        4,
      );
    },
  );

  it('follows a moving fundamental and a stream of vectors', async () => {
    const histogram = [
      { time: 0, duration: 0.1, values: [1] },
      { time: 0.1, duration: 0.1, values: [0, 0.5] },
      { time: 0.2, duration: 9, values: [0, 0.5] },
    ];
    const fundamental = (time) => Math.min(200 + 2000 * time, 500);
    expect(amplitudeOf(await run({ inputs: { in: sine(1000), histogram, fundamental } }))).toBeCloseTo(
      0.5,
      3,
    );
  });

  it('rings out after its input, each channel by itself', async () => {
    const { outputs, ended } = await run({
      params: { histogram: [1], fundamental: 1000 },
      inputs: { in: [[1], [0]] },
    });
    const [left, right] = outputs.out;
    expect(ended).toBe(true);
    expect(left.length / RATE).toBeGreaterThan(0.04);
    expect(Math.max(...left.slice(-32).map(Math.abs))).toBeLessThan(2e-5);
    expect(right.every((sample) => sample === 0)).toBe(true);
  });

  it('ends with its histogram', async () => {
    const { outputs } = await run({
      inputs: { in: sine(110), histogram: [{ time: 0, duration: 0.1, values: [1] }] },
    });
    expect(outputs.out[0]).toHaveLength(0.12 * RATE);
  });
});
