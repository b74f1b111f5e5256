import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { grainKeys } from './grain-keys.ts';
import { partialsOf, streamOf } from './grains.test-support.ts';

const note = (time, frequency, velocity, more = {}) => ({ time, key: 60, frequency, velocity, ...more });
const play = async (grains, notes) =>
  (await runNode(grainKeys, { params: { reference: 100 }, inputs: { grains, notes } })).outputs.grains;
const fourGrains = streamOf(...Array(4).fill(partialsOf([1000])));
const heard = (grains) => grains.map(({ step, partials, gain }) => [step, partials[0].frequency, gain]);

describe('grain.keys', () => {
  it('sounds a grain for each note that is down, oldest first, pairing ends by their start', async () => {
    const notes = [
      note(0, 200, 1),
      note(0.001, 50, 0.5),
      note(0.002, 50, 0, { start: 0.001 }),
      note(0.003, 200, 0),
    ];
    expect(heard(await play(fourGrains, notes))).toEqual([
      [0, 2000, 1],
      [1, 2000, 1],
      [1, 500, 0.5],
      [2, 2000, 1],
    ]);
  });

  it('compares frames, not times', async () => {
    const early = fourGrains.slice(1).map((grain) => ({ ...grain, time: grain.time - 1e-5 }));
    expect(heard(await play(early, [note(0.001, 100, 1), note(0.002, 100, 0)]))).toEqual([[1, 1000, 1]]);
  });

  it('transposes a whole glide, and a slice', async () => {
    const slice = { samples: new Float32Array(8), sampleRate: 8000, start: 0, length: 0.001, ratio: 1.5 };
    const [grain] = streamOf([{ ...partialsOf([1000])[0], glide: 3, swell: 0.5 }]);
    expect(await play([{ ...grain, slice, sliceGlide: 3 }], [note(0, 200, 1)])).toMatchObject([
      { partials: [{ frequency: 2000, glide: 3, swell: 0.5 }], slice: { ratio: 3 }, sliceGlide: 3 },
    ]);
  });

  it('follows bends and swells, from the first frame of a note', async () => {
    const changes = [
      { after: 0, pitch: 1, level: 0.25 },
      { after: 0.0005, pitch: 1.5, level: 1 },
    ];
    const early = fourGrains.slice(1, 3).map((grain) => ({ ...grain, time: grain.time - 1e-5 }));
    expect(heard(await play(early, [note(0.001, 100, 1, { changes }), note(0.003, 100, 0)]))).toEqual([
      [1, 1000, 0.25],
      [2, 1500, 1],
    ]);
  });
});
