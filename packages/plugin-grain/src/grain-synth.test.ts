import { provide, Random } from '@grainloom/core';
import { runNode } from '@grainloom/core/testing';
import { Kernels } from '@grainloom/dsp';
import { describe, expect, it } from 'vitest';
import { grainSynth } from './grain-synth.ts';

const services = [provide(Kernels, () => new Kernels())];
const grainAt = (time, duration, frequency = 1000, more = {}) => ({
  time,
  duration,
  step: 0,
  state: 0,
  reversed: false,
  gain: 1,
  pan: 0,
  partials: [{ frequency, amplitude: 0.5, membership: 0.25, phase: 0.3 }],
  ...more,
});
const play = async (grains, params = {}, more = {}) =>
  (await runNode(grainSynth, { params: { channels: 1, ...params }, inputs: { grains, ...more }, services }))
    .outputs.out;
const rms = (samples) => Math.sqrt(samples.reduce((sum, x) => sum + x * x, 0) / samples.length);

describe('grain.synth', () => {
  it('follows the formula of a moving partial, which is silent from half the sample rate up', async () => {
    const partials = [{ frequency: 12_345, amplitude: 0.5, membership: 1, phase: 0.3, glide: 4, swell: 3 }];
    const [out] = await play([grainAt(0, 0.02, 0, { partials })], { window: 'rectangle' });
    const errors = Array.from(out, (sample, frame) => {
      const x = frame / 960;
      const turns = (12_345 * 0.02 * (4 ** x - 1)) / Math.log(4);
      return sample - (12_345 * 4 ** x < 24_000 ? (0.5 + x) * Math.sin(2 * Math.PI * turns + 0.3) : 0);
    });
    expect(rms(errors) / rms(out)).toBeLessThan(1e-3);
  });

  it('is wholly silent in a rest after a dense cloud', async () => {
    const cloud = Array.from({ length: 100 }, (_, index) => grainAt(index / 10_000, 0.03));
    const [out] = await play([...cloud, grainAt(0.1, 0.01)]);
    expect(rms(out.subarray(1916, 4800))).toBe(0);
  });

  it.each([false, true])('follows the formula between frames (reversed: %s)', async (reversed) => {
    const [start, duration] = [0.002_655_1, 0.012_34];
    const [out] = await play([grainAt(start, duration, 1000, { reversed, gain: 0.8 })], {
      gain: 1.5,
      emphasis: 0.4,
    });
    expect(out.length).toBe(Math.ceil((start + duration) * 48_000));
    out.forEach((sample, frame) => {
      const age = frame / 48_000 - start;
      const time = reversed ? duration - age : age;
      const window = 0.5 - 0.5 * Math.cos((2 * Math.PI * time) / duration);
      const expected = 1.5 * 0.8 * 0.5 * 0.7 * window * Math.sin(2 * Math.PI * 1000 * time + 0.3);
      expect(sample).toBeCloseTo(age < 0 ? 0 : expected, 4);
    });
  });

  it('ends with its longest grain, even exactly on a block', async () => {
    const [out] = await play([grainAt(0, 1280 / 48_000), grainAt(0.001, 0.002)], { window: 'rectangle' });
    expect(out.length).toBe(1280);
  });

  it('ignores a grain that holds no frame', async () => {
    const [out] = await play([grainAt(0.1 / 48_000, 0.5 / 48_000), grainAt(0.01, 0)]);
    expect(out.length).toBe(0);
  });

  it('pans, and applies a linked gain frame by frame', async () => {
    const grains = [grainAt(0, 0.01, 1000, { pan: 1 })];
    const [left, right] = await play(grains, { channels: 2 }, { gain: (time) => (time < 0.005 ? 1 : 0) });
    expect(rms(left)).toBe(0);
    expect(right[239]).not.toBe(0);
    expect(rms(right.subarray(240))).toBe(0);
  });

  it('holds the loudness as the overlap grows when it compensates', async () => {
    const random = new Random('cloud');
    const loudness = async (rate) => {
      const grains = Array.from({ length: rate }, (_, k) =>
        grainAt(k / rate, 0.05, random.between(300, 9000)),
      );
      return rms((await play(grains, { compensate: true }))[0].subarray(12_000, 48_000));
    };
    expect((await loudness(4000)) / (await loudness(100))).toBeCloseTo(1, 1);
  });

  it('refuses more grains at once than the limit', async () => {
    const grains = Array.from({ length: 65_537 }, () => grainAt(0, 1));
    await expect(play(grains)).rejects.toThrow(/65536 grains.*Lower the rate/);
  });
});
