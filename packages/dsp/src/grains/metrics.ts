import type { FuzzyPartial } from './partials.ts';
import { reaching, scaledMemberships } from './level-sets.ts';

/** The distances that `grainDistance` can measure. */
export const GRAIN_METRICS = ['hausdorff', 'fuzzy-sup', 'fuzzy-mean'] as const;

type Partials = readonly FuzzyPartial[];

/** The furthest that a partial of `from` is from its nearest in `to`. Both are sorted, and `to` has some. */
function reach(from: Partials, to: Partials): number {
  let furthest = 0;
  let below = 0;
  for (const { frequency } of from) {
    while (below + 1 < to.length && to[below + 1].frequency <= frequency) below++;
    const above = Math.min(below + 1, to.length - 1);
    const nearest = Math.min(
      Math.abs(to[below].frequency - frequency),
      Math.abs(to[above].frequency - frequency),
    );
    furthest = Math.max(furthest, nearest);
  }
  return furthest;
}

function hausdorff(a: Partials, b: Partials): number {
  return Math.max(reach(a, b), reach(b, a));
}

/** The distance between level sets changes only at a membership, so these few bands of α cover (0, 1]. */
function levelBands(a: Partials, b: Partials): { width: number; distance: number }[] {
  const inA = scaledMemberships(a);
  const inB = scaledMemberships(b);
  const levels = [...new Set([...inA, ...inB])].filter((alpha) => alpha > 0).sort((x, y) => x - y);
  return levels.map((alpha, index) => ({
    width: alpha - (levels[index - 1] ?? 0),
    distance: hausdorff(reaching(a, inA, alpha), reaching(b, inB, alpha)),
  }));
}

/** How far apart two grains are, in Hz, given their sorted partials. A grain with no partials is near only to another such. */
export function grainDistance(metric: (typeof GRAIN_METRICS)[number], a: Partials, b: Partials): number {
  if (a.length === 0 || b.length === 0) return a.length === b.length ? 0 : Infinity;
  if (metric === 'hausdorff') return hausdorff(a, b);
  const bands = levelBands(a, b);
  return metric === 'fuzzy-sup'
    ? bands.reduce((largest, { distance }) => Math.max(largest, distance), 0)
    : bands.reduce((sum, { width, distance }) => sum + width * distance, 0);
}
