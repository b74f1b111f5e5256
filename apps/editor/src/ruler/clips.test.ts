import fc from 'fast-check';
import { expect, it } from 'vitest';
import { clipsOf, moveClip } from './clips.ts';
import { clockTime, readClockTime } from './clock-time.ts';

const turn = (at, name = 'a.gain') => ({ at, set: { [name]: at }, live: true });

it('joins a turn of one knob and a key with its lift, and leaves written entries apart', () => {
  const timeline = [
    { at: 9, key: 60, velocity: 0 },
    turn(1),
    turn(1.1, 'b.gain'),
    turn(1.2),
    turn(5),
    { at: 2, key: 60 },
    { at: 3, set: { 'c.gain': 1 }, over: 4 },
    { at: 3.1, set: { 'c.gain': 0 } },
  ];
  expect(clipsOf(timeline).map(({ from, to, indices }) => [from, to, indices])).toEqual([
    [1, 1.2, [1, 3]],
    [1.1, 1.1, [2]],
    [2, 9, [5, 0]],
    [3, 7, [6]],
    [3.1, 3.1, [7]],
    [5, 5, [4]],
  ]);
});

it('shows every entry of a crowded timeline once, in few clips', () => {
  const timeline = Array.from({ length: 3000 }, (_, index) => ({
    at: 2 * index,
    snapshot: `s${index % 300}`,
  }));
  const clips = clipsOf(timeline);
  expect(clips.length).toBeLessThanOrEqual(200);
  expect(clips.flatMap(({ indices }) => indices).toSorted((a, b) => a - b)).toEqual([...timeline.keys()]);
});

it('moves a clip as a whole, and no earlier than the start', () => {
  const document = { grainloom: 1, nodes: {}, timeline: [turn(1), turn(1.5), turn(7)] };
  const moved = moveClip(document, clipsOf(document.timeline)[0], -3);
  expect(moved.timeline?.map(({ at }) => at)).toEqual([0, 0.5, 7]);
});

it('reads back each time that it shows, and no other text', () => {
  fc.assert(
    fc.property(fc.nat(864_000), (tenths) => {
      expect(readClockTime(clockTime(tenths / 10))).toBeCloseTo(tenths / 10, 6);
    }),
    { seed: 1 },
  );
  expect(['72', '1:12', ' 0:01:12,0'].map(readClockTime)).toEqual([72, 72, 72]);
  expect(['', '-1', '1:', 'soon'].map(readClockTime)).toEqual(Array.from({ length: 4 }));
});
