import {
  defineNode,
  InputError,
  LIMITS,
  param,
  port,
  type Bank,
  type GrainContent,
  type Matrix,
  type Random,
} from '@grainloom/core';
import { MAX_PARTIALS, sortPartials } from '@grainloom/dsp';
import { map } from 'rxjs';
import { GRAIN_LIMITS } from './limits.ts';
import { generateGrain, MEMBERSHIP_SHAPES, SPECTRA, type BankRecipe } from './maths/generate-grain.ts';

/** The most grains with the most partials each would not fit in a JavaScript heap. */
const MOST_PARTIALS_IN_BANK = 2 ** 22;
/** An object and its four boxed numbers. */
const BYTES_PER_PARTIAL = 128;

const SHAPING = { fixed: true, live: true } as const;
const FREQUENCY = {
  min: 1,
  max: LIMITS.maxSampleRate / 2,
  unit: 'Hz',
  scale: 'log',
  slider: [20, 20_000],
} as const;

function typedGrain(rows: Matrix): GrainContent {
  const partials = rows.map(([frequency, amplitude, membership, phase]) => ({
    frequency,
    amplitude,
    membership,
    phase,
  }));
  return { partials: sortPartials(partials) };
}

function generateBank(recipe: BankRecipe, random: Random, holdMemory: (bytes: number) => void): Bank {
  const { count, partials, minFrequency, maxFrequency } = recipe;
  if (minFrequency > maxFrequency) {
    throw new InputError(
      `${minFrequency} Hz is above maxFrequency, which is ${maxFrequency} Hz. Lower it, or raise maxFrequency.`,
      { param: 'minFrequency' },
    );
  }
  if (count * partials > MOST_PARTIALS_IN_BANK) {
    throw new InputError(
      `${count} grains of ${partials} partials are past the limit of ${MOST_PARTIALS_IN_BANK} partials in a bank. Lower count or partials.`,
      { param: 'partials' },
    );
  }
  holdMemory(BYTES_PER_PARTIAL * count * partials);
  return { grains: Array.from({ length: count }, (_, index) => generateGrain(recipe, index, random)) };
}

const PARAMS = {
  count: param.number({
    help: 'How many grains the bank has.',
    default: 10,
    min: 1,
    max: GRAIN_LIMITS.grainsInBank,
    integer: true,
    slider: [1, 64],
    ...SHAPING,
  }),
  partials: param.number({
    help: 'How many partials each grain has.',
    default: 5,
    min: 1,
    max: MAX_PARTIALS,
    integer: true,
    slider: [1, 32],
    ...SHAPING,
  }),
  spectrum: param.choice({
    help: 'How frequencies and amplitudes are chosen: evenly at random, around the middle of their range, or as harmonics of a pitch that rises through the bank.',
    options: SPECTRA,
    live: true,
  }),
  minFrequency: param.number({
    help: 'No partial is lower than this.',
    default: 100,
    ...FREQUENCY,
    ...SHAPING,
  }),
  maxFrequency: param.number({
    help: 'No partial is higher than this.',
    default: 4000,
    ...FREQUENCY,
    ...SHAPING,
  }),
  density: param.number({
    help: 'The share of partials that sound. Each grain keeps at least one.',
    default: 1,
    min: 0,
    max: 1,
    ...SHAPING,
  }),
  membership: param.choice({
    help: 'How much each partial belongs to its grain: evenly at random, around one half, or fully (crisp).',
    options: MEMBERSHIP_SHAPES,
    live: true,
  }),
  membershipDensity: param.number({
    help: 'The share of memberships that are above 0.',
    default: 1,
    min: 0,
    max: 1,
    onlyWhen: { membership: ['uniform', 'gaussian'] },
    ...SHAPING,
  }),
  grains: param.tables({
    help: 'The bank itself, as a list of partials for each grain. When given, the other parameters are not used.',
    columns: [
      { name: 'frequency', min: 0, max: LIMITS.maxSampleRate, unit: 'Hz' },
      { name: 'amplitude', min: -1000, max: 1000 },
      { name: 'membership', min: 0, max: 1, default: 1 },
      { name: 'phase', min: -1000, max: 1000, unit: 'rad', default: 0 },
    ],
    maxLength: Math.min(GRAIN_LIMITS.grainsInBank, MAX_PARTIALS),
    live: true,
  }),
};

export const grainSource = defineNode({
  type: 'grain.source',
  summary: 'Makes a bank of fuzzy grains, at random or from a typed list.',
  keywords: ['granular', 'cloud', 'generator', 'spectrum'],
  details:
    'Each partial has a frequency, an amplitude, a membership and a phase. The amplitudes of a generated grain add up to 1; typed grains are sorted but not scaled. A gaussian spectrum puts the ends of its range three standard deviations out; with a density below 1 it is what the papers call sparse normal. In a harmonic one, harmonic n has amplitude 1 / n, the pitch rises by equal intervals, and a narrow range gets a run of higher harmonics. Editing one property keeps the random choices of the others, and raising count keeps the random grains that you had.',
  outputs: { bank: port.bank('The grains.') },
  params: PARAMS,
  // A bank past its own limit is refused with a more exact message.
  memory: ({ params }) =>
    params.grains.length > 0
      ? 0
      : BYTES_PER_PARTIAL * Math.min(params.count * params.partials, MOST_PARTIALS_IN_BANK),
  create: ({ params, random, watch, holdMemory }) => ({
    bank: watch(...(Object.keys(PARAMS) as (keyof typeof PARAMS)[])).pipe(
      map(() =>
        params.grains.length > 0
          ? { grains: params.grains.map(typedGrain) }
          : generateBank(params, random, holdMemory),
      ),
    ),
  }),
});
