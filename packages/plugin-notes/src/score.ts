import type { Note } from '@grainloom/core';
import { exp2 } from '@grainloom/maths';

/** A whole note, from key-down to key-up. */
export interface ScoreNote extends Pick<Note, 'bend' | 'channel' | 'changes'> {
  readonly start: number;
  readonly end: number;
  readonly key: number;
  readonly velocity: number;
  /** Semitones from equal temperament, apart from the bend. */
  readonly tuning?: number;
}

export const frequencyOfKey = (key: number): number => 440 * exp2((key - 69) / 12);

/** What the start and the end of a note share. */
function pitchOf({ key, bend = 0, tuning = 0, channel }: ScoreNote): Omit<Note, 'time' | 'velocity'> {
  const frequency = frequencyOfKey(key + tuning + bend);
  return { key, frequency, ...(bend !== 0 && { bend }), ...(channel !== undefined && { channel }) };
}

export function noteOn(note: ScoreNote): Note {
  const { start, velocity, changes } = note;
  return { time: start, ...pitchOf(note), velocity, ...(changes && { changes }) };
}

export function noteOff(note: ScoreNote, time: number): Note {
  return { time, ...pitchOf(note), velocity: 0, start: note.start };
}
