// Reads the pages that src/recordings prepares, with a cubic B-spline. Positions count a page's own samples.

import { BLOCK_SIZE } from './block';
import { run } from './voice';

const FIXED_ONE: f64 = 4294967296;

/** V8 leaves a load before a loop, but makes a constant or a splat anew inside it. */
const INVARIANTS = memory.data<f32>([1.0 / 3, 1.0 / 16777216, 0]);

/** The four samples from a position on. It has 32 bits of fraction. */
// @inline
function fourFrom(page: usize, position: i64): v128 {
  return v128.load(page + ((<usize>(position >> 32)) << 2));
}

/** Twice the spline, at `x` past the second sample of each of four frames. The pages are halved to match. */
// @inline
function spline(first: v128, second: v128, third: v128, fourth: v128, x: v128, oneThird: v128): v128 {
  const earlyPair = v128.shuffle<f32>(first, second, 0, 4, 1, 5),
    latePair = v128.shuffle<f32>(first, second, 2, 6, 3, 7),
    earlyRest = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5),
    lateRest = v128.shuffle<f32>(third, fourth, 2, 6, 3, 7);
  const a = v128.shuffle<f64>(earlyPair, earlyRest, 0, 2),
    b = v128.shuffle<f64>(earlyPair, earlyRest, 1, 3),
    c = v128.shuffle<f64>(latePair, lateRest, 0, 2),
    d = v128.shuffle<f64>(latePair, lateRest, 1, 3);
  const twiceB = f32x4.add(b, b);
  const bend = f32x4.sub(f32x4.add(a, c), twiceB);
  const twist = f32x4.add(f32x4.mul(f32x4.sub(d, a), oneThird), f32x4.sub(b, c));
  const slope = f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(twist, x), bend), x), f32x4.sub(c, a));
  return f32x4.add(f32x4.mul(slope, x), f32x4.add(f32x4.mul(bend, oneThird), twiceB));
}

// @inline
function asShares(fractions: v128, unit: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(fractions, 8)), unit);
}

/** Writes the run. */
export function readEvenly(page: usize, start: f64, step: f64, frames: i32): void {
  let position = <i64>((start - 1) * FIXED_ONE);
  const stride = <i64>nearest(step * FIXED_ONE);
  // The fractions wrap round by themselves.
  let fractions = i32x4.add(
    i32x4.splat(<i32>position),
    i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(<i32>stride)),
  );
  store<i32>(INVARIANTS, <i32>stride * 4, 8);
  const oneThird = v128.load32_splat(INVARIANTS),
    unit = v128.load32_splat(INVARIANTS, 4),
    advance = v128.load32_splat(INVARIANTS, 8);
  const end = run + frames * 4;
  for (let at = run; at < end; at += 16) {
    const first = fourFrom(page, position);
    const second = fourFrom(page, (position += stride));
    const third = fourFrom(page, (position += stride));
    const fourth = fourFrom(page, (position += stride));
    position += stride;
    v128.store(at, spline(first, second, third, fourth, asShares(fractions, unit), oneThird));
    fractions = i32x4.add(fractions, advance);
  }
}

// @inline
function fixedAt(places: usize, rate: f64, origin: f64): i64 {
  return <i64>((load<f64>(places) * rate - origin - 1) * FIXED_ONE);
}

/** Writes a block from a place in the recording for each frame. Place p is at p · rate − origin in the page. */
export function readPlaces(page: usize, places: usize, rate: f64, origin: f64, output: usize): void {
  const oneThird = v128.load32_splat(INVARIANTS),
    unit = v128.load32_splat(INVARIANTS, 4);
  for (let frame = 0; frame < BLOCK_SIZE; frame += 4, places += 32) {
    const a = fixedAt(places, rate, origin),
      b = fixedAt(places + 8, rate, origin),
      c = fixedAt(places + 16, rate, origin),
      d = fixedAt(places + 24, rate, origin);
    const x = asShares(i32x4(<i32>a, <i32>b, <i32>c, <i32>d), unit);
    const sound = spline(
      fourFrom(page, a),
      fourFrom(page, b),
      fourFrom(page, c),
      fourFrom(page, d),
      x,
      oneThird,
    );
    v128.store(output + frame * 4, sound);
  }
}
