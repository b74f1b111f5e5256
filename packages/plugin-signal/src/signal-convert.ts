import { BLOCK_SIZE, channelOf, defineNode, OutputBlock, param, port } from '@grainloom/core';
import { exp, exp2, log10, log2 } from '@grainloom/maths';
import { map } from 'rxjs';

/** Ratios are held within 200 dB of 1, so that every result is finite. */
const LIMIT_DB = 200;
const LARGEST_RATIO = 1e10;

const heldRatio = (ratio: number): number => Math.min(Math.max(ratio, 1 / LARGEST_RATIO), LARGEST_RATIO);

const CONVERSIONS = {
  'semitones-to-hz': (semitones: number, reference: number): number =>
    reference * heldRatio(exp2(semitones / 12)),
  'hz-to-semitones': (hz: number, reference: number): number => 12 * log2(heldRatio(hz / reference)),
  'db-to-gain': (db: number): number => (db <= -LIMIT_DB ? 0 : heldRatio(exp(db * (Math.LN10 / 20)))),
  'gain-to-db': (gain: number): number => 20 * log10(heldRatio(gain)),
};

export const signalConvert = defineNode({
  type: 'signal.convert',
  summary: 'Converts between semitones and hertz, or between decibels and gain.',
  keywords: ['mtof', 'ftom', 'db', 'pitch', 'units'],
  details:
    'A gain of 0 or less is -200 dB, and -200 dB or less is a gain of exactly 0. ' +
    'A frequency of 0 or less is about 400 semitones below the reference.',
  inputs: { in: port.signal('The values to convert.') },
  outputs: { out: port.signal('The converted values.') },
  params: {
    conversion: param.choice({
      help: 'The units of the input and of the output.',
      options: ['semitones-to-hz', 'hz-to-semitones', 'db-to-gain', 'gain-to-db'],
    }),
    reference: param.number({
      help: 'The frequency of 0 semitones. Link a pitch to bend it, or give 1 for a ratio.',
      default: 440,
      min: 0.001,
      max: 100_000,
      unit: 'Hz',
      scale: 'log',
      slider: [20, 20_000],
      onlyWhen: { conversion: ['semitones-to-hz', 'hz-to-semitones'] },
    }),
  },
  create: ({ inputs, params, controls, channels }) => {
    const convert = CONVERSIONS[params.conversion];
    const block = new OutputBlock(channels);
    const convertChannel = (input: Float32Array, channel: number): void => {
      const reference = controls.reference.view(channel);
      const first = convert(input[0], reference[0]);
      if (inputs.in.isSteady(channel) && controls.reference.isSteady(channel))
        return block.hold(channel, first);
      const output = block.write(channel);
      output[0] = first;
      for (let frame = 1; frame < BLOCK_SIZE; frame++) {
        const isRepeat = input[frame] === input[frame - 1] && reference[frame] === reference[frame - 1];
        output[frame] = isRepeat ? output[frame - 1] : convert(input[frame], reference[frame]);
      }
    };
    const out = inputs.in.pipe(
      map((input) => {
        for (let channel = 0; channel < channels; channel++)
          convertChannel(channelOf(input, channel), channel);
        block.frames = input.frames;
        return block;
      }),
    );
    return { out };
  },
});
