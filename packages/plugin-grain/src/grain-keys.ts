import { defineNode, HeldNotes, noteAt, param, port, type Grain, type Note } from '@grainloom/core';
import { Subject } from 'rxjs';
import { transposePartials, transposeSlice } from './maths/partials.ts';

export const grainKeys = defineNode({
  type: 'grain.keys',
  summary: 'Plays grains from a keyboard or a score: each grain sounds once for each note that is down.',
  keywords: ['sampler', 'polyphonic', 'transpose', 'chord'],
  details:
    "Each copy is transposed by the note's frequency, with its bends, divided by `reference`, and its gain is multiplied by the velocity. " +
    'The oldest note comes first. A note counts on its first frame, and not on the frame of its note-off. ' +
    'It ends with the grains, or with the last note.',
  inputs: {
    grains: port.grains('The grains to transpose.'),
    notes: port.notes('The notes to play them at.'),
  },
  outputs: { grains: port.grains('A grain for each grain and note, at the same times.') },
  params: {
    reference: param.number({
      help: 'The note at which a grain keeps its own pitch. The default is middle C.',
      default: 261.6256,
      min: 1,
      max: 20_000,
      unit: 'Hz',
      scale: 'log',
      slider: [55, 1760],
    }),
  },
  create: ({ inputs, controls, clock, ticks, listen }) => {
    const grains = new Subject<Grain>();
    const keys = new HeldNotes();
    // A block's events wait for its tick, since a note counts from its frame even if its time is just after a grain's.
    const waitingGrains: Grain[] = [];
    const waitingNotes: Note[] = [];
    listen(inputs.grains, (grain) => waitingGrains.push(grain));
    listen(inputs.notes, (note) => waitingNotes.push(note));

    const play = (grain: Grain, note: Note): void => {
      // Within one frame, the grain may come just before its note.
      const { frequency, velocity } = noteAt(note, Math.max(grain.time, note.time));
      const ratio = frequency / controls.reference.at(grain.time);
      grains.next({
        ...grain,
        partials: transposePartials(grain.partials, ratio, 1),
        slice: grain.slice && transposeSlice(grain.slice, ratio),
        gain: grain.gain * velocity,
      });
    };

    listen(ticks, () => {
      let taken = 0;
      const followKeysTo = (offset: number): void => {
        while (taken < waitingNotes.length && clock.offsetOf(waitingNotes[taken].time) <= offset) {
          const note = waitingNotes[taken++];
          if (note.velocity > 0) keys.press(note);
          else keys.lift(note);
        }
      };
      for (const grain of waitingGrains) {
        followKeysTo(clock.offsetOf(grain.time));
        for (const note of keys.all) play(grain, note);
      }
      followKeysTo(Infinity);
      waitingGrains.length = waitingNotes.length = 0;
      if (inputs.grains.ended || (inputs.notes.ended && keys.all.size === 0)) grains.complete();
    });
    return { grains };
  },
});
