import { defineNode, InputError, param, port, type Matrix } from '@grainloom/core';
import { MAX_NOTES, ScorePlayer } from './score-player.ts';
import type { ScoreNote } from './score.ts';

const SHORTEST_LOOP = 0.001;

function scoreOf(rows: Matrix): ScoreNote[] {
  return rows
    .map(([start, duration, key, velocity]) => ({ start, end: start + duration, key, velocity }))
    .filter(({ velocity }) => velocity > 0);
}

export const notesSequence = defineNode({
  type: 'notes.sequence',
  summary: 'Plays a list of notes, once or in a loop.',
  keywords: ['sequencer', 'piano roll', 'melody', 'score', 'pattern'],
  details:
    'Key 69 is 440 Hz, and a key may be fractional. A note with velocity 0 is a rest. An edit applies from the present on: a sounding note goes on if its start and key are unchanged, and nothing earlier is replayed.',
  outputs: { notes: port.notes('The start and the end of each note.') },
  params: {
    notes: param.table({
      help: 'The notes, in any order.',
      columns: [
        { name: 'start', min: 0, max: 1e6, unit: 's' },
        { name: 'duration', min: 0, max: 1e6, unit: 's' },
        { name: 'key', min: 0, max: 127 },
        { name: 'velocity', min: 0, max: 1, default: 1 },
      ],
      default: [
        [0, 0.4, 57, 0.9],
        [0.5, 0.2, 64, 0.7],
        [0.75, 0.2, 67, 0.7],
        [1, 0.65, 69, 1],
        [1.75, 0.2, 67, 0.7],
        [2, 0.4, 64, 0.8],
        [2.5, 0.2, 60, 0.7],
        [2.75, 0.2, 62, 0.7],
        [3, 1, 57, 0.9],
      ],
      maxLength: MAX_NOTES,
      shows: 'notes',
      live: true,
    }),
    speed: param.number({
      help: 'How many seconds of the score pass in a second. For a score that is written in beats, give the tempo divided by 60.',
      default: 1,
      min: 0.001,
      max: 100,
      scale: 'log',
      slider: [0.25, 4],
    }),
    loop: param.number({
      help: 'The seconds of the score after which it starts again, for ever; 0 plays it once. A note may ring on into the next pass.',
      default: 0,
      min: 0,
      max: 1e6,
      unit: 's',
      slider: [0, 16],
      fixed: true,
      live: true,
    }),
  },
  create: ({ params, watch, listen, clock, ticks, warn }) => {
    const player = new ScorePlayer(clock, params.speed);
    listen(watch('notes', 'loop'), () => {
      const { loop } = params;
      if (loop > 0 && loop < SHORTEST_LOOP) {
        throw new InputError(`a loop lasts at least ${SHORTEST_LOOP} s. Lengthen it, or use 0 for no loop.`, {
          param: 'loop',
        });
      }
      const score = scoreOf(params.notes);
      const reached = loop > 0 ? score.filter(({ start }) => start < loop) : score;
      if (reached.length < score.length) {
        warn(
          'notes that start at or after the end of the loop are not played. Lengthen the loop to hear them.',
          { param: 'loop' },
        );
      }
      player.load(reached, loop);
    });
    listen(ticks, () => player.playBlock(params.speed));
    return { notes: player.notes };
  },
});
