// The peaks between samples. A channel's window holds `taps` earlier frames, and then a block.

import { allocate, BLOCK_BYTES } from './block';

// The layout of the filters that src/meters/true-peak.ts makes.
const PHASES = 7;

export function createTruePeaks(floats: i32): usize {
  return allocate(<usize>floats * 4);
}

export function freeTruePeaks(memory: usize): void {
  heap.free(memory);
}

/** Raises each of `peaks` to the largest magnitude from half the taps before its frame up to the next sample. */
export function raiseTruePeaks(filters: usize, taps: usize, window: usize, peaks: usize): void {
  for (let at: usize = 0; at < <usize>BLOCK_BYTES; at += 32) {
    const first = window + at + 4;
    let low = f32x4.pmax(v128.load(peaks + at), f32x4.abs(v128.load(first + 2 * taps - 4)));
    let high = f32x4.pmax(v128.load(peaks + at, 16), f32x4.abs(v128.load(first + 2 * taps + 12)));
    for (let filter = filters; filter < filters + 4 * taps * PHASES; filter += 4 * taps) {
      let lowSum = f32x4.splat(0);
      let highSum = f32x4.splat(0);
      for (let tap: usize = 0; tap < 4 * taps; tap += 4) {
        const weight = v128.load32_splat(filter + tap);
        lowSum = f32x4.add(lowSum, f32x4.mul(weight, v128.load(first + tap)));
        highSum = f32x4.add(highSum, f32x4.mul(weight, v128.load(first + tap, 16)));
      }
      low = f32x4.pmax(low, f32x4.abs(lowSum));
      high = f32x4.pmax(high, f32x4.abs(highSum));
    }
    v128.store(peaks + at, low);
    v128.store(peaks + at, high, 16);
  }
}
