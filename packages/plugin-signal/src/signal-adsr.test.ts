import { runNode } from '@grainloom/core/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { signalAdsr } from './signal-adsr.ts';

// 480, 960 and 1,440 frames.
const params = { attack: 0.01, decay: 0.02, sustain: 0.5, release: 0.03 };
const pulses = (...lengths: number[]): number[] =>
  lengths.flatMap((length, index) => Array(length).fill(1 - (index % 2)));
const steepest = (samples: Float32Array) =>
  Math.max(...samples.map((sample, frame) => Math.abs(sample - (samples[frame - 1] ?? 0))));

describe('signal.adsr', () => {
  it('arrives at each level on time, and ends after the release', async () => {
    const { outputs, ended } = await runNode(signalAdsr, { params, inputs: { gate: [pulses(2000)] } });
    const [out] = outputs.out;
    expect(out.indexOf(1)).toBe(479);
    expect(out.indexOf(0.5, 480)).toBe(1439);
    expect(out[1999]).toBe(0.5);
    expect(out).toHaveLength(2000 + 1439);
    expect(ended).toBe(true);
  });

  it('follows its exponentials, whether its times are steady or linked', async () => {
    const left = (frames: number, of: number, bend: number) =>
      Math.max((Math.exp((-bend * frames) / of) - Math.exp(-bend)) / (1 - Math.exp(-bend)), 0);
    const expected = (frames: number) => {
      if (frames <= 480) return 1 - left(frames, 480, 1);
      return frames <= 2000 ? 0.5 + 0.5 * left(frames - 480, 960, 5) : 0.5 * left(frames - 2000, 1440, 5);
    };
    for (const link of [{}, { release: (time: number) => 0.03 * (1 + 1e-7 * Math.sin(1e5 * time)) }]) {
      const [out] = (await runNode(signalAdsr, { params, inputs: { gate: [pulses(2000)], ...link } })).outputs
        .out;
      expect(Math.max(...out.map((sample, frame) => Math.abs(sample - expected(frame + 1))))).toBeLessThan(
        1e-6,
      );
    }
  });

  it('rests on exactly 0 until its gate ends, in each channel by itself', async () => {
    const { outputs } = await runNode(signalAdsr, {
      params,
      inputs: { gate: [pulses(100, 4900), pulses(0, 1000, 100, 3900)] },
    });
    expect(
      outputs.out.map((out) => [
        out.findIndex((level) => level > 0),
        out.findLastIndex((level) => level > 0),
        out.length,
      ]),
    ).toEqual([
      [0, 1538, 5000],
      [1000, 2538, 5000],
    ]);
  });

  it('retriggers from where it is, and only under a high gate', async () => {
    const trigger = [pulses(0, 2000, 1, 2999, 1)];
    const [out] = (await runNode(signalAdsr, { params, inputs: { gate: [pulses(3000, 3000)], trigger } }))
      .outputs.out;
    expect(out[2000]).toBeCloseTo(0.5, 2);
    expect(out[2479]).toBe(1);
    expect(Math.max(...out.subarray(4440))).toBe(0);
  });

  it('is the gate itself with no times', async () => {
    const gate = pulses(3, 2, 1, 2);
    const { outputs } = await runNode(signalAdsr, {
      params: { attack: 0, decay: 0, sustain: 1, release: 0 },
      inputs: { gate: [gate] },
    });
    expect([...outputs.out[0]]).toEqual(gate);
  });

  it('never jumps or leaves 0 to 1, and always ends', async () => {
    const lengths = fc.array(fc.integer({ min: 1, max: 1500 }), { minLength: 1, maxLength: 8 });
    const property = fc.asyncProperty(lengths, async (each) => {
      const { outputs, ended } = await runNode(signalAdsr, { params, inputs: { gate: [pulses(...each)] } });
      const [out] = outputs.out;
      expect(steepest(Float32Array.of(...out, 0))).toBeLessThan(2 / 480);
      expect(out.every((level) => level >= 0 && level <= 1)).toBe(true);
      expect(ended).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});
