import { param, type NoteChange } from '@grainloom/core';
import type { Expression, MidiNote } from '@grainloom/formats';
import { exp2 } from '@grainloom/maths';
import type { ScoreNote } from './score.ts';

export const volumeParam = param.flag({
  help: 'Scales velocities by MIDI volume and expression (controllers 7 and 11), within a note too.',
  default: false,
  live: true,
});

/** The ratio of two frequencies of one key. */
export const pitchBetween = (from: Expression, to: Expression): number =>
  exp2((to.bend + to.tuning - from.bend - from.tuning) / 12);

/** Adds a change, unless the note is there already. */
export function addChange(changes: NoteChange[], change: NoteChange): void {
  const { pitch = 1, level = 1 } = changes.at(-1) ?? {};
  if (change.pitch !== pitch || change.level !== level) changes.push(change);
}

/**
 * A MIDI note as a note of the score, or undefined if it stays silent. Its velocity is the loudest that it becomes, so
 * that a node which ignores `changes` still sounds a note that swells from nothing.
 */
export function scoreNoteOf(note: MidiNote, followsVolume: boolean): ScoreNote | undefined {
  const { start, end, key, velocity, channel, expressions } = note;
  const [first] = expressions;
  const loudest = followsVolume ? expressions.reduce((most, { level }) => Math.max(most, level), 0) : 1;
  if (loudest === 0) return undefined;
  const changes: NoteChange[] = [];
  for (const expression of expressions) {
    const level = followsVolume ? expression.level / loudest : 1;
    addChange(changes, { after: expression.time - start, pitch: pitchBetween(first, expression), level });
  }
  const { bend, tuning } = first;
  const plain = { start, end, key, velocity: velocity * loudest, bend, tuning };
  if (changes.length > 0) return { ...plain, channel, changes };
  return bend !== 0 || tuning !== 0 ? { ...plain, channel } : plain;
}
