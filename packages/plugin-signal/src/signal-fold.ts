import { defineNode, OutputBlock, port } from '@grainloom/core';
import { Workbench } from '@grainloom/dsp';
import { map } from 'rxjs';

export const signalFold = defineNode({
  type: 'signal.fold',
  summary: 'Adds all the channels of a signal, such as its voices, into one.',
  keywords: ['mono', 'downmix', 'sum', 'mixdown'],
  details: 'The sum is not scaled, so many voices may need a lower gain.',
  inputs: { in: port.signal('The channels to add.') },
  outputs: { out: port.signal('Their sum.') },
  channels: () => 1,
  services: { bench: Workbench },
  create: ({ inputs, services: { bench } }) => {
    const block = new OutputBlock(1);
    const out = inputs.in.pipe(
      map((input) => {
        bench.output.openFor(block).setFolded(bench.input.load(input)).send(block);
        block.frames = input.frames;
        return block;
      }),
    );
    return { out };
  },
});
