import { defineNode, fillBlocks, InputError, LAST_BLOCK, LIMITS, param, port } from '@grainloom/core';
import { Workbench } from '@grainloom/dsp';
import { gainParam } from './gain-param.ts';
import { MixerStrip } from './mixer-strip.ts';

const count = { min: 1, max: LIMITS.channels, slider: [1, 8], integer: true, fixed: true } as const;

export const signalMixer = defineNode({
  type: 'signal.mixer',
  summary: 'Adds signals, each with its own gain and pan.',
  keywords: ['sum', 'bus', 'pan', 'panner', 'stereo', 'crossfade'],
  details: 'An input has one channel, or as many as the mixer. It ends when all of its inputs have.',
  outputs: { out: port.signal('The mix.') },
  params: {
    inputs: param.number({ help: 'How many inputs there are.', default: 4, ...count }),
    channels: param.number({
      help: 'One ignores pan, two are left and right, and more form a ring. 0 gives as many as the widest input has.',
      default: 2,
      ...count,
      min: 0,
      slider: [0, 8],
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
  channels: ({ params, inputs }) => {
    const channels = params.channels || Math.max(1, ...Object.values<number>(inputs));
    for (const [port, given] of Object.entries(inputs)) {
      if (given === 1 || given === channels) continue;
      const cure =
        params.channels > 0
          ? `Set "channels" to ${given}, or to 0 to follow the inputs, or add the input's channels together first.`
          : "Add the input's channels together first.";
      throw new InputError(`it has ${given} channels, and the mixer has ${channels}. ${cure}`, { port });
    }
    return channels;
  },
  services: { bench: Workbench },
  create: ({ inputs, params, controls, channels, ticks, services: { bench } }) => {
    const strips = Array.from({ length: params.inputs }, (_, index) => index + 1)
      .filter((n) => inputs[`in${n}`].linked)
      .map((n) => new MixerStrip(inputs[`in${n}`], controls[`gain${n}`], controls[`pan${n}`], channels));
    const out = fillBlocks(ticks, channels, (mix) => {
      for (let channel = 0; channel < channels; channel++) {
        let isSilent = true;
        for (let index = 0; index < strips.length; index++) {
          if (!strips[index].isHeardOn(channel)) continue;
          if (isSilent) bench.signal.clear();
          strips[index].addTo(bench, channel);
          isSilent = false;
        }
        if (isSilent) mix.hold(channel, 0);
        else bench.signal.send(mix, channel);
      }
      let hasEnded = true;
      mix.frames = 0;
      for (let index = 0; index < strips.length; index++) {
        mix.frames = Math.max(mix.frames, strips[index].input.current.frames);
        hasEnded &&= strips[index].input.ended;
      }
      return hasEnded ? LAST_BLOCK : undefined;
    });
    return { out };
  },
});
