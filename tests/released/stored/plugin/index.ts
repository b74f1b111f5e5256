// A plugin that uses all that the first release gave to plugins.

import 'reflect-metadata';
import {
  BLOCK_SIZE,
  channelOf,
  createBlock,
  defineEventType,
  defineNode,
  definePlugin,
  defineService,
  defineValueType,
  defineView,
  fillBlocks,
  InputError,
  LAST_BLOCK,
  LIMITS,
  mapChannels,
  param,
  port,
  provide,
  StepTimer,
} from 'grainloom';
import { inject, injectable } from 'inversify';
import { Subject } from 'rxjs';
import { map } from 'rxjs/operators';

const Root = defineService<number>('kept.Root');

@injectable()
class Harmonics {
  constructor(@inject(Root) private readonly root: number) {}

  frequencyOf(harmonic: number): number {
    return this.root * harmonic;
  }
}

const chord = defineValueType<readonly number[]>({
  name: 'kept.chord',
  summary: 'Harmonics.',
  examples: [[2, 3]],
});
const strike = defineEventType<{ time: number; frequency: number }>({
  name: 'kept.strike',
  summary: 'Strikes.',
  examples: [{ time: 0, frequency: 220 }],
  isFinite: ({ frequency }) => Number.isFinite(frequency),
});

const harmonics = defineNode({
  type: 'kept.harmonics',
  summary: 'Gives a chord.',
  outputs: { out: chord('The chord.') },
  params: {
    numbers: param.list({ help: 'The harmonics.', min: 1, max: 32, maxLength: LIMITS.partials }),
    file: param.file({
      help: 'More of them.',
      extensions: ['.txt'],
      required: true,
      read: (bytes) => new TextDecoder().decode(bytes).trim().split(' ').map(Number),
    }),
  },
  create: ({ params, watch }) => {
    if (params.numbers.length === 0)
      throw new InputError('It is empty. Add a harmonic.', { param: 'numbers' });
    return { out: watch('numbers').pipe(map(() => [...params.numbers, ...params.file])) };
  },
});

const striker = defineNode({
  type: 'kept.striker',
  summary: 'Strikes harmonics at random.',
  inputs: {
    chord: chord('The chord.'),
    gate: port.signal('It plays while this is high.', { optional: true, mono: true }),
  },
  outputs: { out: strike('The strikes.') },
  params: {
    rate: param.number({ help: 'The rate.', default: 4, min: 1, max: 100, unit: 'Hz', scale: 'log' }),
  },
  services: { harmonics: Harmonics },
  create: ({ inputs, controls, clock, ticks, random, services, listen, onStop }) => {
    const out = new Subject<{ time: number; frequency: number }>();
    const timer = new StepTimer({ clock, rate: controls.rate, gate: inputs.gate }, (_, time) => {
      const choices = inputs.chord.current;
      const frequency = services.harmonics.frequencyOf(choices[random.below(choices.length)]);
      out.next({ time, frequency: frequency + random.gaussian() });
    });
    listen(ticks, () => timer.runBlock());
    onStop(() => timer.stop());
    return { out };
  },
});

const bell = defineNode({
  type: 'kept.bell',
  summary: 'Rings at each strike.',
  inputs: { in: strike('The strikes.') },
  outputs: { out: port.signal('The sound.') },
  params: {
    seconds: param.number({ help: 'The length.', default: 1, min: 0.1, max: 10, fixed: true }),
    side: param.choice({ help: 'The louder side.', options: ['left', 'right'] }),
  },
  channels: () => 2,
  create: ({ inputs, params, clock, ticks, channels, listen, holdMemory }) => {
    let last = { time: 0, frequency: 0 };
    holdMemory(1024);
    listen(inputs.in, (event) => (last = event));
    return {
      out: fillBlocks(ticks, channels, (block) => {
        const near = params.side === 'left' ? 0 : 1;
        for (let frame = 0; frame < BLOCK_SIZE; frame++) {
          const age = Math.max(0, clock.time + frame / clock.sampleRate - last.time);
          block.channels[near][frame] = Math.sin(2 * Math.PI * last.frequency * age) * Math.exp(-30 * age);
          block.channels[1 - near][frame] = block.channels[near][frame] / 2;
        }
        block.frames = Math.min(BLOCK_SIZE, params.seconds * clock.sampleRate - clock.frame);
        if (block.frames === BLOCK_SIZE) return undefined;
        for (const samples of block.channels) samples.fill(0, Math.max(0, block.frames - 1));
        return LAST_BLOCK;
      }),
    };
  },
});

const level = defineNode({
  type: 'kept.level',
  summary: 'Scales a signal.',
  inputs: { in: port.signal('The signal.') },
  outputs: { out: port.signal('The scaled signal.') },
  params: { level: param.number({ help: 'The factor.', default: 1, min: 0, max: 1 }) },
  version: 2,
  migrate: ({ percent = 100, ...others }) => ({ level: Number(percent) / 100, ...others }),
  create: ({ inputs, controls, channels }) => ({
    out: inputs.in.pipe(
      mapChannels(channels, (input, output, channel) => {
        const levels = controls.level.samples(channel);
        for (let frame = 0; frame < BLOCK_SIZE; frame++) output[frame] = input[frame] * levels[frame];
      }),
    ),
  }),
});

const swap = defineNode({
  type: 'kept.swap',
  summary: 'Swaps left and right.',
  inputs: { in: port.signal('The signal.') },
  outputs: { out: port.signal('The swapped signal.') },
  params: { on: param.flag({ help: 'Whether to swap.', default: false }) },
  channels: () => 2,
  create: ({ inputs, params }) => {
    const output = createBlock(2);
    return {
      out: inputs.in.pipe(
        map((input) => {
          for (const side of [0, 1]) output.channels[side].set(channelOf(input, params.on ? 1 - side : side));
          output.frames = input.frames;
          return output;
        }),
      ),
    };
  },
});

const strikeBar = defineView(strike, {
  live: () => {
    let frequency = 0;
    return {
      add: (event) => (frequency = event.frequency),
      draw: (surface) => surface.fill({ x: 0, y: 0, width: frequency / 20, height: 8 }, '#ffb454'),
    };
  },
});

export default definePlugin({
  name: 'kept',
  nodes: [harmonics, striker, bell, level, swap],
  services: [provide(Root, () => 110), provide(Harmonics)],
  views: [strikeBar],
});
