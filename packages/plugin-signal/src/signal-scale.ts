import {
  BLOCK_SIZE,
  defineNode,
  fillBlocks,
  isQuiet,
  LAST_BLOCK,
  port,
  type NumberControl,
} from '@grainloom/core';
import { Workbench } from '@grainloom/dsp';
import { gainParam } from './gain-param.ts';
import { offsetParam } from './level-params.ts';

/** The frames of this block in which a link can still move a control. */
function movingFrames(control: NumberControl): number {
  if (!control.linked) return 0;
  return control.ended ? control.frames : BLOCK_SIZE;
}

export const signalScale = defineNode({
  type: 'signal.scale',
  summary: 'Multiplies a signal and adds to it, to fit a control to the range of a parameter.',
  keywords: ['offset', 'range', 'map', 'attenuverter', 'invert'],
  details:
    'It goes on after its input has ended, as long as a linked factor or offset can change the result. So a vibrato continues over a held pitch.',
  inputs: { in: port.signal('The signal to scale.') },
  outputs: { out: port.signal('The input times the factor, plus the offset.') },
  params: {
    factor: gainParam('What the input is multiplied by.'),
    offset: offsetParam('What is then added.'),
  },
  services: { bench: Workbench },
  create: ({ inputs, controls, channels, ticks, services: { bench } }) => ({
    out: fillBlocks(ticks, channels, (block) => {
      const input = inputs.in.current;
      const factors = bench.settings[0].loadControl(controls.factor);
      const offsets = bench.settings[1].loadControl(controls.offset);
      bench.output.openFor(block).setScaled(bench.input.load(input), factors, offsets).send(block);
      block.frames = input.frames;
      if (!inputs.in.ended) return undefined;
      const factorFrames = isQuiet(input, 0, BLOCK_SIZE - 1) ? 0 : movingFrames(controls.factor);
      block.frames = Math.max(input.frames, factorFrames, movingFrames(controls.offset));
      return block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
    }),
  }),
});
