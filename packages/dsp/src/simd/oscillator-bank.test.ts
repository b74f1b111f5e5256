import fc from 'fast-check';
import { expect, it } from 'vitest';
import { KERNEL_BLOCK, Kernels } from './kernels.ts';
import { bankSamples } from './oscillator-bank-twin.ts';
import { OscillatorBank } from './oscillator-bank.ts';

const RATE = 48_000;
const FRAMES = 11 * KERNEL_BLOCK;
const REWRITTEN = 6 * KERNEL_BLOCK;

const between = (min: number, max: number) =>
  fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
const anyPartial = fc.record({
  frequency: between(-30_000, 30_000),
  phase: between(0, 1),
  from: between(-1, 1),
  to: between(-1, 1),
});

it('matches its twin, for few partials and for many, as levels or gains move and are rewritten, wherever a block is split', () => {
  const kernels = new Kernels();
  const anyBank = fc.array(anyPartial, { minLength: 1, maxLength: 60, size: 'max' });
  const property = fc.property(
    anyBank,
    fc.integer({ min: 1, max: KERNEL_BLOCK - 1 }),
    fc.boolean(),
    (partials, split, movesGains) => {
      const bank = new OscillatorBank(kernels, 1, RATE);
      const { weights, drives } = bank.arrays;
      const [moving, steady] = movesGains ? ['gains', 'levels'] : ['levels', 'gains'];
      const still = { revision: 0, shareAt: () => 0 };
      drives[0].fill(1);
      bank.arrays[steady][0].fill(1);
      partials.forEach(({ frequency, phase, from, to }, k) => {
        [weights[0][k], bank.arrays[moving][0][k], bank.arrays[moving][1][k]] = [frequency, from, to];
        bank.add(phase, 0);
      });
      const samples = new Float32Array(FRAMES);
      for (let first = 0; first < FRAMES; first += KERNEL_BLOCK) {
        const line = { revision: 0, shareAt: (frame: number) => (first + frame) / FRAMES };
        const lines = movesGains ? [still, line] : [line, still];
        bank.begin(false);
        bank.render(0, split, ...lines);
        if (first === REWRITTEN) bank.arrays[steady][0].fill(-1);
        if (first === REWRITTEN) still.revision++;
        bank.render(split, KERNEL_BLOCK, ...lines);
        bank.finish([samples.subarray(first, first + KERNEL_BLOCK)]);
      }
      bank.free();
      const twins = partials.map(({ frequency, phase, from, to }) => ({
        phase,
        frequencyAt: () => frequency,
        amplitudeAt: (frame: number) =>
          (frame < REWRITTEN + split ? 1 : -1) * (from + ((to - from) * frame) / FRAMES),
      }));
      const errors = bankSamples(twins, FRAMES, RATE).map((expected, frame) => expected - samples[frame]);
      expect(Math.hypot(...errors) / Math.sqrt(FRAMES * partials.length)).toBeLessThan(2e-5);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 60 });
});
