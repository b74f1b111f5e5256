import { defineNode, OutputBlock, port } from '@grainloom/core';
import { Workbench } from '@grainloom/dsp';
import { map } from 'rxjs';

export const signalFold = defineNode({
  type: 'signal.fold',
  summary: 'Adds all the channels of a signal, such as its voices, into one.',
  details: 'The sum is not scaled, so many voices may need a lower gain.',
  inputs: { in: port.signal('The channels to add.') },
  outputs: { out: port.signal('Their sum.') },
  channels: () => 1,
  services: { bench: Workbench },
  create: ({ inputs, services: { bench } }) => {
    const block = new OutputBlock(1);
    const out = inputs.in.pipe(
      map(({ channels, frames }) => {
        const sum = bench.signal.load(channels[0]);
        for (let channel = 1; channel < channels.length; channel++) {
          const samples = channels[channel];
          if (samples[0] !== 0 || !inputs.in.isSteady(channel)) sum.add(bench.other.load(samples));
        }
        sum.send(block, 0);
        block.frames = frames;
        return block;
      }),
    );
    return { out };
  },
});
