import { mixedTrack, trackOf, withSides } from '@grainloom/dsp';

/** A recording as the `samples` of slices. Both hold its mono mix, but slices of `stereo` sound its left and right. */
export interface MixedDown {
  readonly mono: Float32Array;
  readonly stereo: Float32Array;
}

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let frame = 0; frame < a.length; frame++) sum += a[frame] * b[frame];
  return sum;
}

/** Whether two sounds, added, would lose more than the weaker of them brings. */
const cancel = (product: number, energy: number, otherEnergy: number): boolean =>
  2 * product < -Math.min(energy, otherEnergy);

function mixMany(channels: readonly Float32Array[]): MixedDown {
  const mono = new Float32Array(channels[0].length);
  const share = 1 / channels.length;
  for (const channel of channels) {
    const isInverted = cancel(
      share * dot(mono, channel),
      dot(mono, mono),
      share * share * dot(channel, channel),
    );
    const gain = isInverted ? -share : share;
    for (let frame = 0; frame < mono.length; frame++) mono[frame] += gain * channel[frame];
  }
  return { mono, stereo: withSides(mono, trackOf(channels[0]), trackOf(channels[1])) };
}

/** Overwrites left and right with mid and side. Mid is the mono mix, and the two give back the stereo, so nothing is copied. */
function mixPair(first: Float32Array, second: Float32Array): MixedDown {
  let product = 0;
  let leftEnergy = 0;
  let rightEnergy = 0;
  for (let frame = 0; frame < first.length; frame++) {
    const left = first[frame];
    const right = second[frame];
    product += left * right;
    leftEnergy += left * left;
    rightEnergy += right * right;
    first[frame] = (left + right) / 2;
    second[frame] = (left - right) / 2;
  }
  const mono = cancel(product, leftEnergy, rightEnergy) ? second : first;
  return { mono, stereo: withSides(mono, mixedTrack(1, first, 1, second), mixedTrack(1, first, -1, second)) };
}

/** The mean of the channels, which it may overwrite. A channel that would cancel the others has its polarity inverted first. */
export function mixDown(channels: readonly Float32Array[]): MixedDown {
  if (channels.length === 1) return { mono: channels[0], stereo: channels[0] };
  return channels.length === 2 ? mixPair(channels[0], channels[1]) : mixMany(channels);
}

/** Writes the mean of a block's channels for its first `frames`, and silence after them. */
export function writeMean(mean: Float32Array, channels: readonly Float32Array[], frames: number): void {
  mean.fill(0);
  for (const samples of channels)
    for (let frame = 0; frame < frames; frame++) mean[frame] += samples[frame] / channels.length;
}
