import { expect, it } from 'vitest';
import { recordedPiece } from './recorded-piece.ts';

const piece = (more = {}) => ({
  grainloom: 1,
  nodes: { a: { type: 'signal.gain', params: { gain: 1 } } },
  ...more,
});
const written = (at) => ({ at, set: { 'a.gain': at } });
const played = (at) => ({ ...written(at), live: true });
const end = (at) => ({ at, end: true, live: true });
const takeOf = (...timeline) => ({ graph: piece({ timeline }), isFull: false, isWhole: false });

it('keeps what the timeline has after the take, and the duration', () => {
  const before = piece({ duration: 60, timeline: [written(1), written(30)] });
  expect(recordedPiece(before, before, takeOf(written(1), played(2), end(4)))).toEqual({
    ...before,
    timeline: [written(1), played(2), written(30)],
  });
});

it('ends a piece of unknown length with its longest take', () => {
  const before = piece({ timeline: [played(1), end(8)] });
  const endAfter = (stop) =>
    recordedPiece(before, before, takeOf(played(1), played(2), end(stop)))?.timeline?.filter(
      (entry) => entry.end,
    );
  expect([endAfter(4), endAfter(12)]).toEqual([[end(8)], [end(12)]]);
});

it('takes the typed values back, and keeps a node where it was moved', () => {
  const now = piece({ nodes: { a: { type: 'signal.gain', params: { gain: 2 }, position: [5, 5] } } });
  expect(recordedPiece(piece(), now, takeOf(played(2), end(4)))?.nodes).toEqual({
    a: { type: 'signal.gain', params: { gain: 1 }, position: [5, 5] },
  });
});

it('keeps a frame that was drawn during the take', () => {
  const frames = [{ title: 'Voice', position: [0, 0], size: [300, 200] }];
  expect(recordedPiece(piece(), piece({ frames }), takeOf(played(2), end(4)))?.frames).toEqual(frames);
});

it('gives a node that was deleted during the take its MIDI knob back', () => {
  const midi = { 'a.gain': { controller: 7 } };
  const now = piece({ nodes: {}, midi: {} });
  expect(recordedPiece(piece({ midi }), now, takeOf(played(2), end(4)))?.midi).toEqual(midi);
});

it('records nothing if nothing was played', () => {
  const before = piece({ timeline: [written(1), written(30)] });
  expect(recordedPiece(before, before, takeOf(written(1), end(4)))).toBeUndefined();
});
