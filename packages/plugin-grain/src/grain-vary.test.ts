import { port } from '@grainloom/core';
import { runNode } from '@grainloom/core/testing';
import { expect, test } from 'vitest';
import { grainVary } from './grain-vary.ts';
import { partialsOf, streamOf } from './grains.test-support.ts';

const grains = streamOf(...Array.from({ length: 900 }, () => partialsOf([100, 300])));
const vary = async (params: object, given = grains) =>
  (await runNode(grainVary, { params, inputs: { grains: given } })).outputs.grains;

function expectSpan(values: number[], low: number, high: number) {
  const shares = values.map((value) => (value - low) / (high - low));
  expect(shares.every((share) => share >= 0 && share <= 1)).toBe(true);
  expect(Math.max(...shares) - Math.min(...shares)).toBeGreaterThan(0.98);
}

test('changes nothing by default', async () => {
  expect(await vary({})).toEqual(grains);
});

test('adds pitch and pan, multiplies gain and duration, and keeps other fields', async () => {
  const grain = { ...grains[0], pan: 0.25, gain: 0.5, extra: 'kept' };
  expect(await vary({ transpose: 12, pan: -0.5, gain: 3, stretch: 2 }, [grain])).toEqual([
    { ...grain, partials: partialsOf([200, 600]), pan: -0.25, gain: 1.5, duration: 0.1 },
  ]);
});

test('spreads to either side, within what a grain can be', async () => {
  const varied = await vary({
    transposeSpread: 12,
    pan: 0.75,
    panSpread: 0.5,
    gainSpread: 2,
    stretchSpread: 2,
  });
  expectSpan(
    varied.map(({ partials }) => partials[0].frequency),
    50,
    200,
  );
  expectSpan(
    varied.map(({ pan }) => pan),
    0.25,
    1,
  );
  expectSpan(
    varied.map(({ gain }) => gain),
    0,
    3,
  );
  expectSpan(
    varied.map(({ duration }) => duration),
    0.00001,
    0.15,
  );
});

test('one spread leaves the choices of another alone', async () => {
  const pans = async (params: object) => (await vary({ panSpread: 1, ...params })).map(({ pan }) => pan);
  expect(await pans({ transposeSpread: 3 })).toEqual(await pans({}));
});

test('a glide adds to the motion that a grain has, and a transposition moves all of it', async () => {
  const slice = { samples: new Float32Array(8), sampleRate: 8000, start: 0, length: 0.001, ratio: 1 };
  const [still, other] = partialsOf([100, 300]);
  const grain = { ...grains[0], partials: [still, { ...other, glide: 3, swell: 5 }], slice, sliceGlide: 3 };
  const [varied] = await vary({ transpose: 12, glide: -12 }, [grain]);
  expect(port.grains.type.toJson(varied)).toMatchObject({
    partials: [
      [200, 0.1, 1, 0, 100, 0.1],
      [600, 0.1, 1, 0, 900, 0.5],
    ],
    slice: { ratio: 2, endRatio: 3 },
  });
  expect((await vary({ transpose: 12 }, [grain]))[0].partials[1]).toMatchObject({ glide: 3, swell: 5 });
});

test('glides spread to either side', async () => {
  const varied = await vary({ glide: 12, glideSpread: 12 });
  expectSpan(
    varied.map(({ partials }) => Math.log2(partials[0].glide)),
    0,
    2,
  );
});

test('with wrap, a cloud is even on both sides of the seam of a ring', async () => {
  const pans = (await vary({ pan: 0.875, panSpread: 0.5, wrap: true })).map(({ pan }) => pan);
  expect(pans.every((pan) => Math.abs(pan) <= 1)).toBe(true);
  expectSpan(
    pans.map((pan) => (pan < 0 ? pan + 2 : pan)),
    0.375,
    1.375,
  );
});
