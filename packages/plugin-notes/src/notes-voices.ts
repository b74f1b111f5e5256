import {
  BLOCK_SIZE,
  defineNode,
  fillBlocks,
  LAST_BLOCK,
  LIMITS,
  OutputBlock,
  param,
  port,
  type Note,
  type SignalBlock,
} from '@grainloom/core';
import type { Observable } from 'rxjs';
import { VoicePool } from './voice-pool.ts';

function shortageOf({ lost, needed, voices }: VoicePool): string | undefined {
  if (lost.count === 0) return undefined;
  const notes =
    lost.count === 1 ? '1 note lost its voice, at' : `${lost.count} notes lost their voices, from`;
  const cure =
    needed <= LIMITS.channels
      ? `Set "voices" to ${needed}.`
      : `The limit is ${LIMITS.channels}, so share the notes among several nodes.`;
  return `${notes} ${Number(lost.time.toFixed(3))} s: the music needs ${needed} voices, and has ${voices.length}. ${cure}`;
}

export const notesVoices = defineNode({
  type: 'notes.voices',
  summary: 'Turns notes into control signals, with one channel for each voice.',
  keywords: ['polyphony', 'poly', 'midi to cv', 'allocator'],
  details:
    'Idle voices are used in the order that they fell idle; with none left, the oldest note is cut off, and a warning says how many voices were needed. ' +
    'A voice that has not played yet has 440 Hz and velocity 0. Legato on one voice, with overlaps below 50 ms, gets no warning. Within one frame, notes end before new ones start. A note of no length gives a trigger but no gate, and only takes an idle voice. It ends with its notes.',
  inputs: { notes: port.notes('The notes to play.') },
  outputs: {
    frequency: port.signal('The pitch in Hz, with its bends. It holds after the key is lifted.'),
    gate: port.signal('1 while the key is down, and otherwise 0.'),
    trigger: port.signal('1 for the first frame of each note.'),
    velocity: port.signal('From 0 to 1, with its swells. It holds after the key is lifted.'),
  },
  params: {
    voices: param.number({
      help: 'How many notes can sound at once.',
      default: 1,
      min: 1,
      max: LIMITS.channels,
      slider: [1, 16],
      integer: true,
      fixed: true,
    }),
    tail: param.number({
      help: 'How long the instrument rings after key-up. A voice that is taken within this time glides to its new velocity in 5 ms, so that it does not click.',
      default: 0.3,
      min: 0,
      max: 3600,
      unit: 's',
      slider: [0, 10],
      fixed: true,
      live: true,
    }),
  },
  channels: ({ params }) => params.voices,
  create: ({ inputs, params, channels, clock, ticks, listen, warn, onStop }) => {
    const pool = new VoicePool(channels, clock.sampleRate);
    const blocks = Array.from({ length: 4 }, () => new OutputBlock(channels));
    const [frequency, gate, trigger, velocity] = blocks;
    const arrivals = new Map<number, Note[]>();
    let goesOn = true;

    const outputs = { frequency, gate, trigger, velocity };
    const write = (from: number, to: number): void => {
      for (let channel = 0; channel < channels; channel++)
        pool.voices[channel].write(outputs, channel, clock.frame, from, to);
    };

    const finish = (lastOffset: number): void => {
      // A note that starts at the very end keeps its trigger frame, and the held value must be 0.
      const startsLast = pool.voices.some(({ startFrame }) => startFrame === clock.frame + lastOffset);
      const frames = lastOffset + Number(startsLast);
      if (frames === BLOCK_SIZE) return;
      pool.voices.forEach((_, channel) => gate.write(channel).fill(0, frames));
      for (const block of blocks) block.frames = frames;
      goesOn = false;
    };

    // Only at the end is it known how many voices the notes needed.
    onStop(() => {
      const shortage = shortageOf(pool);
      if (shortage) warn(shortage, { param: 'voices' });
    });
    listen(inputs.notes, (note) => {
      const offset = clock.offsetOf(note.time);
      const together = arrivals.get(offset) ?? [];
      together.push(note);
      arrivals.set(offset, together);
    });
    listen(ticks, () => {
      let written = 0;
      for (const [offset, notes] of arrivals) {
        write(written, offset);
        pool.play(notes, clock.frame + offset, params.tail * clock.sampleRate);
        written = offset;
      }
      if (arrivals.size > 0) arrivals.clear();
      write(written, BLOCK_SIZE);
      if (inputs.notes.ended) finish(written);
    });

    const send = (block: OutputBlock): Observable<SignalBlock> =>
      fillBlocks(ticks, block, () => (goesOn ? undefined : LAST_BLOCK));
    return { frequency: send(frequency), gate: send(gate), trigger: send(trigger), velocity: send(velocity) };
  },
});
