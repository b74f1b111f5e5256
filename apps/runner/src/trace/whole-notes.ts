import { HeldNotes, type Note } from '@grainloom/core';
import type { WrittenNote } from '@grainloom/formats/internal';

function wholeNote({ time: start, frequency, velocity, changes = [] }: Note, end: number): WrittenNote {
  const heard = changes.filter(({ after }) => start + after < end);
  const points = heard[0]?.after === 0 ? heard : [{ after: 0, pitch: 1, level: 1 }, ...heard];
  const path = points.map(({ after, pitch, level }) => ({
    time: start + after,
    pitch: 69 + 12 * Math.log2((frequency * pitch) / 440),
    level,
  }));
  return { start, end, velocity, path };
}

/** Pairs starts with ends. Pitch comes from the frequency, so a tuning is kept. What is still down ends at `end`. */
export function wholeNotes(events: readonly Note[], end: number): WrittenNote[] {
  const held = new HeldNotes();
  const ends = new Map<Note | undefined, number>();
  for (const event of events) {
    if (event.velocity > 0) held.press(event);
    else ends.set(held.lift(event), event.time);
  }
  return events.filter(({ velocity }) => velocity > 0).map((note) => wholeNote(note, ends.get(note) ?? end));
}
