import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readMidi } from './read-midi.ts';
import { writeMidi } from './write-midi.ts';

function roundTrip(notes) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  return { notes: readMidi(writeMidi(notes, warn, 'Étude'), warn).notes, warnings };
}

const noteOf = (start, length, ...pitches) => ({
  start,
  end: start + length,
  velocity: 1,
  path: pitches.map((pitch, index) => ({ time: start + (index * length) / 4, pitch, level: 1 })),
});

it('writes up to 15 notes of any pitches and glides so that they are read back within a cent', () => {
  const eighths = (least) => fc.integer({ min: least, max: 16 }).map((count) => count / 8);
  const pitch = fc.oneof(
    fc.constantFrom(60, 60.5),
    fc.integer({ min: 4000, max: 8000 }).map((cents) => cents / 100),
  );
  const row = fc.tuple(eighths(0), eighths(1), fc.uniqueArray(pitch, { minLength: 1, maxLength: 3 }));
  const law = fc.property(fc.array(row, { maxLength: 15 }), (rows) => {
    const given = rows
      .map(([start, length, pitches]) => noteOf(start, length, ...pitches))
      .sort((a, b) => a.start - b.start);
    const { notes, warnings } = roundTrip(given);
    expect(warnings).toEqual([]);
    expect(
      notes.map(({ end, key, expressions }) => [
        end,
        ...expressions.flatMap(({ time, bend }) => [time, key + bend]),
      ]),
    ).toEqual(
      given.map(({ end, path }) =>
        [end, ...path.flatMap((point) => [point.time, point.pitch])].map((value) => expect.closeTo(value, 2)),
      ),
    );
    expect(notes.filter(({ isDrum }) => isDrum)).toEqual([]);
  });
  fc.assert(law, { seed: 4, numRuns: 200 });
});

it('keeps plain notes on one channel, however many', () => {
  const { notes } = roundTrip(Array.from({ length: 30 }, (_, index) => noteOf(0, index % 2, 40 + index)));
  expect(notes.map(({ channel, end }) => [channel, end])).toEqual(notes.map((_, index) => [1, index % 2]));
});

it('says what MIDI cannot hold', () => {
  const cluster = Array.from({ length: 17 }, (_, index) => noteOf(0, 1, 60 + index * 1.01));
  const { notes, warnings } = roundTrip([...cluster, noteOf(0, 1, 140), noteOf(0, 1, -Infinity)]);
  expect(notes).toHaveLength(17);
  expect(warnings).toEqual([
    expect.stringMatching(/beyond the keys.*\(2\)/),
    expect.stringMatching(/15 channels.*\(2\)/),
  ]);
});
