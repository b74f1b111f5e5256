import {
  BLOCK_SIZE,
  defineNode,
  fillBlocks,
  InputError,
  LAST_BLOCK,
  param,
  port,
  StepTimer,
} from '@grainloom/core';
import { checkBankHasGrains } from './bank-sizes.ts';
import { CLOCK_INPUT, GrainStream, STREAM_PARAMS } from './grain-stream.ts';
import { Tape } from './maths/tape.ts';
import { Travel } from './maths/travel.ts';

export const grainScan = defineNode({
  type: 'grain.scan',
  summary:
    'Stretches, freezes or scrubs a recording, by reading grains from a position that moves through it.',
  keywords: ['granular', 'granulator', 'time stretch', 'freeze', 'scrub', 'playhead'],
  details:
    "The bank's slices lie end to end, and a grain with no slice counts as one second. A grain has the state and the partials of the slice that it starts in. At the defaults, Hann grains add up to the recording itself. It ends with its gate or its clock. Without loop it also ends when the read position leaves the bank; with a gate it then waits for the next rise.",
  inputs: {
    bank: port.bank('The slices to read.'),
    gate: port.signal('Plays while it is above 0, from the position at each rise.', {
      optional: true,
      mono: true,
    }),
    clock: CLOCK_INPUT,
  },
  outputs: {
    grains: port.grains('One grain at each step.'),
    place: port.signal('The read position before spray, from 0 at the start of the bank to 1 at its end.'),
  },
  params: {
    position: param.number({
      help: 'Where reading starts: 0 is the start of the bank, and 1 its end.',
      default: 0,
      min: 0,
      max: 1,
    }),
    speed: param.number({
      help: 'How fast the read position moves. 0 freezes it. Below 0 it moves backwards, and each grain still plays forwards.',
      default: 1,
      min: -1000,
      max: 1000,
      slider: [-2, 2],
    }),
    spray: param.number({
      help: 'How far each grain strays from the read position at random, to either side.',
      default: 0,
      min: 0,
      max: 3600,
      unit: 's',
      slider: [0, 1],
    }),
    ...STREAM_PARAMS,
    rate: { ...STREAM_PARAMS.rate, default: 40 },
    loop: param.flag({ help: 'Wraps the read position round at either end.', default: true, live: true }),
  },
  channels: () => 1,
  create: ({ inputs, params, controls, clock, ticks, random, watch, listen }) => {
    const stream = new GrainStream(controls, random);
    const sprays = random.fork('spray');
    const travel = new Travel(clock, controls.speed);
    let tape: Tape;
    let hasEnded = false;

    const placeAt = (time: number): number => controls.position.at(time) * tape.seconds + travel.at(time);
    const onTape = (place: number): number => (params.loop ? tape.wrap(place) : tape.clamp(place));

    const play = (step: number, time: number): void => {
      travel.countFrom(timer.startTime);
      if (!params.loop && !tape.holds(placeAt(time))) {
        timer.stop();
        hasEnded = !inputs.gate.linked;
        return;
      }
      // A late grain reads later, so that at speed 1 it stays in phase with its neighbours.
      const delay = stream.drawDelay(time, timer.intervalAt(time));
      const stray = controls.speed.at(time) * delay + controls.spray.at(time) * sprays.between(-1, 1);
      const place = onTape(placeAt(time) + stray);
      const state = tape.stateAt(place);
      stream.send(tape.contentFrom(place, state, time + delay), state, step, time, delay);
    };

    const timer = new StepTimer(
      { clock, rate: controls.rate, gate: inputs.gate, pulses: inputs.clock },
      play,
    );
    listen(watch('bank'), () => {
      checkBankHasGrains(inputs.bank.current.grains.length);
      tape = new Tape(inputs.bank.current);
      if (tape.seconds === 0)
        throw new InputError('its slices have no length. Give it a longer sound.', { port: 'bank' });
    });
    listen(ticks, () => {
      travel.advance();
      if (!timer.runBlock()) hasEnded = true;
      travel.countFrom(timer.startTime);
      if (hasEnded) stream.grains.complete();
    });

    let share = params.position;
    const place = fillBlocks(ticks, 1, (block) => {
      const gate = inputs.gate.linked ? inputs.gate.current.channels[0] : undefined;
      const positions = controls.position.samples();
      for (let offset = 0; offset < BLOCK_SIZE; offset++) {
        if (!gate || gate[offset] > 0)
          share = onTape(positions[offset] * tape.seconds + travel.atOffset(offset)) / tape.seconds;
        block.channels[0][offset] = share;
      }
      if (!hasEnded) return undefined;
      block.frames = 0;
      return LAST_BLOCK;
    });
    return { grains: stream.grains, place };
  },
});
