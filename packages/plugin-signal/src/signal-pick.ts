import { createBlock, defineNode, InputError, LIMITS, param, port } from '@grainloom/core';
import { map } from 'rxjs';

export const signalPick = defineNode({
  type: 'signal.pick',
  summary: 'Takes some channels of a signal, in any order.',
  keywords: ['split', 'select', 'route', 'swap', 'unpack'],
  inputs: { in: port.signal('The channels to choose from.') },
  outputs: { out: port.signal('The chosen channels.') },
  params: {
    channels: param.list({
      help: 'The channels to send, counted from 0. One may be named more than once.',
      default: [0],
      min: 0,
      max: LIMITS.channels - 1,
      integer: true,
      maxLength: LIMITS.channels,
      fixed: true,
    }),
  },
  channels: ({ params: { channels }, inputs }) => {
    const place = { param: 'channels' };
    if (channels.length === 0) throw new InputError('the list is empty. Name a channel, as in [0].', place);
    const missing = channels.find((channel) => channel >= inputs.in);
    if (missing === undefined) return channels.length;
    const present = inputs.in === 1 ? 'only channel 0' : `channels 0 to ${inputs.in - 1}`;
    throw new InputError(`the input has ${present}, not ${missing}. Count the channels from 0.`, place);
  },
  create: ({ inputs, params, channels }) => {
    const block = createBlock(channels);
    const out = inputs.in.pipe(
      map((input) => {
        params.channels.forEach((picked, channel) => block.channels[channel].set(input.channels[picked]));
        block.frames = input.frames;
        return block;
      }),
    );
    return { out };
  },
});
