// A delay line with cubic interpolation. Its ring is whole blocks, and is followed by a copy of its first four samples.

import { BLOCK_BYTES } from './block';
import { multiplyAdd, storePair } from './slots';

/** A linked time is a 32-bit float, so it is a whole number of frames only to this share. */
const TIME_PRECISION: f64 = 1 / f64(1 << 23);

/** Turns seconds into frames, less those that a loop has taken already, and returns the longest. */
export function findDelays(delays: usize, times: usize, sampleRate: f64, lag: f64): f64 {
  const zero = f64x2.splat(0);
  let longest = zero;
  for (let at = 0; at < 2 * BLOCK_BYTES; at += 16) {
    const frames = f64x2.mul(v128.load(times + at), f64x2.splat(sampleRate));
    const whole = f64x2.nearest(frames);
    const isWhole = f64x2.le(
      f64x2.abs(f64x2.sub(frames, whole)),
      f64x2.mul(frames, f64x2.splat(TIME_PRECISION)),
    );
    const delay = f64x2.pmax(f64x2.sub(v128.bitselect(whole, frames, isWhole), f64x2.splat(lag)), zero);
    v128.store(delays + at, delay);
    longest = f64x2.pmax(longest, delay);
  }
  return max(f64x2.extract_lane(longest, 0), f64x2.extract_lane(longest, 1));
}

/** Puts a signal in the ring at `position`, and replaces it with what was put there `delays` frames before. */
export function delaySignal(signal: usize, delays: usize, ring: usize, length: i32, position: i32): void {
  for (let at = 0; at < BLOCK_BYTES; at += 16) v128.store(ring + 4 * position + at, v128.load(signal + at));
  v128.store(ring + 4 * length, v128.load(ring));
  const mask = length - 1;
  for (let at = 0; at < BLOCK_BYTES; at += 8, position += 2) {
    const delay = v128.load(delays + 2 * at);
    const whole = f64x2.floor(delay);
    const share = f64x2.sub(delay, whole);
    // Adding 2^52 leaves a whole number in the low bits, with no checked conversion.
    const back = f64x2.add(whole, f64x2.splat(4503599627370496));
    const first = v128.load(ring + 4 * ((position - 2 - i32x4.extract_lane(back, 0)) & mask));
    const second = v128.load(ring + 4 * ((position - 1 - i32x4.extract_lane(back, 2)) & mask));
    const late = v128.shuffle<f32>(first, second, 2, 6, 3, 7);
    if (!v128.any_true(share)) {
      v128.store64_lane(signal + at, late, 0);
      continue;
    }
    const early = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
    const older = f64x2.promote_low_f32x4(early);
    const far = f64x2.promote_low_f32x4(v128.shuffle<f64>(early, early, 1, 1));
    const near = f64x2.promote_low_f32x4(late);
    const rise = f64x2.sub(near, far);
    // Under one frame the newer neighbour has not arrived, so a straight line stands in for it.
    const arrived = f64x2.promote_low_f32x4(v128.shuffle<f64>(late, late, 1, 1));
    const newer = v128.bitselect(f64x2.add(near, rise), arrived, f64x2.eq(whole, f64x2.splat(0)));
    const cubic = multiplyAdd(rise, f64x2.splat(3), f64x2.sub(older, newer));
    const square = f64x2.sub(f64x2.sub(f64x2.sub(newer, near), rise), cubic);
    const slope = multiplyAdd(multiplyAdd(cubic, share, square), share, f64x2.sub(far, newer));
    storePair(signal + at, multiplyAdd(f64x2.mul(share, f64x2.splat(0.5)), slope, near));
  }
}
