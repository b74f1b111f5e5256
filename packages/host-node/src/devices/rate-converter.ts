import { BLOCK_SIZE } from '@grainloom/core';
import { Kernels, Resampler, trackOf } from '@grainloom/dsp';

/** More than the resampler reads to either side of a frame, at the lower of the two rates. */
const REACH_FRAMES = 80;

type Convert = (channels: readonly Float32Array[]) => readonly Float32Array[];

function joined(first: Float32Array | undefined, second: Float32Array): Float32Array {
  const samples = new Float32Array((first?.length ?? 0) + second.length);
  samples.set(first ?? []);
  samples.set(second, first?.length);
  return samples;
}

/** Converts a stream piece by piece. Between different rates it gives whole blocks, and at times none. */
export function rateConverter(fromRate: number, toRate: number): Convert {
  if (fromRate === toRate) return (channels) => channels;
  const resampler = new Resampler(new Kernels(), fromRate, toRate);
  const ratio = fromRate / toRate;
  const reach = Math.ceil(REACH_FRAMES * Math.max(ratio, 1));
  let held: Float32Array[] = [];
  let [dropped, made] = [0, 0];
  return (channels) => {
    held = channels.map((samples, channel) => joined(held[channel], samples));
    const ready = (dropped + held[0].length - reach) / ratio - made;
    const frames = Math.max(Math.floor(ready / BLOCK_SIZE), 0) * BLOCK_SIZE;
    const converted = held.map((samples) => {
      const output = new Float32Array(frames);
      for (let at = 0; at < frames; at += BLOCK_SIZE)
        resampler.read(trackOf(samples), -dropped, made + at, output.subarray(at, at + BLOCK_SIZE));
      return output;
    });
    made += frames;
    const spent = Math.max(Math.floor(made * ratio) - reach - dropped, 0);
    held = held.map((samples) => samples.subarray(spent));
    dropped += spent;
    return converted;
  };
}
