import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BLOCK, controlAt, newBench, noise, worstGap } from '../effects/bench.test-support.ts';
import { KernelNumbers } from './slots.ts';

const SEEDED = { seed: 7, numRuns: 50 };
const number = fc.double({ min: -1000, max: 1000, noNaN: true });
const frame = fc.integer({ min: 0, max: BLOCK });

describe('the slots of a workbench', () => {
  const { signal, other, factors, offsets, kernels } = newBench();
  const [a, b] = [noise(BLOCK, 1), noise(BLOCK, 2)];

  it('scale and mix in 64 bits, and round once', () => {
    fc.assert(
      fc.property(number, number, (factor, offset) => {
        const moving = controlAt(0, (at) => factor + at);
        signal.load(a).scale(factors.load(moving, 0), offsets.fill(offset));
        const scaled = a.map((sample, at) => sample * (factor + at) + offset);
        expect(worstGap(signal.samples, scaled)).toBe(0);
        signal.mix(other.load(b), factors.fill(factor), offset);
        const mixed = scaled.map((sample, at) => sample + b[at] * (factor * offset));
        expect(worstGap(signal.samples, mixed)).toBe(0);
      }),
      SEEDED,
    );
  });

  it("widen a link's own samples, and fill a steady value again after them", () => {
    factors.fill(3).load({ isSteady: () => false, view: () => a }, 0);
    expect(signal.setScaled(factors, factors, offsets.fill(0)).samples).toEqual(a.map((x) => x * x));
    expect(new Set(signal.setScaled(factors.fill(3), factors, offsets).samples)).toEqual(new Set([9]));
  });

  it('draw the parts of a block in order, wherever they meet', () => {
    fc.assert(
      fc.property(frame, frame, (one, another) => {
        const [start, end] = [Math.min(one, another), Math.max(one, another)];
        const decay = { target: 2, span: -3, share: 0.9, ratio: 0.97, floor: 0.1 };
        signal.drawLine(0, start, 1, 0.1, -0.01, 1e-4).drawDecay(start, end, decay);
        signal.drawLine(end, BLOCK, 5, -0.02);
        const expected = a.map((_, at) => {
          if (at < start) return 1 + 0.1 * at - 0.01 * at ** 2 + 1e-4 * at ** 3;
          return at < end ? 2 - 3 * Math.max(0.9 * 0.97 ** (at - start + 1) - 0.1, 0) : 5 - 0.02 * (at - end);
        });
        expect(worstGap(signal.samples, expected)).toBeLessThan(1e-5);
        expect(decay.share).toBeCloseTo(0.9 * 0.97 ** (end - start), 12);
      }),
      SEEDED,
    );
  });

  it('find an extreme or a NaN on any frame', () => {
    for (let at = 0; at < BLOCK; at++) {
      const rangeWith = (odd) => [...signal.load(new Float32Array(BLOCK).fill(1).with(at, odd)).measure()];
      expect([rangeWith(-2), rangeWith(Infinity), rangeWith(NaN)[1]]).toEqual([[-2, 1], [1, Infinity], NaN]);
    }
  });

  it("keep their samples when the kernels' memory grows", () => {
    signal.load(a);
    const { memory } = kernels;
    new KernelNumbers(kernels, memory.byteLength).free();
    expect(kernels.memory).not.toBe(memory);
    expect([...signal.measure()]).toEqual([Math.min(...a), Math.max(...a)]);
    expect(signal.samples).toEqual(a);
  });
});
