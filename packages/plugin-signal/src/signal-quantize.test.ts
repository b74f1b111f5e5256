import { runNode } from '@grainloom/core/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PitchGrid } from './pitch-grid.ts';
import { signalQuantize } from './signal-quantize.ts';

const quantized = async (values, setup = {}) => [
  ...(await runNode(signalQuantize, { ...setup, inputs: { in: [values] } })).outputs.out[0],
];
const withScale = (text) => ({
  params: { file: 'x.scl' },
  files: { 'x.scl': Uint8Array.from(text, (letter) => letter.charCodeAt(0)) },
});

describe('signal.quantize', () => {
  it('finds what a search of every degree finds, the lower in a tie', () => {
    const quarters = (min, max) => fc.integer({ min, max }).map((count) => count / 4);
    const degreeLists = fc.array(quarters(-60, 60), { minLength: 1 });
    const law = fc.property(degreeLists, quarters(4, 60), quarters(-99, 99), (degrees, period, value) => {
      const all = degrees.flatMap((degree) =>
        Array.from({ length: 101 }, (_, n) => degree + (n - 50) * period),
      );
      const [nearest] = all.sort((a, b) => Math.abs(a - value) - Math.abs(b - value) || a - b);
      expect(new PitchGrid(degrees, period).nearest(value)).toBeCloseTo(nearest, 9);
    });
    fc.assert(law, { seed: 1 });
  });

  it('rounds to the major scale above its root', async () => {
    expect(await quantized([3, 3.1, 0.6, -9], { params: { root: 2 } })).toEqual([2, 4, 1, -10]);
  });

  it('passes its input when there are no degrees', async () => {
    expect(await quantized([0.5, 3], { params: { degrees: [] } })).toEqual([0.5, 3]);
  });

  it('takes a Scala scale in semitones', async () => {
    const [fifth, period] = await quantized([6, -18], withScale('x\n2\n3/2\n3/1\n'));
    expect(fifth).toBeCloseTo(7.01955, 4);
    expect(period).toBeCloseTo(-19.01955, 4);
  });

  it('refuses a scale that cannot repeat', async () => {
    await expect(quantized([0], withScale('x\n1\n1/1\n'))).rejects.toThrow('End the scale with its period');
  });

  it('gives a tie to the lower degree of a Scala scale too', async () => {
    const keys = Array.from({ length: 12 }, (_, key) => key + 1);
    const scale = withScale(`x\n12\n${keys.map((key) => `${key}00.0\n`).join('')}`);
    const between = keys.map((key) => key + 0.5);
    expect(await quantized(between, scale)).toEqual(keys);
  });
});
