import { runNode } from '@grainloom/core/testing';
import { expect, test } from 'vitest';
import { fuzzyMarkov } from './fuzzy-markov.ts';
import { grainHalt } from './grain-halt.ts';
import { bankOf, partialsOf, streamOf } from './grains.test-support.ts';

const grains = streamOf(...[100, 200, 210, 400, 401, 700].map((frequency) => partialsOf([frequency])));
const bank = bankOf(partialsOf([100]), partialsOf([395]));

test.each([
  [{}, 5],
  [{ steps: 0 }, 0],
  [{ steps: 3 }, 3],
  [{ criterion: 'cauchy', epsilon: 10 }, 2],
  [{ criterion: 'cauchy', epsilon: 9.99 }, 4],
  [{ criterion: 'cauchy', epsilon: 10, minSteps: 2 }, 2],
  [{ criterion: 'cauchy', epsilon: 10, minSteps: 3 }, 4],
  [{ criterion: 'cauchy', steps: 1 }, 1],
  [{ criterion: 'convergent' }, 0],
  [{ criterion: 'convergent', target: 1, epsilon: 5, metric: 'fuzzy-mean' }, 3],
])('with %j, the last step is %i', async (params, last) => {
  const { outputs } = await runNode(grainHalt, { params, inputs: { grains, bank } });
  expect(outputs.grains).toEqual(grains.slice(0, last + 1));
});

test('ends at the last grain, without waiting for the next', async () => {
  const inputs = { grains: [grains[0], { ...grains[1], time: 100 }] };
  expect((await runNode(grainHalt, { params: { steps: 0 }, inputs, duration: 0 })).ended).toBe(true);
});

test('passes every grain of the last chord', async () => {
  const chords = grains.flatMap((grain) => [grain, { ...grain, gain: 0.5 }]);
  const { outputs } = await runNode(grainHalt, { params: { steps: 2 }, inputs: { grains: chords } });
  expect(outputs.grains).toEqual(chords.slice(0, 6));
});

test('ends even if the last step was dropped', async () => {
  const { outputs } = await runNode(grainHalt, {
    params: { steps: 2 },
    inputs: { grains: grains.toSpliced(2, 1) },
  });
  expect(outputs.grains).toEqual(grains.slice(0, 2));
});

/** The grains of a chain with full jitter, whose rate rises from 1 to 200 in half a second. */
async function quickeningChain(seed) {
  const rate = (time) => Math.min(1 + 398 * time, 200);
  const setup = { params: { jitter: 1 }, inputs: { bank, rate }, seed, duration: 1.1 };
  return (await runNode(fuzzyMarkov, setup)).outputs.grains;
}
const stepsOf = (stream) => stream.map(({ step }) => step);

test.each([1, 2, 3, 5])('passes the steps that arrive late, with seed %i', async (seed) => {
  const chain = await quickeningChain(seed);
  expect(chain[0].step).toBeGreaterThan(0);
  // A trigger upstream may have dropped the last step, or the late one.
  for (const dropped of [undefined, 0, 1, 7]) {
    for (const steps of [0, 1, 7]) {
      const inputs = { grains: chain.filter(({ step }) => step !== dropped) };
      const { outputs } = await runNode(grainHalt, { params: { steps }, inputs });
      expect(stepsOf(outputs.grains)).toEqual(stepsOf(inputs.grains).filter((step) => step <= steps));
    }
  }
});

const arriving = (...rows) =>
  rows.map(([step, time, seconds, run = 1]) => ({
    ...grains[step],
    time,
    overtaking: seconds && { seconds, run },
  }));

test('a criterion also waits for the steps that its grain has overtaken', async () => {
  const params = { criterion: 'convergent', target: 1, epsilon: 5 };
  const inputs = { bank, grains: arriving([0, 0], [2, 0.1, 0.4], [3, 0.2, 0.3], [4, 0.3, 0.2], [1, 0.5]) };
  expect(stepsOf((await runNode(grainHalt, { params, inputs })).outputs.grains)).toEqual([0, 2, 3, 1]);
});

test('while it waits it passes nothing of the next run, and it ends though the late step was dropped', async () => {
  const inputs = { grains: arriving([1, 0.1, 0.4], [0, 0.2, 0.3, 2], [1, 100]) };
  const { outputs, ended } = await runNode(grainHalt, { params: { steps: 1 }, inputs, duration: 0.51 });
  expect([stepsOf(outputs.grains), ended]).toEqual([[1], true]);
});

test('refuses a target that is not there', async () => {
  const params = { criterion: 'convergent', target: 2 };
  await expect(runNode(grainHalt, { params, inputs: { grains } })).rejects.toThrow(/needs the bank/);
  await expect(runNode(grainHalt, { params, inputs: { grains, bank } })).rejects.toThrow(/no grain 2/);
});

/** The steps that pass in each note, when these steps are played one after another. */
async function haltNotes(params, ...notes) {
  const given = notes.flat().map((step, index) => ({ ...grains[step], time: index / 100 }));
  const { outputs, ended } = await runNode(grainHalt, {
    params: { scope: 'note', ...params },
    inputs: { grains: given, bank },
  });
  expect(ended).toBe(true);
  return stepsOf(outputs.grains);
}

test('a note rests until the next one, even if its step 0 was dropped', async () => {
  const notes = [[0, 1, 2, 3], [0], [0, 1, 2, 3, 4], [1, 2, 3]];
  expect(await haltNotes({ steps: 1 }, ...notes)).toEqual([0, 1, 0, 0, 1, 1]);
  expect(await haltNotes({ criterion: 'cauchy', epsilon: 10 }, ...notes)).toEqual([
    0, 1, 2, 0, 0, 1, 2, 1, 2,
  ]);
});

test('a late step 0 starts no note, and the next run does though it overtakes', async () => {
  const params = { scope: 'note', criterion: 'convergent', target: 1, epsilon: 5 };
  const first = arriving([3, 0.1, 0.4], [4, 0.2, 0.3], [0, 0.5], [5, 0.6]);
  const second = arriving([3, 1.1, 0.4, 2], [4, 1.2, 0.3, 3], [0, 1.5]);
  const { outputs } = await runNode(grainHalt, {
    params,
    inputs: { bank, grains: [...first, ...second] },
    duration: 2,
  });
  expect(stepsOf(outputs.grains)).toEqual([3, 0, 3, 4, 0]);
});
