import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { grainNotes } from './grain-notes.ts';
import { partialsOf, streamOf } from './grains.test-support.ts';

const notesOf = async (grains) => (await runNode(grainNotes, { inputs: { grains } })).outputs.notes;

describe('grain.notes', () => {
  it('plays the loudest partial, the lower in a tie, for as long as the grain', async () => {
    const partials = partialsOf([110, 880, 990]).map((partial, rank) => ({
      ...partial,
      amplitude: rank > 0 ? 0.5 : 0.4,
    }));
    expect(await notesOf([{ ...streamOf(partials)[0], gain: 3 }])).toEqual([
      { time: 0, key: 81, frequency: 880, velocity: 1 },
      { time: 0.05, key: 81, frequency: 880, velocity: 0, start: 0 },
    ]);
  });

  it('rests on a silent grain', async () => {
    const [heard, ...silent] = streamOf(partialsOf([440]), [], partialsOf([0]), [
      { ...partialsOf([440])[0], amplitude: 0 },
    ]);
    expect(await notesOf([{ ...heard, gain: 0 }, ...silent])).toEqual([]);
  });

  it('ends a note before the one that meets it, despite rounding', async () => {
    const [grain] = streamOf(partialsOf([440]));
    const notes = await notesOf([0.1, 0.3].map((time) => ({ ...grain, time, duration: 0.2, gain: 0.5 })));
    expect(notes.map(({ time, velocity }) => [time, velocity])).toEqual([
      [0.1, 0.5],
      [0.3, 0],
      [0.3, 0.5],
      [0.5, 0],
    ]);
  });
});
