import type { GrainPartial, GrainSlice } from '@grainloom/core';

/** Orders partials by frequency and then amplitude. Only partials that are alike in every way compare as 0. */
export function comparePartials(a: GrainPartial, b: GrainPartial): number {
  return (
    a.frequency - b.frequency ||
    a.amplitude - b.amplitude ||
    a.membership - b.membership ||
    a.phase - b.phase ||
    (a.glide ?? 1) - (b.glide ?? 1) ||
    (a.swell ?? 1) - (b.swell ?? 1)
  );
}

/** Multiplies each frequency by `ratio`, and its end by `glide` as well. */
export function transposePartials(
  partials: readonly GrainPartial[],
  ratio: number,
  glide: number,
): readonly GrainPartial[] {
  if (ratio === 1 && glide === 1) return partials;
  // A plain loop and no spread, because this runs for every grain.
  const transposed = new Array<GrainPartial>(partials.length);
  for (let index = 0; index < partials.length; index++) {
    const { frequency, amplitude, membership, phase, glide: own, swell } = partials[index];
    transposed[index] =
      glide === 1 && own === undefined && swell === undefined
        ? { frequency: frequency * ratio, amplitude, membership, phase }
        : { frequency: frequency * ratio, amplitude, membership, phase, glide: glide * (own ?? 1), swell };
  }
  return transposed;
}

export function transposeSlice(
  { samples, sampleRate, start, length, ratio }: GrainSlice,
  by: number,
): GrainSlice {
  return { samples, sampleRate, start, length, ratio: ratio * by };
}
