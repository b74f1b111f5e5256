/** What the grain mathematics reads of a partial. */
export interface FuzzyPartial {
  readonly frequency: number;
  readonly membership: number;
}

/** Sorts in place, as a grain keeps its partials. Those of one frequency and amplitude keep their order. */
export function sortPartials<T extends { readonly frequency: number; readonly amplitude: number }>(
  partials: T[],
): T[] {
  return partials.sort((a, b) => a.frequency - b.frequency || a.amplitude - b.amplitude);
}
