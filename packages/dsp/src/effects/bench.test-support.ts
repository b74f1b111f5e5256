import type { PackedOutgoing } from '../simd/bus.ts';
import { Kernels } from '../simd/kernels.ts';
import type { Control } from '../simd/slots.ts';
import { Workbench } from '../simd/workbench.ts';

export const BLOCK = 128;

export const newBench = (): Workbench => new Workbench(new Kernels());

export const noise = (length: number, seed = 1): Float32Array =>
  Float32Array.from({ length }, (_, frame) => Math.sin(seed + frame * frame * 0.37 * seed));

/** A control in the block that begins at `start`. It is steady where its values are. */
export function controlAt(
  start: number,
  valueAt: (frame: number, channel: number) => number,
  channelCount = 1,
): Control {
  const view = (channel: number): Float64Array =>
    Float64Array.from({ length: BLOCK }, (_, frame) => valueAt(start + frame, channel));
  return {
    channelCount,
    linkedBlock: undefined,
    view,
    isSteady: (channel) => new Set(view(channel)).size === 1,
  };
}

/** Takes the channels of a bus, and their ranges. */
export function newBlock(channelCount: number): PackedOutgoing & { readonly ranges: Float32Array[] } {
  const floats = new Float32Array(channelCount * (BLOCK + 4));
  const parts = (start: number, end: number): Float32Array[] =>
    Array.from({ length: channelCount }, (_, channel) =>
      floats.subarray(channel * (BLOCK + 4)).subarray(start, end),
    );
  return {
    channels: parts(0, BLOCK),
    ranges: parts(BLOCK, BLOCK + 2),
    unpack: (packed) => floats.set(packed),
  };
}

/** Joins the blocks that `next` gives for each start. */
export function inBlocks(length: number, next: (start: number) => ArrayLike<number>): Float64Array {
  const whole = new Float64Array(length);
  for (let start = 0; start < length; start += BLOCK) whole.set(next(start), start);
  return whole;
}

export const worstGap = (actual: Float32Array | Float64Array, expected: ArrayLike<number>): number =>
  Array.from(actual).reduce((worst, sample, frame) => Math.max(worst, Math.abs(sample - expected[frame])), 0);
