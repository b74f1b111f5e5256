import { port } from '@grainloom/core';
import { runNode } from '@grainloom/core/testing';
import { expect, test } from 'vitest';
import { grainMorph } from './grain-morph.ts';
import { streamOf } from './grains.test-support.ts';

const partial = (frequency, amplitude, more = {}) => ({
  frequency,
  amplitude,
  membership: 1,
  phase: 0,
  ...more,
});
const near = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 9)));

/** The partials of each grain as `trace` prints them, with their end frequencies and amplitudes. */
async function morph(params, ...grains) {
  const { outputs } = await runNode(grainMorph, { params, inputs: { grains: streamOf(...grains) } });
  return outputs.grains.map((grain) => port.grains.type.toJson(grain).partials);
}

test('each partial slides in from the one of its rank in the incoming grain before, or from its last', async () => {
  const first = [partial(100, 0.1), partial(200, 0.2)];
  const second = [partial(300, 0.3, { phase: 1 }), partial(400, 0.4), partial(500, 0.5, { membership: 0.5 })];
  expect(await morph({}, first, second, [partial(50, 1)])).toEqual([
    near([
      [100, 0.1, 1, 0],
      [200, 0.2, 1, 0],
    ]),
    near([
      [100, 0.1, 1, 1, 300, 0.3],
      [200, 0.2, 1, 0, 400, 0.4],
      [200, 0.2, 0.5, 0, 500, 0.5],
    ]),
    near([[300, 0.3, 1, 0, 50, 1]]),
  ]);
});

test.each([
  ['travels a share of the way', 0.5, partial(100, 0.2), partial(400, 0.6), [200, 0.4, 1, 0, 400, 0.6]],
  ['changes nothing at 0', 0, partial(100, 0.2), partial(400, 0.6), [400, 0.6, 1, 0]],
  ['rises from silence', 1, partial(100, 0), partial(400, 0.6), [100, 0, 1, 0, 400, 0.6]],
  ['falls to silence', 1, partial(100, 0.2), partial(400, 0), [100, 0.2, 1, 0, 400, 0]],
  ['moves only the amplitude from 0 Hz', 1, partial(0, 0.2), partial(400, 0.6), [0, 0.2, 1, 0, 0, 0.6]],
  ['moves only the amplitude to 0 Hz', 1, partial(100, 0.2), partial(0, 0.6), [100, 0.2, 1, 0, 100, 0.6]],
  [
    'keeps a motion that came in',
    1,
    partial(100, 0.2, { glide: 3 }),
    partial(400, 0.6, { glide: 2, swell: 0.5 }),
    [100, 0.2, 1, 0, 800, 0.3],
  ],
])('%s', async (_, amount, before, own, expected) => {
  expect((await morph({ amount }, [before], [own]))[1]).toEqual(near([expected]));
});
