import type { Sound } from '../support/read-sound.ts';

/** The energy of the difference between two sounds, over that of the released one, that counts as a change. */
export const TOLERANCE_DB = -70;

const BUCKETS = 256;
/** Sums are stored as whole multiples of this part of a typical sum, which adds noise at -110 dB. */
const RESOLUTION = 1e-5;

export interface Fingerprint {
  readonly sampleRate: number;
  readonly channels: number;
  readonly frames: number;
  readonly energy: number;
  readonly sketch: string;
}

/**
 * Adds every sample to a random bucket with a random sign: the count sketch of Charikar, Chen and
 * Farach-Colton, "Finding Frequent Items in Data Streams". The squared distance between two sketches
 * estimates the energy of the sounds' difference, with a standard deviation of at most 0.4 dB.
 */
function sketchOf({ samples }: Sound): Float64Array {
  const sums = new Float64Array(BUCKETS);
  for (let index = 0; index < samples.length; index++) {
    let hash = Math.imul(index ^ (index >>> 16), 0x7feb352d);
    hash = Math.imul(hash ^ (hash >>> 15), 0x846ca68b);
    hash ^= hash >>> 16;
    sums[hash & (BUCKETS - 1)] += ((hash >> 31) | 1) * samples[index];
  }
  return sums;
}

function energyOf(samples: ArrayLike<number>): number {
  let energy = 0;
  for (let index = 0; index < samples.length; index++) energy += samples[index] * samples[index];
  return energy;
}

const unitOf = (energy: number): number => RESOLUTION * Math.sqrt(energy / BUCKETS);

export const layoutOf = ({ sampleRate, channels, frames }: Sound | Fingerprint) => ({
  sampleRate,
  channels,
  frames,
});

export function fingerprintOf(sound: Sound): Fingerprint {
  const energy = Number(energyOf(sound.samples).toPrecision(6));
  if (!(energy > 0)) throw new Error('A silent sound has no fingerprint.');
  const sketch = Array.from(sketchOf(sound), (sum) => Math.round(sum / unitOf(energy))).join(' ');
  return { ...layoutOf(sound), energy, sketch };
}

/** How far a sound is from the one that was fingerprinted, in dB. */
export function estimatedChange({ energy, sketch }: Fingerprint, sound: Sound): number {
  const stored = sketch.split(' ').map(Number);
  const difference = sketchOf(sound).map((sum, bucket) => sum - stored[bucket] * unitOf(energy));
  return 10 * Math.log10(energyOf(difference) / energy);
}

/** The same figure from two whole sounds of one layout. */
export function exactChange(before: Sound, after: Sound): number {
  const difference = after.samples.map((sample, index) => sample - before.samples[index]);
  return 10 * Math.log10(energyOf(difference) / energyOf(before.samples));
}
