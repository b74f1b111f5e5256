import { BLOCK_SIZE, channelOf, defineNode, fillBlocks, port } from '@grainloom/core';
import { endWithLongest } from './longest-input.ts';

export const signalHold = defineNode({
  type: 'signal.hold',
  summary: 'Samples a signal at each rise of a trigger, and holds that value.',
  keywords: ['sample and hold', 's&h', 'latch'],
  details: 'It is 0 before the first rise. It ends with the trigger, and keeps its last value.',
  inputs: {
    in: port.signal('The signal to sample.'),
    trigger: port.signal('Each rise above 0 takes a sample.'),
  },
  outputs: { out: port.signal('The input as it was on the frame of the last rise.') },
  create: ({ inputs, channels, ticks }) => {
    const states = Array.from({ length: channels }, () => ({ held: 0, isHigh: false }));
    const out = fillBlocks(ticks, channels, (block) => {
      states.forEach((state, channel) => {
        const input = channelOf(inputs.in.current, channel);
        const trigger = channelOf(inputs.trigger.current, channel);
        const output = block.channels[channel];
        for (let frame = 0; frame < BLOCK_SIZE; frame++) {
          const isHigh = trigger[frame] > 0;
          if (isHigh && !state.isHigh) state.held = input[frame];
          state.isHigh = isHigh;
          output[frame] = state.held;
        }
      });
      return endWithLongest(block, [inputs.trigger]);
    });
    return { out };
  },
});
