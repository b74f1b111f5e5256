import { runNode } from '@grainloom/core/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cuesOf as sortedCues } from './cues.test-support.ts';
import { notesSequence } from './notes-sequence.ts';

async function play(notes, edits = []) {
  const { outputs, ended } = await runNode(notesSequence, { params: { notes }, edits, duration: 2 });
  expect(ended).toBe(true);
  return outputs.notes.map(({ time, key, velocity }) => `${time} ${key} ${velocity}`);
}

describe('notes.sequence', () => {
  it('sends the starts and ends of any score in the order that sorting gives', async () => {
    const time = fc.integer({ min: 0, max: 5 }).map((ticks) => ticks / 1024);
    const law = fc.asyncProperty(fc.array(fc.tuple(time, time), { minLength: 1 }), async (spans) => {
      const score = spans.map(([start, duration], key) => ({ start, end: start + duration, key }));
      expect(await play(spans.map(([start, duration], key) => [start, duration, key, 1]))).toEqual(
        sortedCues(score).map(({ time, note, isOn }) => `${time} ${note.key} ${Number(isOn)}`),
      );
    });
    await fc.assert(law, { seed: 1, numRuns: 60 });
  });

  it('tunes key 69 to 440 Hz', async () => {
    const { outputs } = await runNode(notesSequence, {
      params: {
        notes: [
          [0, 0.1, 69],
          [0.2, 0.1, 57],
        ],
      },
    });
    expect(outputs.notes.map(({ frequency }) => frequency)).toEqual([440, 440, 220, 220]);
  });

  it('ends a note before the next starts, although 0.1 + 0.2 is above 0.3', async () => {
    expect(
      await play([
        [0.3, 0.2, 60, 0.5],
        [0.1, 0.2, 60],
      ]),
    ).toEqual(['0.1 60 1', '0.3 60 0', '0.3 60 0.5', '0.5 60 0']);
  });

  it('ends a note of no length after it starts, and skips a rest', async () => {
    expect(
      await play([
        [0.1, 0, 60],
        [0, 1, 62, 0],
      ]),
    ).toEqual(['0.1 60 1', '0.1 60 0']);
  });

  it('follows an edit without replaying the past or leaving a note down', async () => {
    const before = [
      [0, 1, 60],
      [0, 1, 62],
      [0.5, 0.25, 64],
    ];
    const notes = [
      [0, 1.5, 60],
      [0.1, 1, 50],
      [0.75, 0.25, 65],
    ];
    expect(await play(before, [{ time: 0.4, params: { notes } }])).toEqual([
      '0 60 1',
      '0 62 1',
      '0.4 62 0',
      '0.75 65 1',
      '1 65 0',
      '1.5 60 0',
    ]);
  });
});

describe('the speed and loop of notes.sequence', () => {
  const cuesOf = async (setup) => {
    const { outputs, warnings } = await runNode(notesSequence, { sampleRate: 12_800, ...setup });
    return {
      cues: outputs.notes.map(({ time, key, velocity }) => [+time.toFixed(9), velocity > 0 ? key : -key]),
      warnings,
    };
  };

  it('repeats after the loop, counted before the speed, and lets a note ring on', async () => {
    const { cues } = await cuesOf({
      params: {
        notes: [
          [0, 0.2, 60],
          [0.6, 0.5, 62],
        ],
        loop: 0.8,
        speed: 2,
      },
      duration: 0.65,
    });
    expect(cues).toEqual([
      [0, 60],
      [0.1, -60],
      [0.3, 62],
      [0.4, 60],
      [0.5, -60],
      [0.55, -62],
    ]);
  });

  it('ends a note that fills the loop before it starts again', async () => {
    const { cues } = await cuesOf({ params: { notes: [[0, 0.1, 60]], loop: 0.1 }, duration: 4.95 });
    expect(cues).toEqual(
      Array.from({ length: 99 }, (_, cue) => [Math.ceil(cue / 2) / 10, cue % 2 ? -60 : 60]),
    );
  });

  it('keeps its place through edits of the speed, the notes and the loop', async () => {
    const edits = [
      { time: 0.5, params: { speed: 2 } },
      { time: 0.6, params: { notes: [[0, 0.35, 60]], loop: 0.5 } },
    ];
    const { cues } = await cuesOf({ params: { notes: [[0, 0.38, 60]], loop: 0.4 }, edits, duration: 0.8 });
    expect(cues).toEqual([
      [0, 60],
      [0.38, -60],
      [0.4, 60],
      [0.625, -60],
      [0.7, 60],
    ]);
  });

  it('warns of notes that the loop never reaches', async () => {
    const { cues, warnings } = await cuesOf({ params: { notes: [[0.5, 0.1, 60]], loop: 0.5 } });
    expect([cues, warnings.length]).toEqual([[], 1]);
  });
});
