import { BLOCK_SIZE, defineNode, fillBlocks, LAST_BLOCK, param, port } from '@grainloom/core';
import { BandBank } from './band-bank.ts';
import { Chord } from './chord.ts';
import { partialParams, requireScale } from './partial-params.ts';

/** Above 100 dB below full scale. */
const isAudible = (sample: number): boolean => Math.abs(sample) > 1e-5;

export const histogramFilter = defineNode({
  type: 'histogram.filter',
  summary:
    'Plays a histogram as the gains of band-pass filters: noise bands, formants, or the spectrum of a recording.',
  keywords: ['vocoder', 'filter bank', 'formant', 'subtractive', 'eq'],
  details:
    'Each partial of `histogram.mapper` is here a band with a gain of 1 at its centre, and moves in the same way. ' +
    'Bands at 0 Hz, or at or above half the sample rate, are silent. It ends when the histogram has ended and ' +
    'faded, or when the input has ended and the bands have stopped ringing.',
  inputs: { in: port.signal('The sound to filter.') },
  outputs: { out: port.signal('The sum of the bands, with the channels of the input.') },
  params: {
    ...partialParams,
    q: param.number({
      help: "Each band's centre frequency divided by its bandwidth. Narrow bands sing, and let less of a noise through.",
      default: 20,
      min: 0.1,
      max: 2000,
      scale: 'log',
      slider: [1, 200],
    }),
  },
  channels: ({ params, inputs }) => {
    requireScale(params);
    return inputs.in;
  },
  create: (context) => {
    const { inputs, controls, channels, clock, ticks, holdMemory } = context;
    const chord = new Chord(context, (note) => {
      holdMemory((note + 1) * BandBank.bytesFor(channels));
      const bank = new BandBank(inputs.in, controls.q, clock.sampleRate);
      return {
        bank,
        begin: (count: number, pitchMoves: boolean) => bank.begin(count, pitchMoves),
        finish: () => bank.sound,
      };
    });
    const out = fillBlocks(ticks, channels, (block) => {
      if (chord.fill(block) === LAST_BLOCK) return LAST_BLOCK;
      const { ended, current } = inputs.in;
      if (!ended || current.frames === BLOCK_SIZE || !chord.voices.every(({ bank }) => bank.isSettled()))
        return undefined;
      // The bands may have rung out within this very block.
      block.frames = Math.max(
        current.frames,
        ...block.channels.map((samples) => samples.findLastIndex(isAudible) + 1),
      );
      for (const samples of block.channels) samples.fill(0, block.frames);
      return LAST_BLOCK;
    });
    return { out };
  },
});
