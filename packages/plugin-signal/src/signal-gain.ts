import { BLOCK_SIZE, defineNode, fillBlocks, LAST_BLOCK, port, type NumberControl } from '@grainloom/core';
import { Workbench } from '@grainloom/dsp';
import { gainParam } from './gain-param.ts';
import { NO_OFFSET, scaleChannel } from './scale-channel.ts';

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
  details: 'A linked gain that finishes at 0 ends it, even if the input goes on.',
  inputs: { in: port.signal('The signal to scale.') },
  outputs: { out: port.signal('The input times the gain.') },
  params: { gain: gainParam('The factor. Link an envelope or a curve to it.') },
  services: { bench: Workbench },
  create: ({ inputs, controls, channels, ticks, services }) => ({
    out: fillBlocks(ticks, channels, (block) => {
      const input = inputs.in.current;
      for (let channel = 0; channel < channels; channel++)
        scaleChannel(services.bench, block, channel, inputs.in, controls.gain, NO_OFFSET);
      const isClosed = hasEndedOnZero(controls.gain, channels);
      block.frames = isClosed ? Math.min(input.frames, controls.gain.frames) : input.frames;
      return isClosed || inputs.in.ended ? LAST_BLOCK : undefined;
    }),
  }),
});
