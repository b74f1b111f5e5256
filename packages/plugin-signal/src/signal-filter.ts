import { defineNode, param, port } from '@grainloom/core';
import { FILTER_MODES, StateVariableFilters, Workbench } from '@grainloom/dsp';
import { fillWithTail } from './fill-with-tail.ts';

export const signalFilter = defineNode({
  type: 'signal.filter',
  summary: 'A resonant low, high or band pass: the voltage-controlled filter.',
  keywords: ['vcf', 'lowpass', 'highpass', 'bandpass', 'lpf', 'hpf', 'eq', 'svf'],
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
  create: ({ inputs, params, controls, channels, clock, ticks, services, onStop }) => {
    const filters = new StateVariableFilters(services.bench, params.mode, channels, clock.sampleRate);
    onStop(() => filters.free());
    const out = fillWithTail(ticks, inputs.in, channels, (block, isInputAtRest) =>
      filters.process(inputs.in.current, block, controls, isInputAtRest) ? Infinity : 0,
    );
    return { out };
  },
});
