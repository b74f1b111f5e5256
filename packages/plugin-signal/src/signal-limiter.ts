import { defineNode, isQuiet, param, port } from '@grainloom/core';
import { Limiter, TruePeaks, Workbench } from '@grainloom/dsp';
import { fillWithTail } from './fill-with-tail.ts';

const TRUE_PEAK_TAPS = 64;

export const signalLimiter = defineNode({
  type: 'signal.limiter',
  summary: 'Keeps every sample within a ceiling, by turning down just before each peak.',
  keywords: ['compressor', 'dynamics', 'maximizer', 'master', 'clip'],
  details:
    'All channels share one gain. The output is 5 ms late; sound that stays within the ceiling is otherwise unchanged.',
  inputs: { in: port.signal('The sound to limit.') },
  outputs: { out: port.signal('The limited sound.') },
  params: {
    ceiling: param.number({
      help: 'The largest sample that leaves, where 1 is full scale.',
      default: 0.98,
      min: 0.001,
      max: 100,
      scale: 'log',
      slider: [0.05, 1],
    }),
    truePeak: param.flag({
      help: 'Also bounds the peaks between samples (ITU-R BS.1770), which adds 32 frames of delay.',
      default: false,
    }),
  },
  services: { bench: Workbench },
  channels: ({ inputs }) => inputs.in,
  create: ({ inputs, params, controls, channels, clock, ticks, services: { bench }, onStop }) => {
    const limiter = new Limiter(bench, channels, clock.sampleRate);
    const between = params.truePeak ? new TruePeaks(bench.kernels, channels, TRUE_PEAK_TAPS) : undefined;
    onStop(() => limiter.free());
    onStop(() => between?.free());
    const out = fillWithTail(ticks, inputs.in, channels, (block) => {
      const { current, ended } = inputs.in;
      between?.process(current.channels);
      limiter.process(
        between?.delayed ?? current.channels,
        block,
        bench.factors.load(controls.ceiling, 0),
        between?.peaks,
      );
      // A value that is held for ever must first get its final gain.
      const isRecovering = ended && !limiter.isSettled && !isQuiet(current, 0, current.frames);
      return isRecovering ? Infinity : limiter.latency + (between?.latency ?? 0);
    });
    return { out };
  },
});
