import { BLOCK_SIZE, defineNode, port, type Grain, type GrainPartial, type Note } from '@grainloom/core';
import { log2 } from '@grainloom/maths';
import { Subject } from 'rxjs';

/** More than the rounding error of time + duration, and far less than a frame. */
const ROUNDING = 1e-9;

/** The lower wins a tie. A partial at 0 Hz has no pitch, and does not count. */
function loudestOf(partials: readonly GrainPartial[]): GrainPartial | undefined {
  let loudest: GrainPartial | undefined;
  for (const partial of partials) {
    if (partial.frequency <= 0 || partial.amplitude === 0) continue;
    const lead = Math.abs(partial.amplitude) - Math.abs(loudest?.amplitude ?? 0);
    if (!loudest || lead > 0 || (lead === 0 && partial.frequency < loudest.frequency)) loudest = partial;
  }
  return loudest;
}

export const grainNotes = defineNode({
  type: 'grain.notes',
  summary: 'Turns each grain into a note, so that a chain can play any instrument.',
  keywords: ['melody', 'convert', 'sequencer'],
  details:
    "The note is as long as the grain. Its pitch is that of the loudest partial, the lower in a tie, and its key may be fractional. Its velocity is the grain's gain, at most 1. A silent grain is a rest.",
  inputs: { grains: port.grains('The grains to play.') },
  outputs: { notes: port.notes('The start and the end of each note.') },
  create: ({ inputs, clock, ticks, listen }) => {
    const notes = new Subject<Note>();
    /** In time order. They wait here so that one which meets the next start can go before it. */
    const ends: Note[] = [];
    const endWhile = (isDue: (end: Note) => boolean, latest: number): void => {
      const count = ends.findIndex((end) => !isDue(end));
      for (const end of ends.splice(0, count < 0 ? ends.length : count))
        notes.next({ ...end, time: Math.min(end.time, latest) });
    };

    listen(inputs.grains, ({ time, duration, gain, partials }: Grain) => {
      const frequency = loudestOf(partials)?.frequency;
      if (frequency === undefined || gain === 0) return;
      endWhile((end) => end.time <= time + ROUNDING, time);
      const key = 69 + 12 * log2(frequency / 440);
      notes.next({ time, key, frequency, velocity: Math.min(Math.abs(gain), 1) });
      const end = { time: time + Math.max(duration, 0), key, frequency, velocity: 0, start: time };
      ends.splice(ends.findLastIndex((other) => other.time <= end.time) + 1, 0, end);
    });
    listen(ticks, () => {
      if (ends.length > 0) endWhile((end) => clock.offsetOf(end.time) < BLOCK_SIZE, Infinity);
      if (inputs.grains.ended && ends.length === 0) notes.complete();
    });
    return { notes };
  },
});
