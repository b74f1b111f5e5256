import { runNode } from '@grainloom/core/testing';
import { expect, test } from 'vitest';
import { fuzzyMarkov } from './fuzzy-markov.ts';
import { fuzzyMatch } from './fuzzy-match.ts';
import { bankOf, partialsOf } from './grains.test-support.ts';

const PITCHES = [55, 110, 220, 440, 880, 1760, 3520, 7040];
const bank = bankOf(...PITCHES.map((pitch) => partialsOf([pitch])));
const tone =
  (frequency: number, amplitude = 0.5) =>
  (time: number) =>
    amplitude * Math.sin(2 * Math.PI * frequency * time);
const biasFor = async (sound: (time: number) => number, params = {}, grains = bank) =>
  (
    await runNode(fuzzyMatch, { params, duration: 0.13, inputs: { bank: grains, in: sound } })
  ).outputs.bias.at(-1)?.values ?? [];

test.each(PITCHES)('a steady tone of %d Hz makes a chain play its grain nine times in ten', async (pitch) => {
  const bias = await biasFor(tone(pitch));
  const { grains } = (
    await runNode(fuzzyMarkov, { sampleRate: 8000, params: { bias, rate: 200 }, inputs: { bank } })
  ).outputs;
  expect(grains.filter(({ state }) => PITCHES[state] === pitch).length / grains.length).toBeGreaterThan(0.9);
});

test('a tone between two grains favours the nearer, however quiet it is', async () => {
  const bias = await biasFor(tone(550, 0.001));
  expect(bias[3]).toBe(1);
  expect(bias[4]).toBeGreaterThan(bias[5]);
});

test('one of two distant notes overlaps the pair by half', async () => {
  const grains = bankOf(partialsOf([110]), partialsOf([110, 3520]));
  const both = (time: number) => tone(110)(time) + tone(3520)(time);
  expect(await biasFor(both, { sharpness: 1 }, grains)).toEqual([expect.closeTo(0.5, 1), 1]);
  expect(await biasFor(tone(110), { sharpness: 2 }, grains)).toEqual([1, expect.closeTo(0.25, 1)]);
});

test('silence, or a sharpness of 0, favours none', async () => {
  expect(await biasFor(() => 0)).toEqual(PITCHES.map(() => 1));
  expect(await biasFor(tone(440), { sharpness: 0 })).toEqual(PITCHES.map(() => 1));
});

test('the level is the RMS of the mixed channels, and ends on 0 after the sound', async () => {
  const samples = Array.from({ length: 2000 }, (_, frame) => tone(1000)(frame / 8000));
  const { outputs, ended } = await runNode(fuzzyMatch, {
    sampleRate: 8000,
    inputs: { bank, in: [samples, samples] },
  });
  expect(outputs.level[0][1990]).toBeCloseTo(0.5 / Math.SQRT2, 2);
  expect(outputs.level[0].at(-1)).toBe(0);
  expect(ended).toBe(true);
});
