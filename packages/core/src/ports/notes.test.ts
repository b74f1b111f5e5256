import { expect, it } from 'vitest';
import { HeldNotes, noteAt } from './notes.ts';

it('gives a note the change that was last made by a time', () => {
  const changes = [
    { after: 0.2, pitch: 2, level: 1 },
    { after: 0.5, pitch: 0.5, level: 0.5 },
  ];
  const note = { time: 0.1, key: 69, frequency: 440, velocity: 0.8, changes };
  expect([0.1, 0.3, 0.59, 9].map((time) => Object.values(noteAt(note, time)))).toEqual([
    [440, 0.8],
    [880, 0.8],
    [880, 0.8],
    [220, 0.4],
  ]);
});

it('pairs a note-off by its start and its channel, or else with the oldest note', () => {
  const held = new HeldNotes();
  const notes = [{ time: 0 }, { time: 1, channel: 2 }, { time: 1, channel: 3 }, { time: 2 }];
  for (const note of notes) held.press(Object.assign(note, { key: 60 }));
  const offs = [{ start: 1, channel: 3 }, { start: 2 }, { start: 7 }, {}, {}];
  expect(offs.map((off) => notes.indexOf(held.lift({ key: 60, ...off })))).toEqual([2, 3, 0, 1, -1]);
});
