import type { GrainPartial } from '@grainloom/core';
import { log2 } from '@grainloom/maths';

/** A point for each semitone of the ten octaves from this frequency. */
const LOWEST = 20;
const POINTS = 121;
/** A partial is a narrow peak, for "the same pitch", on a low and wide skirt, for "near it". In semitones. */
const PEAK_WIDTH = 2;
const SKIRT_WIDTH = 24;
const SKIRT_HEIGHT = 0.15;

/** How much each pitch belongs to a sound, from 0 to 1, whatever its loudness. Silence is the empty set. */
export function fuzzySpectrum(partials: readonly GrainPartial[]): Float64Array {
  const set = new Float64Array(POINTS);
  const loudest = partials.reduce((most, { amplitude }) => Math.max(most, Math.abs(amplitude)), 0);
  for (const { frequency, amplitude } of partials) {
    if (amplitude === 0 || frequency <= 0) continue;
    // The root gives the quiet partials that make a timbre their say.
    const height = Math.sqrt(Math.abs(amplitude) / loudest);
    const centre = Math.min(Math.max(12 * log2(frequency / LOWEST), 0), POINTS - 1);
    const last = Math.min(centre + SKIRT_WIDTH, POINTS - 1);
    for (let point = Math.max(Math.ceil(centre - SKIRT_WIDTH), 0); point <= last; point++) {
      const distance = Math.abs(point - centre);
      const shape = Math.max(1 - distance / PEAK_WIDTH, SKIRT_HEIGHT * (1 - distance / SKIRT_WIDTH));
      set[point] = Math.max(set[point], height * shape);
    }
  }
  return set;
}

/** The size of the intersection of two fuzzy sets over that of their union: 1 if they are equal. */
export function overlapOf(a: Float64Array, b: Float64Array): number {
  let intersection = 0;
  let union = 0;
  for (let point = 0; point < POINTS; point++) {
    intersection += Math.min(a[point], b[point]);
    union += Math.max(a[point], b[point]);
  }
  return union > 0 ? intersection / union : 1;
}
