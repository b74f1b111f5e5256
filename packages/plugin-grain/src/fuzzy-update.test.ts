import { runNode } from '@grainloom/core/testing';
import { expect, test } from 'vitest';
import { fuzzyUpdate } from './fuzzy-update.ts';
import { frequenciesOf, partialsOf, streamOf } from './grains.test-support.ts';

const update = async (memory, ...grains) =>
  (await runNode(fuzzyUpdate, { params: { memory }, inputs: { grains: streamOf(...grains) } })).outputs
    .grains;

test('a partial lives on until its membership has faded below those that come', async () => {
  const weak = partialsOf([300, 400], [0.3, 0.2]);
  const grains = await update(0.5, partialsOf([100, 900], [0.1, 1]), weak, weak);
  expect(grains.map(({ partials }) => partials)).toEqual([
    partialsOf([100, 900], [0.1, 1]),
    partialsOf([300, 900], [0.3, 0.5]),
    partialsOf([300, 900], [0.3, 0.25]),
  ]);
  expect(frequenciesOf((await update(0.5, partialsOf([900]), weak, weak, weak))[3])).toEqual([300, 400]);
});

test('a tie goes to the incoming partial at one frequency, and otherwise to the lower frequency', async () => {
  const [newer] = partialsOf([200], [0.5]).map((partial) => ({ ...partial, phase: 2 }));
  expect((await update(0.5, partialsOf([200]), [newer]))[1].partials).toEqual([newer]);
  expect(frequenciesOf((await update(0.5, partialsOf([100]), [newer]))[1])).toEqual([100]);
  expect(frequenciesOf((await update(0.5, partialsOf([300]), [newer]))[1])).toEqual([200]);
});

test('sends as many partials as came in, and carries only those', async () => {
  const grains = await update(
    1,
    partialsOf([1, 2], [0.9, 1]),
    partialsOf([3], [0.1]),
    partialsOf([4, 5], [0.1, 0]),
  );
  expect(grains.map(frequenciesOf)).toEqual([[1, 2], [2], [2, 4]]);
});

test('a carried partial keeps its motion', async () => {
  const moving = { ...partialsOf([100])[0], glide: 2, swell: 3 };
  expect((await update(1, [moving], partialsOf([200], [0.5])))[1].partials).toEqual([moving]);
});
