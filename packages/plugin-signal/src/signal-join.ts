import { defineNode, fillBlocks, LIMITS, param, port } from '@grainloom/core';
import { endWithLongest } from './longest-input.ts';

export const signalJoin = defineNode({
  type: 'signal.join',
  summary: 'Puts the channels of several signals side by side, such as two sounds as left and right.',
  keywords: ['merge', 'stereo', 'multichannel', 'pack'],
  details: 'An input with no link is one silent channel. It ends when all of its inputs have.',
  outputs: { out: port.signal('The channels of the first input, then those of the second, and so on.') },
  params: {
    inputs: param.number({
      help: 'How many inputs there are.',
      default: 2,
      min: 1,
      max: LIMITS.channels,
      slider: [1, 8],
      integer: true,
      fixed: true,
    }),
  },
  numbered: { count: 'inputs', inputs: { in: port.signal('A signal to join.', { optional: true }) } },
  channels: ({ inputs }) => Object.values(inputs).reduce((sum, count) => sum + count, 0),
  create: ({ inputs, params, channels, ticks }) => {
    const parts = Array.from({ length: params.inputs }, (_, index) => inputs[`in${index + 1}`]);
    const out = fillBlocks(ticks, channels, (block) => {
      let channel = 0;
      for (const { current } of parts)
        for (const samples of current.channels) block.channels[channel++].set(samples);
      return endWithLongest(block, parts);
    });
    return { out };
  },
});
