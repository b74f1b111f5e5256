import { defineNode, param, port, type Note } from '@grainloom/core';
import { LINEAR_KEYMAP, readKeymap, readScale, tuneKey } from '@grainloom/formats';
import { exp2 } from '@grainloom/maths';
import { filter, map } from 'rxjs';

export const notesTuning = defineNode({
  type: 'notes.tuning',
  summary: 'Retunes notes by a Scala scale and keymap.',
  keywords: ['microtonal', 'temperament', 'intonation', 'scl'],
  details:
    'Without a keymap the scale starts on middle C (261.6256 Hz) and takes one key for each degree. Unmapped keys are dropped, and pitch bend is kept. A fractional key lies between its neighbours.',
  inputs: { notes: port.notes('The notes to retune, by their keys.') },
  outputs: { notes: port.notes('The same notes with new frequencies.') },
  params: {
    file: param.file({
      help: 'A Scala scale.',
      required: true,
      extensions: ['.scl'],
      live: true,
      read: (bytes, { warn }) => readScale(bytes, warn),
    }),
    keymap: param.file({
      help: 'A Scala keymap: the degree of each key, and the reference pitch.',
      required: false,
      extensions: ['.kbm'],
      live: true,
      read: (bytes, { warn }) => readKeymap(bytes, warn),
    }),
  },
  create: ({ inputs, params }) => {
    // A note that was let through must also end, even if an edit has unmapped its key since.
    const sounding = new Map<number, number>();
    const retune = (note: Note): Note | undefined => {
      const frequency = tuneKey(params.file, params.keymap ?? LINEAR_KEYMAP, note.key);
      const count = sounding.get(note.key) ?? 0;
      const isOn = note.velocity > 0;
      if (frequency === undefined && (isOn || count === 0)) return undefined;
      sounding.set(note.key, isOn ? count + 1 : Math.max(count - 1, 0));
      return frequency === undefined ? note : { ...note, frequency: frequency * exp2((note.bend ?? 0) / 12) };
    };
    return {
      notes: inputs.notes.pipe(
        map(retune),
        filter((note) => note !== undefined),
      ),
    };
  },
});
