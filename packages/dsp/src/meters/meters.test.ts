import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Kernels } from '../simd/kernels.ts';
import { LoudnessMeter } from './loudness.ts';
import { TruePeaks } from './true-peak.ts';

/** A stereo 1 kHz sine in parts of [dBFS, seconds], as in EBU Tech 3341. */
function meterOf(parts, rate = 48_000, batch = 1000) {
  const meter = new LoudnessMeter(2, rate);
  for (const [decibels, seconds] of parts) {
    const samples = Float32Array.from(
      { length: 2 * Math.round(seconds * rate) },
      (_, index) => 10 ** (decibels / 20) * Math.sin((2000 * Math.PI * (index >> 1)) / rate),
    );
    for (let start = 0; start < samples.length; start += 2 * batch)
      meter.add(samples.subarray(start, start + 2 * batch));
  }
  return meter;
}

describe('LoudnessMeter', () => {
  it.each([44_100, 48_000, 96_000])('reads a stereo 1 kHz sine at its level, at %i Hz', (rate) => {
    expect(meterOf([[-23, 1]], rate).loudness()).toBeCloseTo(-23, 1);
  });

  it('leaves out what is under either gate', () => {
    const parts = [-72, -36, -23, -36].map((decibels) => [decibels, decibels === -23 ? 30 : 3]);
    expect(Math.abs(meterOf(parts, 16_000).loudness() + 23)).toBeLessThan(0.1);
    expect(meterOf([[-72, 1]]).loudness()).toBe(-Infinity);
  });

  it('measures a sound shorter than its window, and finds none in nothing', () => {
    expect(meterOf([[-20, 0.25]]).loudness()).toBeCloseTo(-20, 1);
    expect(meterOf([]).loudness()).toBe(-Infinity);
    expect(meterOf([[-Infinity, 1]]).gainFor(-16)).toBe(1);
  });

  it('finds the gain for any loudness, however the samples are batched', () => {
    const parts = fc.array(fc.tuple(fc.integer({ min: -100, max: 10 }), fc.constant(0.5)), {
      minLength: 1,
      maxLength: 4,
    });
    const law = fc.property(
      parts,
      fc.integer({ min: -40, max: -5 }),
      fc.integer({ min: 50, max: 9000 }),
      (given, target, batch) => {
        const decibels = 20 * Math.log10(meterOf(given, 8000, batch).gainFor(target));
        const scaled = given.map(([level, seconds]) => [level + decibels, seconds]);
        expect(meterOf(scaled, 8000).loudness()).toBeCloseTo(target, 2);
      },
    );
    fc.assert(law, { seed: 1, numRuns: 30 });
  });
});

it('TruePeaks follows a sine between its samples', () => {
  const kernels = new Kernels();
  const unit = fc.double({ min: 0, max: 1, noNaN: true });
  const law = fc.property(unit, unit, (share, phase) => {
    const wave = (time) => Math.sin(2 * Math.PI * (0.44 * share * time + phase));
    const finder = new TruePeaks(kernels, 2, 32);
    for (const start of [0, 128])
      finder.process([new Float32Array(128), Float32Array.from({ length: 128 }, (_, n) => wave(start + n))]);
    finder.peaks.forEach((peak, frame) => {
      const time = 128 + frame - finder.latency;
      const between = Array.from({ length: 8 }, (_, step) => Math.abs(wave(time + step / 8)));
      expect(Math.abs(peak - Math.max(...between))).toBeLessThan(0.005);
      expect(finder.delayed[1][frame]).toBe(Math.fround(wave(time)));
    });
    finder.free();
  });
  fc.assert(law, { seed: 1, numRuns: 20 });
});
