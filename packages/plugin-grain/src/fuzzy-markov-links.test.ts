import { runNode, type NodeSetup } from '@grainloom/core/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fuzzyMarkov } from './fuzzy-markov.ts';
import { bankOf, partialsOf } from './grains.test-support.ts';
import { fitWeights } from './maths/fit-weights.ts';

const bank = bankOf(partialsOf([100]), partialsOf([200]), partialsOf([300]));
const run = (params: object, inputs: NodeSetup['inputs']) =>
  runNode(fuzzyMarkov, { sampleRate: 8000, params, inputs: { bank, ...inputs } });
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 12));

describe('a clock', () => {
  const RISES = [0, 801, 1000, 3000];
  const clock = [
    Array.from({ length: 4000 }, (_, frame) =>
      Number(RISES.some((rise) => frame >= rise && frame < rise + 150)),
    ),
  ];
  const stepsOf = async (params: object, inputs = {}) =>
    (await run(params, { clock, ...inputs })).outputs.grains.map(({ step, time }) => [
      step,
      Math.round(time * 8000),
    ]);

  test('makes a step on the frame of each rise, as long as the last, and ends the chain', async () => {
    const { outputs, ended } = await run({}, { clock });
    expect(outputs.grains.map(({ time }) => time)).toEqual(RISES.map((rise) => rise / 8000));
    expect(outputs.probabilities.map(({ duration }) => duration)).toEqual([
      1 / 20,
      801 / 8000,
      199 / 8000,
      2000 / 8000,
    ]);
    expect(ended).toBe(true);
  });

  test('gives jitter its step', async () => {
    const { grains } = (
      await run({ jitter: 1, rate: 0.1 }, { clock: (time: number) => Number(time % 0.0625 < 0.03) })
    ).outputs;
    const delays = grains.filter(({ step }) => step > 0).map(({ step, time }) => time / 0.0625 - step);
    expect(Math.min(...delays)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...delays)).toBeGreaterThan(0.5);
    expect(Math.max(...delays)).toBeLessThan(1);
  });

  test('counts from the first pulse after a gate or a delay', async () => {
    const gate = (time: number) => Number(time < 0.05 || time >= 0.125);
    expect(await stepsOf({}, { gate })).toEqual([
      [0, 0],
      [0, 1000],
      [1, 3000],
    ]);
    expect(await stepsOf({ delay: 0.11 })).toEqual([
      [0, 1000],
      [1, 3000],
    ]);
  });
});

describe('a linked vector', () => {
  test('is fitted to the bank', async () => {
    const vectors = (...values: number[]) => [{ time: 0, duration: 0, values }];
    const { outputs } = await run(
      { pattern: 'uniform' },
      { initial: vectors(1, 3), bias: vectors(4, 0, 0, 8) },
    );
    expect(outputs.probabilities[0].values).toEqual(near([1 / 6, 2 / 6, 3 / 6]));
    expect(outputs.probabilities[1].values).toEqual(near([1 / 3, 0, 2 / 3]));
  });

  test('gives each grain the mean of its part', () =>
    fc.assert(
      fc.property(
        fc.array(fc.nat(9), { minLength: 1, maxLength: 25 }),
        fc.integer({ min: 1, max: 25 }),
        (weights, size) => {
          const fine = weights.flatMap((weight) => Array<number>(size).fill(weight));
          const parts = Array.from({ length: size }, (_, part) =>
            fine.slice(part * weights.length, (part + 1) * weights.length),
          );
          expect(fitWeights(weights, size)).toEqual(
            near(parts.map((part) => part.reduce((a, b) => a + b) / part.length)),
          );
        },
      ),
      { seed: 1 },
    ));
});

test('what a plugin has added to a grain of the bank is passed on', async () => {
  const tagged = { grains: [{ partials: partialsOf([100]), vowel: 'a', time: 99 }] };
  expect((await run({}, { bank: tagged })).outputs.grains[1]).toMatchObject({ vowel: 'a', time: 0.05 });
});
