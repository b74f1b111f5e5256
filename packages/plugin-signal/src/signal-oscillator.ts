import { defineNode, fillBlocks, param, port } from '@grainloom/core';
import { HIGHEST_LFO_HZ, Oscillators, WAVEFORMS, Workbench } from '@grainloom/dsp';
import { amplitudeParam, offsetParam } from './level-params.ts';

export const signalOscillator = defineNode({
  type: 'signal.oscillator',
  summary: 'A periodic wave: a tone, an LFO, or a source for AM, FM and ring modulation.',
  keywords: ['lfo', 'vco', 'sine', 'saw', 'square', 'triangle', 'vibrato', 'tremolo', 'modulation'],
  details:
    `Up to ${HIGHEST_LFO_HZ} Hz the shapes are exact, so a square is a clean gate. From there to 24 Hz they blend into ` +
    'band-limited ones, which add no latency, but a saw or a square overshoots its amplitude at each edge. It is silent from half the sample rate up.',
  outputs: { out: port.signal('The wave, with a channel for each channel of its controls.') },
  params: {
    waveform: param.choice({
      help: 'The shape. The sine and triangle rise from 0, the saw rises from -1, and the square starts high.',
      options: WAVEFORMS,
    }),
    frequency: param.number({
      help: 'Cycles a second. Below 0 the wave runs backwards, so FM can pass through zero.',
      default: 440,
      min: -100_000,
      max: 100_000,
      unit: 'Hz',
      scale: 'log',
      slider: [0.05, 10_000],
    }),
    amplitude: amplitudeParam('How far the wave swings to either side.'),
    offset: offsetParam('The value that it swings around.'),
    phase: param.number({
      help: 'How far ahead the wave is: 0.25 makes a sine a cosine. Link a signal for phase modulation.',
      default: 0,
      min: -1000,
      max: 1000,
      unit: 'cycles',
      slider: [0, 1],
    }),
  },
  services: { bench: Workbench },
  create: ({ params, controls, channels, clock, ticks, services: { bench }, onStop }) => {
    const oscillators = new Oscillators(bench, params.waveform, channels, clock.sampleRate);
    onStop(() => oscillators.free());
    return { out: fillBlocks(ticks, channels, (block) => oscillators.fill(block, controls)) };
  },
});
