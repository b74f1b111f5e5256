import { defineNode, Keyboard, port, provide } from '@grainloom/core';
import { buffer, EMPTY, map, mergeAll } from 'rxjs';
import { frequencyOfKey } from './score.ts';

export { Keyboard, type KeyEvent } from '@grainloom/core';

export const noKeyboard = provide(Keyboard, () => EMPTY);

export const notesKeyboard = defineNode({
  type: 'notes.keyboard',
  summary: 'The notes that you play live.',
  details: 'In a render it plays the keys of the timeline, and ends after the last.',
  outputs: { notes: port.notes('The start and the end of each note.') },
  services: { keyboard: Keyboard },
  create: ({ services, clock, ticks }) => ({
    notes: services.keyboard.pipe(
      buffer(ticks),
      mergeAll(),
      map(({ key, velocity }) => ({ time: clock.time, key, frequency: frequencyOfKey(key), velocity })),
    ),
  }),
});
