import { KERNEL_BLOCK, Kernels } from '../simd/kernels.ts';
import { MAX_DOWNSAMPLING, Resampler } from '../simd/resampler.ts';
import { trackOf } from './track.ts';

/** A whole sound at another sample rate, flat to 0.45 of the lower rate. At the same rate it is the same array. */
export function resample(samples: Float32Array, fromRate: number, toRate: number): Float32Array {
  if (fromRate === toRate) return samples;
  if (!(fromRate > 0 && toRate < Infinity && fromRate <= toRate * MAX_DOWNSAMPLING))
    throw new RangeError(`A sound at ${fromRate} Hz cannot be resampled to ${toRate} Hz.`);
  const length = Math.ceil((samples.length * toRate) / fromRate);
  const result = new Float32Array(Math.ceil(length / KERNEL_BLOCK) * KERNEL_BLOCK);
  const resampler = new Resampler(new Kernels(), fromRate, toRate);
  const track = trackOf(samples);
  for (let frame = 0; frame < length; frame += KERNEL_BLOCK)
    resampler.read(track, 0, frame, result.subarray(frame, frame + KERNEL_BLOCK));
  return result.subarray(0, length);
}
