import type { GrainContent, Random } from '@grainloom/core';
import { sortPartials } from '@grainloom/dsp';
import { pow } from '@grainloom/maths';
import { filled, normalised } from './weights.ts';

export const SPECTRA = ['uniform', 'gaussian', 'harmonic'] as const;
export const MEMBERSHIP_SHAPES = ['uniform', 'gaussian', 'crisp'] as const;

export interface BankRecipe {
  readonly count: number;
  readonly partials: number;
  readonly spectrum: (typeof SPECTRA)[number];
  readonly minFrequency: number;
  readonly maxFrequency: number;
  readonly density: number;
  readonly membership: (typeof MEMBERSHIP_SHAPES)[number];
  readonly membershipDensity: number;
}

interface Spectrum {
  readonly frequencies: readonly number[];
  readonly amplitudes: readonly number[];
  readonly phases: readonly number[];
}

/** A number in (0, 1]. The bell is centred, and cut off at three standard deviations. */
function drawShare(shape: 'uniform' | 'gaussian', random: Random): number {
  if (shape === 'uniform') return 1 - random.next();
  for (;;) {
    const share = 0.5 + random.gaussian() / 6;
    if (share > 0 && share <= 1) return share;
  }
}

function drawShares(count: number, shape: 'uniform' | 'gaussian', random: Random): number[] {
  return filled(count, () => drawShare(shape, random));
}

/** Sets all but a share of the values to 0. A lower density only removes more of them. */
function thin(values: number[], density: number, fewest: number, random: Random): number[] {
  if (density === 1) return values;
  // Rounded by chance, so that the share holds over the bank however few partials a grain has.
  const kept = Math.max(Math.floor(density * values.length + random.next()), fewest);
  const lots = values.map((_, index) => ({ index, lot: random.next() })).sort((a, b) => a.lot - b.lot);
  for (const { index } of lots.slice(kept)) values[index] = 0;
  return values;
}

function randomSpectrum(recipe: BankRecipe, shape: 'uniform' | 'gaussian', random: Random): Spectrum {
  const { partials, minFrequency, maxFrequency, density } = recipe;
  const amplitudes = drawShares(partials, shape, random.fork('amplitudes'));
  const phases = random.fork('phases');
  return {
    frequencies: drawShares(partials, shape, random.fork('frequencies'))
      .map((share) => minFrequency + share * (maxFrequency - minFrequency))
      .sort((a, b) => a - b),
    amplitudes: thin(amplitudes, density, 1, random.fork('silences')),
    phases: filled(partials, () => phases.between(0, 2 * Math.PI)),
  };
}

/** Neighbouring harmonics of a fundamental that rises by equal intervals through the bank. */
function harmonicSpectrum(recipe: BankRecipe, index: number): Spectrum {
  const { count, partials, minFrequency, maxFrequency, density } = recipe;
  // A range too narrow for harmonics 1, 2, 3, … still holds higher ones, which lie closer in pitch.
  const room = Math.max(maxFrequency / minFrequency - 1, Number.EPSILON);
  const first = Math.max(Math.ceil((partials - 1) / room), 1);
  const lowest = minFrequency / first;
  const highest = maxFrequency / (first + partials - 1);
  const fundamental = lowest * pow(highest / lowest, index / Math.max(count - 1, 1));
  const sounding = Math.max(Math.round(density * partials), 1);
  return {
    frequencies: filled(partials, (rank) =>
      Math.min(Math.max(fundamental * (first + rank), minFrequency), maxFrequency),
    ),
    amplitudes: filled(partials, (rank) => (rank < sounding ? 1 / (first + rank) : 0)),
    phases: filled(partials, () => 0),
  };
}

function drawMemberships({ partials, membership, membershipDensity }: BankRecipe, random: Random): number[] {
  if (membership === 'crisp') return filled(partials, () => 1);
  const shares = drawShares(partials, membership, random.fork('memberships'));
  return thin(shares, membershipDensity, 0, random.fork('outsiders'));
}

/** Each property of each grain has a random stream of its own, so an edit of one leaves the others alone. */
export function generateGrain(recipe: BankRecipe, index: number, bankRandom: Random): GrainContent {
  const random = bankRandom.fork(`grain ${index}`);
  const { frequencies, amplitudes, phases } =
    recipe.spectrum === 'harmonic'
      ? harmonicSpectrum(recipe, index)
      : randomSpectrum(recipe, recipe.spectrum, random);
  const memberships = drawMemberships(recipe, random);
  const partials = normalised(amplitudes).map((amplitude, rank) => ({
    frequency: frequencies[rank],
    amplitude,
    membership: memberships[rank],
    phase: phases[rank],
  }));
  return { partials: sortPartials(partials) };
}
