import { BLOCK_SIZE, defineNode, fillBlocks, LAST_BLOCK, port, type NumberControl } from '@grainloom/core';
import { Workbench } from '@grainloom/dsp';
import { gainParam } from './gain-param.ts';

function hasEndedOnZero(gain: NumberControl, channelCount: number): boolean {
  if (!gain.ended) return false;
  for (let channel = 0; channel < channelCount; channel++) {
    if (gain.view(channel)[BLOCK_SIZE - 1] !== 0) return false;
  }
  return true;
}

export const signalGain = defineNode({
  type: 'signal.gain',
  summary: 'Multiplies a signal by a gain: the voltage-controlled amplifier.',
  keywords: ['vca', 'volume', 'amp', 'level', 'attenuator', 'fader', 'ring modulator'],
  details: 'A linked gain that finishes at 0 ends it, even if the input goes on.',
  inputs: { in: port.signal('The signal to scale.') },
  outputs: { out: port.signal('The input times the gain.') },
  params: { gain: gainParam('The factor. Link an envelope or a curve to it.') },
  services: { bench: Workbench },
  create: ({ inputs, controls, channels, ticks, services: { bench } }) => ({
    out: fillBlocks(ticks, channels, (block) => {
      const input = inputs.in.current;
      const factors = bench.settings[0].loadControl(controls.gain);
      const offsets = bench.settings[1].fill(0);
      bench.output.openFor(block).setScaled(bench.input.load(input), factors, offsets).send(block);
      const isClosed = hasEndedOnZero(controls.gain, channels);
      block.frames = isClosed ? Math.min(input.frames, controls.gain.frames) : input.frames;
      return isClosed || inputs.in.ended ? LAST_BLOCK : undefined;
    }),
  }),
});
