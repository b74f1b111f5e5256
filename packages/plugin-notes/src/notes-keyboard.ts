import {
  defineNode,
  idOfKey,
  Keyboard,
  port,
  provide,
  type KeyEvent,
  type Note,
  type NoteChange,
} from '@grainloom/core';
import type { Expression } from '@grainloom/formats';
import { buffer, EMPTY, filter, map, mergeAll } from 'rxjs';
import { addChange, pitchBetween, volumeParam } from './expression.ts';
import { frequencyOfKey, noteOff, noteOn, type ScoreNote } from './score.ts';

export { Keyboard, type KeyEvent } from '@grainloom/core';

export const noKeyboard = provide(Keyboard, () => EMPTY);

interface HeldKey {
  readonly note: ScoreNote & { readonly changes: NoteChange[] };
  readonly first: Expression;
}

/** A key of a MIDI device that is sent again has moved, which adds to the changes of its note. */
function follow(
  held: Map<number, HeldKey>,
  event: KeyEvent,
  time: number,
  followsVolume: boolean,
): Note | undefined {
  const { key, velocity, midi } = event;
  if (!midi) return { time, key, frequency: frequencyOfKey(key), velocity };
  const id = idOfKey(event);
  const earlier = held.get(id);
  if (velocity === 0) {
    held.delete(id);
    return earlier && noteOff(earlier.note, time);
  }
  const { channel, bend, tuning } = midi;
  const { note, first }: HeldKey = earlier ?? {
    note: { start: time, end: Infinity, key, velocity, channel, bend, tuning, changes: [] },
    first: midi,
  };
  held.set(id, { note, first });
  const level = followsVolume ? midi.level : 1;
  addChange(note.changes, { after: time - note.start, pitch: pitchBetween(first, midi), level });
  return earlier ? undefined : noteOn(note);
}

export const notesKeyboard = defineNode({
  type: 'notes.keyboard',
  summary: 'The notes that you play live, with their bends.',
  keywords: ['midi in', 'notein', 'piano', 'keys', 'controller'],
  details: 'In a render it plays the keys of the timeline, and ends after the last.',
  outputs: { notes: port.notes('The start and the end of each note.') },
  params: { volume: volumeParam },
  services: { keyboard: Keyboard },
  create: ({ services, params, clock, ticks }) => {
    const held = new Map<number, HeldKey>();
    return {
      notes: services.keyboard.pipe(
        buffer(ticks),
        mergeAll(),
        map((event) => follow(held, event, clock.time, params.volume)),
        filter((note) => note !== undefined),
      ),
    };
  },
});
