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

/** More than the rounding error of start + duration, and far less than a frame. */
const ROUNDING = 1e-9;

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

export interface Cue {
  readonly time: number;
  readonly isOn: boolean;
  readonly note: ScoreNote;
}

/** Key-downs and key-ups in time order. At one time the ups go first, but never before their own down. */
export function cuesOf(score: readonly ScoreNote[]): Cue[] {
  const downs = score.map((note) => ({ time: note.start, isOn: true, note })).sort((a, b) => a.time - b.time);
  let next = 0;
  const ups = score
    .toSorted((a, b) => a.end - b.end)
    .map((note) => {
      while (next < downs.length && downs[next].time < note.end - ROUNDING) next++;
      const meetsDown = next < downs.length && downs[next].time <= note.end + ROUNDING;
      return { time: Math.max(meetsDown ? downs[next].time : note.end, note.start), isOn: false, note };
    });
  const rank = ({ time, isOn, note }: Cue): number => (isOn ? 1 : time > note.start ? 0 : 2);
  return [...downs, ...ups].sort((a, b) => a.time - b.time || rank(a) - rank(b));
}
