import {
  BLOCK_SIZE,
  channelOf,
  defineNode,
  fillBlocks,
  InputError,
  LAST_BLOCK,
  LIMITS,
  param,
  port,
  type NumberControl,
  type SignalBlock,
  type SignalInput,
} from '@grainloom/core';
import { addBlock, Panner } from '@grainloom/dsp';
import { sin } from '@grainloom/maths';
import { gainParam } from './gain-param.ts';

interface Strip {
  readonly input: SignalInput;
  readonly gain: NumberControl;
  readonly pan: NumberControl;
}

/** One channel is placed by `pan`. Two keep their sides, and `pan` turns the far one down. More ignore it. */
function shareOf(panner: Panner, inputChannels: number, pan: number, channel: number): number {
  if (inputChannels === 1) return panner.moveTo(pan).gainOf(channel);
  if (inputChannels > 2) return 1;
  return sin((Math.min(1 + (channel === 0 ? -pan : pan), 1) * Math.PI) / 2);
}

function addStrip({ input, gain, pan }: Strip, panner: Panner, mix: SignalBlock): void {
  const gains = gain.samples();
  const pans = pan.samples();
  const isStill = pan.isSteady();
  for (let channel = 0; channel < mix.channels.length; channel++) {
    const samples = channelOf(input.current, channel);
    const sum = mix.channels[channel];
    let share = shareOf(panner, input.channelCount, pans[0], channel);
    if ((isStill && share === 0) || (samples[0] === 0 && input.isSteady(channel))) continue;
    if (isStill && gain.isSteady()) {
      addBlock(sum, samples, gains[0] * share);
      continue;
    }
    for (let frame = 0; frame < BLOCK_SIZE; frame++) {
      if (!isStill) share = shareOf(panner, input.channelCount, pans[frame], channel);
      sum[frame] += samples[frame] * gains[frame] * share;
    }
  }
  mix.frames = Math.max(mix.frames, input.current.frames);
}

const count = { min: 1, max: LIMITS.channels, slider: [1, 8], integer: true, fixed: true } as const;

export const signalMixer = defineNode({
  type: 'signal.mixer',
  summary: 'Adds signals, each with its own gain and pan.',
  details: 'An input has one channel, or as many as the mixer. It ends when all of its inputs have.',
  outputs: { out: port.signal('The mix.') },
  params: {
    inputs: param.number({ help: 'How many inputs there are.', default: 4, ...count }),
    channels: param.number({
      help: 'One ignores pan, two are left and right, and more form a ring.',
      default: 2,
      ...count,
    }),
  },
  numbered: {
    count: 'inputs',
    inputs: { in: port.signal('A signal to mix.', { optional: true }) },
    params: {
      gain: gainParam('Scales this input.'),
      pan: param.number({
        help: 'Places a one-channel input, from left to right or round the ring, and balances a stereo one.',
        default: 0,
        min: -1,
        max: 1,
      }),
    },
  },
  channels: ({ params: { channels }, inputs }) => {
    for (const [port, given] of Object.entries(inputs)) {
      if (given === 1 || given === channels) continue;
      const cure = `Set "channels" to ${given}, or add the input's channels together first.`;
      throw new InputError(`it has ${given} channels, and the mixer has ${channels}. ${cure}`, { port });
    }
    return channels;
  },
  create: ({ inputs, params, controls, channels, ticks }) => {
    const strips = Array.from({ length: params.inputs }, (_, index) => index + 1)
      .map((n): Strip => ({ input: inputs[`in${n}`], gain: controls[`gain${n}`], pan: controls[`pan${n}`] }))
      .filter(({ input }) => input.linked);
    const panner = new Panner(channels);
    const out = fillBlocks(ticks, channels, (mix) => {
      mix.frames = 0;
      for (const samples of mix.channels) samples.fill(0);
      for (const strip of strips) addStrip(strip, panner, mix);
      return strips.every(({ input }) => input.ended) ? LAST_BLOCK : undefined;
    });
    return { out };
  },
});
