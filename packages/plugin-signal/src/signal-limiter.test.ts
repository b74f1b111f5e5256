import { provide, Random } from '@grainloom/core';
import { runNode } from '@grainloom/core/testing';
import { Kernels } from '@grainloom/dsp';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { peakOf, sine } from './effects.test-support.ts';
import { signalLimiter } from './signal-limiter.ts';

const LATENCY = 240;
const services = [provide(Kernels, () => new Kernels())];
const limit = async (channels, params = {}) =>
  (await runNode(signalLimiter, { params, services, inputs: { in: channels } })).outputs.out;

describe('signal.limiter', () => {
  it('only delays a sound below the ceiling', async () => {
    const input = sine(440, 0.97, 1000);
    expect([...(await limit([input]))[0]]).toEqual([...Array(LATENCY).fill(0), ...input]);
  });

  it('never passes the ceiling', async () => {
    const samples = fc.array(fc.float({ min: -1e6, max: 1e6, noNaN: true }), {
      minLength: 1,
      maxLength: 600,
      size: 'max',
    });
    const ceilings = fc.integer({ min: 1, max: 200 }).map((percent) => percent / 100);
    const property = fc.asyncProperty(samples, ceilings, async (input, ceiling) => {
      expect(peakOf((await limit([input], { ceiling }))[0])).toBeLessThanOrEqual(ceiling);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('bounds the wave between the samples with truePeak, and loses none of its end', async () => {
    const random = new Random('limiter');
    const noise = Float32Array.from({ length: 3000 }, () => 6 * random.next() - 3);
    const sinc = (time) => Math.sin(Math.PI * time) / (Math.PI * time);
    // A long sinc in Hann's window, at three places between each two samples.
    const truePeakOf = (samples) => {
      let peak = 0;
      for (let time = 0.25; time < samples.length; time += time % 1 === 0.75 ? 0.5 : 0.25) {
        let value = 0;
        for (let frame = Math.ceil(time - 24); frame < time + 24; frame++)
          value +=
            (samples[frame] ?? 0) * sinc(time - frame) * Math.cos((Math.PI * (time - frame)) / 48) ** 2;
        peak = Math.max(peak, Math.abs(value));
      }
      return peak;
    };
    expect(truePeakOf((await limit([noise]))[0])).toBeGreaterThan(1.4);
    const [bounded] = await limit([noise], { truePeak: true });
    // Meters differ on noise that reaches half the rate, and EBU Tech 3341 allows them 0.2 dB.
    expect(Math.abs(20 * Math.log10(truePeakOf(bounded) / 0.98))).toBeLessThan(0.2);
    const offCrest = noise.map(
      (_, n) => 3 * Math.sin((Math.PI * n) / 3000) * Math.sin((Math.PI * (n + 0.5)) / 2),
    );
    const [tone] = await limit([offCrest], { truePeak: true });
    expect(Math.abs(20 * Math.log10(truePeakOf(tone) / 0.98))).toBeLessThan(0.01);
    expect(bounded).toHaveLength(3000 + LATENCY + 32);
  });

  it('turns a loud bass note down without distorting it', async () => {
    const [out] = await limit([sine(40, 4, 12_000)]);
    const errors = sine(40, 0.98, 12_000).map((sample, frame) => sample - out[frame + LATENCY]);
    expect(peakOf(errors.subarray(2400))).toBeLessThan(1e-5);
  });

  it('ramps every channel down for a peak in one, and recovers', async () => {
    const spike = new Float32Array(48_000).fill(9.8, 1000, 1001);
    const [, steady] = await limit([spike, new Float32Array(48_000).fill(0.5)]);
    expect(steady[1000 + LATENCY]).toBeCloseTo(0.05, 6);
    expect(peakOf(steady.subarray(501).map((sample, frame) => sample - steady[500 + frame]))).toBeLessThan(
      0.002,
    );
    expect(steady[47_999]).toBe(0.5);
  });
});
