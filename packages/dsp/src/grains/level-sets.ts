import type { FuzzyPartial } from './partials.ts';

/** Lets 0.1 / 0.3 reach the level 1 / 3, whichever way each was rounded. */
const ROUNDING = 1e-12;

/** The memberships divided by the largest, so that no level set is empty. All 0 counts as all 1. */
export function scaledMemberships(partials: readonly FuzzyPartial[]): number[] {
  const largest = partials.reduce((most, { membership }) => Math.max(most, membership), 0);
  return partials.map(({ membership }) => (largest > 0 ? membership / largest : 1));
}

/** The items whose membership is at least α, which is above 0. */
export function reaching<T>(items: readonly T[], memberships: readonly number[], alpha: number): T[] {
  const least = alpha * (1 - ROUNDING);
  return items.filter((_, index) => memberships[index] >= least);
}

/** The α-level set: the partials whose membership is at least α times the largest. α is above 0. */
export function levelSet<T extends FuzzyPartial>(partials: readonly T[], alpha: number): T[] {
  return reaching(partials, scaledMemberships(partials), alpha);
}

/** The distinct level sets at α = 1 / levels, 2 / levels, …, 1, from the widest to the core. */
export function evenLevelSets<T extends FuzzyPartial>(partials: readonly T[], levels: number): T[][] {
  const memberships = scaledMemberships(partials);
  const sets: T[][] = [];
  for (let level = 1; level <= levels; level++) {
    const set = reaching(partials, memberships, level / levels);
    // Each set lies inside the one before, so the same size means the same set.
    if (set.length !== sets.at(-1)?.length) sets.push(set);
  }
  return sets;
}
