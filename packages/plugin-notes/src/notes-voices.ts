import {
  BLOCK_SIZE,
  defineNode,
  OutputBlock,
  param,
  port,
  type Note,
  type SignalBlock,
} from '@grainloom/core';
import { map, takeWhile, type Observable } from 'rxjs';
import { VoicePool } from './voice-pool.ts';

function fillFrom(block: OutputBlock, channel: number, offset: number, value: number): void {
  if (offset === 0) block.hold(channel, value);
  else block.write(channel).fill(value, offset);
}

export const notesVoices = defineNode({
  type: 'notes.voices',
  summary: 'Turns notes into control signals, with one channel for each voice.',
  details:
    'Idle voices are used in the order that they fell idle; with none left, the oldest note is cut off. ' +
    'A voice that has not played yet has 440 Hz and velocity 0.',
  inputs: { notes: port.notes('The notes to play.') },
  outputs: {
    frequency: port.signal('The pitch in Hz. It holds after the key is lifted.'),
    gate: port.signal('1 while the key is down, and otherwise 0.'),
    trigger: port.signal('1 for the first frame of each note.'),
    velocity: port.signal('From 0 to 1. It holds after the key is lifted.'),
  },
  params: {
    voices: param.number({
      help: 'How many notes can sound at once.',
      default: 1,
      min: 1,
      max: 64,
      slider: [1, 16],
      integer: true,
      fixed: true,
    }),
  },
  channels: ({ params }) => params.voices,
  create: ({ inputs, channels, clock, ticks, listen }) => {
    const pool = new VoicePool(channels);
    const blocks = Array.from({ length: 4 }, () => new OutputBlock(channels));
    const [frequency, gate, trigger, velocity] = blocks;
    const arrivals = new Map<number, Note[]>();
    let isSteady = false;
    let goesOn = true;

    /** Writes the voices as they are now, from `offset` to the end of the block. */
    const write = (offset: number): void => {
      for (let channel = 0; channel < channels; channel++) {
        const voice = pool.voices[channel];
        fillFrom(frequency, channel, offset, voice.frequency);
        fillFrom(velocity, channel, offset, voice.velocity);
        fillFrom(gate, channel, offset, voice.note ? 1 : 0);
        fillFrom(trigger, channel, offset, 0);
        if (voice.startFrame === clock.frame + offset) trigger.write(channel)[offset] = 1;
      }
    };

    const finish = (lastOffset: number): void => {
      // A note that starts at the very end keeps its trigger frame, and the held value must be 0.
      const startsLast = pool.voices.some(({ startFrame }) => startFrame === clock.frame + lastOffset);
      const frames = lastOffset + Number(startsLast);
      if (frames === BLOCK_SIZE) return;
      pool.releaseAll();
      write(frames);
      for (const block of blocks) block.frames = frames;
      goesOn = false;
    };

    listen(inputs.notes, (note) => {
      const offset = clock.offsetOf(note.time);
      const together = arrivals.get(offset) ?? [];
      together.push(note);
      arrivals.set(offset, together);
    });
    listen(ticks, () => {
      if (!isSteady) write(0);
      isSteady = arrivals.size === 0;
      let lastOffset = 0;
      if (!isSteady) {
        for (const [offset, notes] of arrivals) {
          pool.play(notes, clock.frame + offset);
          write(offset);
          lastOffset = offset;
        }
        arrivals.clear();
      }
      if (inputs.notes.ended) finish(lastOffset);
    });

    const send = (block: SignalBlock): Observable<SignalBlock> =>
      ticks.pipe(
        map(() => block),
        takeWhile(() => goesOn, true),
      );
    return { frequency: send(frequency), gate: send(gate), trigger: send(trigger), velocity: send(velocity) };
  },
});
