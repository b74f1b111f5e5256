import { InputError, LIMITS, param, type NodeContext, type ParamValues } from '@grainloom/core';
import { MAX_PARTIALS } from '@grainloom/dsp';
import { readScale } from '@grainloom/formats';
import { MAPPINGS } from './partial-tuning.ts';

const HIGHEST_FREQUENCY = LIMITS.maxSampleRate / 2;

/** How a histogram becomes partials, be they sines or bands. */
export const partialParams = {
  histogram: param.list({
    help: 'The amplitude of each partial.',
    min: -1000,
    max: 1000,
    maxLength: MAX_PARTIALS,
  }),
  mapping: param.choice({
    help: 'The frequency of partial k: fundamental × (k + 1)^stretch, fundamental + k × spacing, entry k of a list, or degree k of a scale.',
    options: MAPPINGS,
    live: true,
  }),
  fundamental: param.number({
    help: 'The frequency of partial 0. Link several channels to play a chord.',
    polyphonic: true,
    default: 110,
    min: 0,
    max: HIGHEST_FREQUENCY,
    unit: 'Hz',
    scale: 'log',
    slider: [20, 2000],
    onlyWhen: { mapping: ['harmonic', 'linear', 'scale'] },
  }),
  stretch: param.number({
    help: 'At 1 the partials are harmonics. More spreads them apart, and less draws them together.',
    default: 1,
    min: -4,
    max: 4,
    slider: [0.5, 1.5],
    onlyWhen: { mapping: ['harmonic'] },
  }),
  spacing: param.number({
    help: 'The step from one partial to the next. A few hertz or less makes them beat.',
    default: 110,
    min: -HIGHEST_FREQUENCY,
    max: HIGHEST_FREQUENCY,
    unit: 'Hz',
    scale: 'log',
    slider: [0.1, 1000],
    onlyWhen: { mapping: ['linear'] },
  }),
  frequencies: param.list({
    help: 'The frequency of each partial. Partials past the end of the list are silent.',
    min: 0,
    max: HIGHEST_FREQUENCY,
    unit: 'Hz',
    maxLength: MAX_PARTIALS,
    sizedBy: ['bins', 'histogram'],
    onlyWhen: { mapping: ['list'] },
  }),
  file: param.file({
    help: 'A Scala scale, whose degree 0 is the fundamental.',
    required: false,
    extensions: ['.scl'],
    live: true,
    read: (bytes, { warn }) => readScale(bytes, warn),
    onlyWhen: { mapping: ['scale'] },
  }),
  bins: param.list({
    help: 'The bins to sound, counted from 0, or all if empty. In this order they become partials 0, 1, 2, …, for frequencies and gains alike.',
    min: 0,
    max: MAX_PARTIALS - 1,
    integer: true,
    maxLength: MAX_PARTIALS,
    fixed: true,
    live: true,
  }),
  gains: param.list({
    help: 'Scales each partial. Partials past the end of the list have 1.',
    min: -1000,
    max: 1000,
    maxLength: MAX_PARTIALS,
    sizedBy: ['bins', 'histogram'],
  }),
  gain: param.number({
    help: 'Scales the sound, or each note of a chord if it has several channels.',
    polyphonic: true,
    default: 1,
    min: -1000,
    max: 1000,
    slider: [0, 2],
  }),
  attack: param.number({
    help: 'The linear fade-in, from the first vector.',
    default: 0,
    min: 0,
    max: 600,
    unit: 's',
    slider: [0, 5],
  }),
  release: param.number({
    help: 'The fade after the stream has ended.',
    default: 0.02,
    min: 0,
    max: 600,
    unit: 's',
    slider: [0, 5],
  }),
};

export type PartialContext = Pick<
  NodeContext<object, object, typeof partialParams>,
  'params' | 'controls' | 'clock' | 'warn'
>;

export function requireScale({ mapping, file }: ParamValues<typeof partialParams>): void {
  if (mapping !== 'scale' || file) return;
  throw new InputError(
    'the mapping "scale" needs a scale. Name a Scala .scl file, or choose another mapping.',
    { param: 'file' },
  );
}
