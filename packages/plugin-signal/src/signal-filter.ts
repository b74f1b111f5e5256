import { BLOCK_SIZE, channelOf, defineNode, param, port, type OutputBlock } from '@grainloom/core';
import { FILTER_MODES, StateVariableFilters, Workbench } from '@grainloom/dsp';
import { fillWithTail } from './fill-with-tail.ts';

export const signalFilter = defineNode({
  type: 'signal.filter',
  summary: 'A resonant low, high or band pass: the voltage-controlled filter.',
  details: 'It has two poles, stays stable under any sweep, and ends when it has stopped ringing.',
  inputs: { in: port.signal('The signal to filter.') },
  outputs: { out: port.signal('The filtered signal.') },
  params: {
    mode: param.choice({
      help: 'What passes: below the cutoff, above it, or around it with a gain of 1 at the centre.',
      options: FILTER_MODES,
    }),
    cutoff: param.number({
      help: 'The corner or centre frequency. It is held just below half the sample rate.',
      default: 1000,
      min: 0.1,
      max: 96_000,
      unit: 'Hz',
      scale: 'log',
      slider: [20, 20_000],
    }),
    resonance: param.number({
      help: 'From a flat response (Q 0.71) to a ringing peak of 27 dB (Q 23). It narrows the band pass.',
      default: 0,
      min: 0,
      max: 1,
    }),
  },
  services: { bench: Workbench },
  create: ({
    inputs: { in: input },
    params,
    controls: { cutoff, resonance },
    channels,
    clock,
    ticks,
    services: { bench },
    onStop,
  }) => {
    const filters = new StateVariableFilters(bench, params.mode, channels, clock.sampleRate);
    onStop(() => filters.free());
    let isTuned = false;

    const filterPair = (block: OutputBlock, first: number, second: number): void => {
      // Voices that share their controls share the work of tuning.
      if (!isTuned) filters.tune(first, second, cutoff, resonance);
      isTuned = cutoff.channelCount === 1 && resonance.channelCount === 1;
      bench.signal.load(channelOf(input.current, first));
      if (second !== first) bench.other.load(channelOf(input.current, second));
      filters.process(first, second);
      bench.signal.send(block, first);
      if (second !== first) bench.other.send(block, second);
    };

    const out = fillWithTail(ticks, input, channels, (block, isInputAtRest) => {
      let tail = 0;
      let unpaired = -1;
      isTuned = false;
      for (let channel = 0; channel < channels; channel++) {
        const level = channelOf(input.current, channel)[BLOCK_SIZE - 1];
        if (isInputAtRest && filters.settleOn(channel, level)) {
          block.hold(channel, filters.restingOutput(level));
          continue;
        }
        tail = Infinity;
        if (level === 0 && input.isSteady(channel) && filters.isEmpty(channel)) block.hold(channel, 0);
        else if (unpaired < 0) unpaired = channel;
        else {
          filterPair(block, unpaired, channel);
          unpaired = -1;
        }
      }
      if (unpaired >= 0) filterPair(block, unpaired, unpaired);
      return tail;
    });
    return { out };
  },
});
