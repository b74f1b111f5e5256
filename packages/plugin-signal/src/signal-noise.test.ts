import { runNode } from '@grainloom/core/testing';
import { SpectrumAnalyser } from '@grainloom/dsp';
import { describe, expect, it } from 'vitest';
import { signalNoise } from './signal-noise.ts';

const mean = (values: Float32Array | Float64Array) =>
  [...values].reduce((sum, value) => sum + value) / values.length;

describe('signal.noise', () => {
  it('is white', async () => {
    const [out] = (await runNode(signalNoise)).outputs.out;
    const powers = new SpectrumAnalyser(32_768).amplitudes(out).map((amplitude) => amplitude ** 2);
    for (let start = 0; start < 16_384; start += 2048) {
      expect(
        Math.abs(10 * Math.log10(mean(powers.subarray(start, start + 2048)) / mean(powers))),
      ).toBeLessThan(0.75);
    }
  });

  it('is uniform within its amplitude of its offset', async () => {
    const [out] = (await runNode(signalNoise, { params: { amplitude: 2, offset: 5 } })).outputs.out;
    const sorted = out.toSorted();
    for (const share of [0, 0.25, 0.5, 0.75, 1])
      expect(sorted[Math.round(share * (out.length - 1))]).toBeCloseTo(3 + 4 * share, 1);
  });

  it('is independent in each channel', async () => {
    const ones = new Float32Array(48_000).fill(1);
    const [left, right] = (await runNode(signalNoise, { inputs: { amplitude: [ones, ones] } })).outputs.out;
    expect(mean(left.map((sample, frame) => sample * right[frame]))).toBeCloseTo(0, 2);
  });

  it('glides along an S-curve', async () => {
    const [out] = (
      await runNode(signalNoise, {
        params: { rate: 10, motion: 'gliding', amplitude: 3, offset: 1 },
        duration: 0.2,
      })
    ).outputs.out;
    const expected = (share: number) => out[0] + (out[4800] - out[0]) * share * share * (3 - 2 * share);
    expect(
      Math.max(...out.subarray(0, 4800).map((sample, frame) => Math.abs(sample - expected(frame / 4800)))),
    ).toBeLessThan(1e-6);
  });

  it('steps on time, or glides through the same values', async () => {
    const [stepped] = (await runNode(signalNoise, { params: { rate: 5 } })).outputs.out;
    const [gliding] = (await runNode(signalNoise, { params: { rate: 5, motion: 'gliding' } })).outputs.out;
    const steps = [...stepped.keys()].filter((frame) => stepped[frame] !== stepped[frame - 1]);
    expect(steps).toEqual([0, 9600, 19_200, 28_800, 38_400]);
    for (const frame of steps) expect(gliding[frame]).toBeCloseTo(stepped[frame], 6);
    expect(
      Math.max(...gliding.subarray(1).map((sample, frame) => Math.abs(sample - gliding[frame]))),
    ).toBeLessThan(3 / 9600);
  });
});
