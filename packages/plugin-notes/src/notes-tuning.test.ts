import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { notesTuning } from './notes-tuning.ts';

const encode = (words) => new TextEncoder().encode(words.replaceAll(' ', '\n'));
const files = { fifths: encode('Fifths 2 3/2 2'), even: encode('2 0 127 60 60 100 1 0 x') };
const notes = [1, 0].flatMap((velocity) =>
  [60, 61].map((key) => ({ time: 0.5 - velocity / 2, key, frequency: 1, velocity })),
);
const retune = async (params, edits = []) =>
  (await runNode(notesTuning, { params: { file: 'fifths', ...params }, files, inputs: { notes }, edits }))
    .outputs.notes;

describe('notes.tuning', () => {
  it('puts degree 0 at middle C', async () => {
    const [root, fifth] = await retune({});
    expect(root.frequency).toBeCloseTo(261.6256, 4);
    expect(fifth.frequency / root.frequency).toBeCloseTo(1.5, 12);
  });

  it('drops unmapped keys', async () => {
    expect((await retune({ keymap: 'even' })).map(({ frequency }) => frequency)).toEqual([100, 100]);
  });

  it('still ends a note whose key an edit has unmapped', async () => {
    const played = await retune({}, [{ time: 0.2, params: { keymap: 'even' } }]);
    expect(played.map(({ key }) => key)).toEqual([60, 61, 60, 61]);
  });

  it('keeps a key that is within a cent of a mapped one, as those of grain.notes are', async () => {
    const inputs = { notes: [60.0003, 59.9997, 60.5].map((key) => ({ ...notes[0], key })) };
    const { outputs } = await runNode(notesTuning, {
      params: { file: 'fifths', keymap: 'even' },
      files,
      inputs,
    });
    expect(outputs.notes.map(({ frequency }) => frequency)).toEqual([100, 100]);
  });
});
