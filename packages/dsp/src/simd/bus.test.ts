import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BLOCK, controlAt, newBench, newBlock, noise, worstGap } from '../effects/bench.test-support.ts';

const SEEDED = { seed: 7, numRuns: 100 };
const COUNT = 3;
const channel = fc.oneof(
  fc.constantFrom(0, 1, -0.3).map((level) => new Float32Array(BLOCK).fill(level)),
  fc.integer({ min: 1, max: 99 }).map((seed) => noise(BLOCK, seed)),
);
const signal = fc
  .constantFrom(1, COUNT)
  .chain((count) => fc.array(channel, { minLength: count, maxLength: count }));
const control = fc.oneof(
  signal,
  fc.constantFrom(0, 0.1).map((level) => [new Float64Array(BLOCK).fill(level)]),
);
const sampleOf = (channels, frame, at) => (channels[at] ?? channels[0])[frame];

describe('a bus', () => {
  const { input, output, settings } = newBench();

  it('scales any mixture of silent, steady and moving channels exactly, and gives their ranges', () => {
    const law = fc.property(signal, control, control, (channels, ...controls) => {
      const block = newBlock(COUNT);
      const [factor, offset] = controls.map((given, index) =>
        settings[index].loadControl(controlAt(0, (frame, at) => sampleOf(given, frame, at), given.length)),
      );
      output.openFor(block).setScaled(input.load({ channels }), factor, offset).send(block);
      block.channels.forEach((samples, at) => {
        const expected = samples.map(
          (_, frame) =>
            sampleOf(channels, frame, at) * sampleOf(controls[0], frame, at) +
            sampleOf(controls[1], frame, at),
        );
        expect(worstGap(samples, expected)).toBe(0);
        expect(worstGap(block.ranges[at], [Math.min(...expected), Math.max(...expected)])).toBe(0);
      });
    });
    fc.assert(law, SEEDED);
  });

  it('folds its channels in order', () => {
    const law = fc.property(signal, (channels) => {
      const block = newBlock(1);
      output.openFor(block).setFolded(input.load({ channels })).send(block);
      const sum = channels.reduce((total, samples) => total.map((sample, frame) => sample + samples[frame]));
      expect(worstGap(block.channels[0], sum)).toBe(0);
    });
    fc.assert(law, SEEDED);
  });
});
