import { runNode } from '@grainloom/core/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cuesOf } from './cues.test-support.ts';
import { notesVoices } from './notes-voices.ts';
import { noteOff, noteOn } from './score.ts';

const RATE = 48_000;
const run = (notes, voices = 1, tail = 0) =>
  runNode(notesVoices, { params: { voices, tail }, inputs: { notes } });
const event = (frame, key, velocity) => ({ time: frame / RATE, key, frequency: key, velocity });
const digits = (channels) => channels.map((samples) => samples.join(''));

/** Rows are [first frame, frames, key, velocity]. */
async function play(rows, voices = 1) {
  const score = rows.map(([first, frames, key, velocity = 1]) => ({
    start: first / RATE,
    end: (first + frames) / RATE,
    key,
    velocity,
  }));
  const notes = cuesOf(score).map(({ isOn, note, time }) => (isOn ? noteOn(note) : noteOff(note, time)));
  const { outputs, ended } = await run(notes, voices);
  expect(ended).toBe(true);
  return outputs;
}

describe('notes.voices', () => {
  it('holds frequency and velocity after key-up', async () => {
    const { frequency, gate, trigger, velocity } = await play([
      [1, 2, 57, 0.5],
      [4, 1, 81],
    ]);
    expect([...frequency[0]]).toEqual([440, 220, 220, 220, 880]);
    expect([...velocity[0]]).toEqual([0, 0.5, 0.5, 0.5, 1]);
    expect(digits([gate[0], trigger[0]])).toEqual(['01101', '01001']);
  });

  it.each([
    [
      'takes the voice that has been free longest',
      [
        [0, 3, 60],
        [0, 1, 62],
        [4, 1, 64],
      ],
      ['11100', '10001'],
    ],
    [
      'steals the oldest, whose off spares the thief',
      [
        [0, 3, 60],
        [1, 3, 62],
        [2, 3, 60],
      ],
      ['11111', '01110'],
    ],
    [
      'tells nested notes on one key apart',
      [
        [0, 4, 60],
        [1, 1, 60],
      ],
      ['1111', '0100'],
    ],
    [
      'leaves no note of no length down',
      [
        [0, 4, 60],
        [1, 0, 60],
      ],
      ['1111', '0000'],
    ],
  ])('%s', async (_name, rows, gates) => {
    expect(digits((await play(rows, 2)).gate)).toEqual(gates);
  });

  it('lets no note of no length take the voice of one that lasts', async () => {
    const { frequency, gate } = await play([
      [0, 0, 81],
      [0, 4, 57],
      [2, 0, 93],
    ]);
    expect([[...frequency[0]], digits(gate)]).toEqual([[220, 220, 220, 220], ['1111']]);
  });

  it('says once how many voices were needed, and nothing if there were enough', async () => {
    const notes = [1, 2, 3, 4].map((key) => event(48 * key, key, 1));
    expect((await run(notes, 2)).warnings.map(({ message }) => message)).toEqual([
      '2 notes lost their voices, from 0.003 s: the music needs 4 voices, and has 2. Set "voices" to 4.',
    ]);
    expect((await run(notes, 4)).warnings).toEqual([]);
  });

  it.each([
    [100, 0],
    [1000, 1],
  ])('takes an overlap of %d frames on one voice for legato, or warns', async (overlap, count) => {
    const notes = [event(0, 1, 1), event(1000, 2, 1), event(1000 + overlap, 1, 0), event(3000, 2, 0)];
    expect((await run(notes)).warnings).toHaveLength(count);
  });

  it.each([
    ['is stolen', [], 0, 0.75],
    ['is freed in the same frame', [event(1000, 1, 0)], 0, 0.75],
    ['still rings', [event(600, 1, 0)], 0.01, 0.75],
    ['has died away', [event(500, 1, 0)], 0.01, 0.5],
  ])(
    'takes the velocity of a voice that %s halfway in 2.5 ms, or at once',
    async (_name, ends, tail, halfway) => {
      const { outputs } = await run(
        [event(0, 1, 1), ...ends, event(1000, 2, 0.5), event(2000, 2, 0)],
        1,
        tail,
      );
      expect([0, 999, 1120, 1240, 1999].map((frame) => outputs.velocity[0][frame])).toEqual([
        1,
        1,
        halfway,
        0.5,
        0.5,
      ]);
    },
  );

  it("follows a note's changes on their frames until it ends, with no new trigger", async () => {
    const changes = [
      { after: 0, pitch: 1, level: 0 },
      { after: 500 / RATE, pitch: 2, level: 1 },
      { after: 1100 / RATE, pitch: 3, level: 1 },
    ];
    const notes = [{ ...event(10, 100, 0.5), changes }, event(1000, 100, 0), event(2000, 1, 0)];
    const { frequency, velocity, trigger } = (await run(notes)).outputs;
    expect([10, 509, 510, 1999].map((frame) => frequency[0][frame])).toEqual([100, 100, 200, 200]);
    expect([10, 510, 630, 750, 1999].map((frame) => velocity[0][frame])).toEqual([0, 0, 0.25, 0.5, 0.5]);
    expect(trigger[0].filter(Boolean)).toHaveLength(1);
  });

  it('takes offs before ons, whichever link they came by', async () => {
    const notes = [
      event(0, 1, 1),
      event(0, 2, 1),
      event(2, 3, 1),
      event(2, 2, 0),
      event(3, 1, 0),
      event(3, 3, 0),
    ];
    expect(digits((await run(notes, 2)).outputs.frequency)).toEqual(['111', '223']);
  });

  it('ends on a low gate and trigger when a last note starts in the last frame of a block', async () => {
    const { outputs, ended } = await run([event(127, 60, 1)]);
    expect(ended).toBe(true);
    expect(digits([outputs.gate[0], outputs.trigger[0]])).toEqual(Array(2).fill(`${'0'.repeat(127)}1`));
  });

  it('has as many gates high as there are notes, in every frame', async () => {
    const row = fc.tuple(fc.nat(600), fc.integer({ min: 1, max: 300 }), fc.integer({ min: 60, max: 62 }));
    const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 6 }), async (rows) => {
      const { gate } = await play(rows, 6);
      const length = Math.max(...rows.map(([first, frames]) => first + frames));
      const down = (_, frame) =>
        rows.filter(([first, frames]) => first <= frame && frame < first + frames).length;
      const high = [...gate[0]].map((_, frame) => gate.reduce((sum, samples) => sum + samples[frame], 0));
      expect(high).toEqual(Array.from({ length }, down));
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});
