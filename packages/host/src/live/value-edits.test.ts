import { expect, it } from 'vitest';
import { valueEdits } from './value-edits.ts';

const before = { grainloom: 1, nodes: { a: { type: 'signal.gain', params: { gain: 1 } } } };

it('finds the new values, whatever else has changed that is only seen', () => {
  const after = {
    ...before,
    title: 'Another title',
    frames: [{ title: 'Level', position: [0, 0], size: [300, 200] }],
    nodes: { a: { type: 'signal.gain', params: { gain: 0.5 }, position: [10, 20] } },
  };
  expect(valueEdits(before, after)).toEqual({ 'a.gain': 0.5 });
});

it('finds none where anything else that is heard has changed', () => {
  expect(valueEdits(before, { ...before, seed: 2 })).toBeUndefined();
  expect(valueEdits(before, { ...before, nodes: { a: { ...before.nodes.a, mute: true } } })).toBeUndefined();
});
