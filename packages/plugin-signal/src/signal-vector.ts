import { BLOCK_SIZE, defineNode, port, type Vector } from '@grainloom/core';
import { map, takeWhile } from 'rxjs';

export const signalVector = defineNode({
  type: 'signal.vector',
  summary: 'Turns the channels of a signal into a vector, so that envelopes can move a list of weights.',
  keywords: ['pack', 'list', 'convert'],
  details: `It samples the signal every ${BLOCK_SIZE} frames. Its last vector is the value that the signal ends on.`,
  inputs: { in: port.signal('One channel for each value.') },
  outputs: { out: port.vector('The values of the channels.') },
  create: ({ inputs, clock, ticks }) => {
    const duration = BLOCK_SIZE / clock.sampleRate;
    const isHeld = (): boolean => inputs.in.ended && inputs.in.current.frames === 0;
    const out = ticks.pipe(
      map((): Vector => {
        const { channels } = inputs.in.current;
        const frame = isHeld() ? BLOCK_SIZE - 1 : 0;
        return { time: clock.time, duration, values: channels.map((samples) => samples[frame]) };
      }),
      takeWhile(() => !isHeld(), true),
    );
    return { out };
  },
});
