// Puts one channel of a block among the others of a batch, and measures it on the way.

import { largestLane, loadPair } from './slots';

// @inline
function sumOfLanes(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/**
 * Writes the samples `stride` bytes apart. The signal is padded with zeros to whole fours, which are written too.
 * `totals` are four numbers to bring up to date: the peak, the samples past full scale, the sum, and the travel.
 */
export function interleaveSignal(to: usize, stride: usize, signal: usize, frames: i32, totals: usize): void {
  const fullScale = f32x4.splat(1);
  let peaks = f32x4.splat(0);
  let clipped = i32x4.splat(0);
  let sums = f64x2.splat(0);
  let travels = f32x4.splat(0);
  let earlier = v128.load32_splat(signal);
  for (const end = signal + 4 * frames; signal < end; signal += 16, to += 4 * stride) {
    const samples = v128.load(signal);
    v128.store32_lane(to, samples, 0);
    v128.store32_lane(to + stride, samples, 1);
    v128.store32_lane(to + 2 * stride, samples, 2);
    v128.store32_lane(to + 3 * stride, samples, 3);
    const magnitudes = f32x4.abs(samples);
    peaks = f32x4.pmax(peaks, magnitudes);
    clipped = i32x4.sub(clipped, f32x4.gt(magnitudes, fullScale));
    sums = f64x2.add(sums, f64x2.add(loadPair(signal), loadPair(signal + 8)));
    travels = f32x4.add(
      travels,
      f32x4.abs(f32x4.sub(samples, v128.shuffle<f32>(earlier, samples, 3, 4, 5, 6))),
    );
    earlier = samples;
  }
  store<f64>(totals, max(load<f64>(totals), f64(largestLane(peaks))));
  store<f64>(totals, load<f64>(totals, 8) + sumOfFour(f32x4.convert_i32x4_s(clipped)), 8);
  store<f64>(totals, load<f64>(totals, 16) + sumOfLanes(sums), 16);
  store<f64>(totals, load<f64>(totals, 24) + sumOfFour(travels), 24);
}

// @inline
function sumOfFour(lanes: v128): f64 {
  const upper = v128.shuffle<f64>(lanes, lanes, 1, 1);
  return sumOfLanes(f64x2.add(f64x2.promote_low_f32x4(lanes), f64x2.promote_low_f32x4(upper)));
}
