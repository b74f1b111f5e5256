// Sums of sines, four frames to a vector. Within a block each follows s[n + 4] = 2 cos(4w) s[n] - s[n - 4] in
// single precision. That drifts, so every block starts again from a phasor that is kept in double precision.

import { BLOCK_SIZE } from './block';

/** Sines are summed this many at a time, so a list of them is padded with silent ones. */
export const SINES_IN_GROUP: i32 = 4;
export const SINE_BYTES: i32 = 112;

// The fields of a sine.
const PHASOR = 0; // f64x2: the amplitude times the cosine and the sine of the phase
const BLOCK_TURN = 16; // f64x2: the cosine and the sine of one block's advance
const COSINES = 32; // 2 f32x4: cos(jw) for j = 0 to 7
const SINES = 64; // 2 f32x4: sin(jw)
const FACTOR = 96; // f32x4: 2 cos(4w)

// These are loaded, because V8 takes several instructions to make a constant.
const SIGNS = memory.data<f64>([-1, 1], 16);
/** Taylor's terms for the cosine and the sine in turn: 1 / n!, two positive and then two negative. */
const SERIES = memory.data(8 * 16, 16);
for (let order = 0, term = 1.0; order < 16; term /= ++order)
  store<f64>(SERIES + 8 * order, order & 2 ? -term : term);

// @inline
function multiply(a: v128, b: v128): v128 {
  const real = f64x2.mul(a, v128.shuffle<f64>(b, b, 0, 0));
  const imaginary = f64x2.mul(v128.shuffle<f64>(a, a, 1, 0), v128.shuffle<f64>(b, b, 1, 1));
  return f64x2.add(real, f64x2.mul(imaginary, v128.load(SIGNS)));
}

// @inline
function hornerStep(sum: v128, square: v128, term: usize): v128 {
  return f64x2.add(f64x2.mul(sum, square), v128.load(SERIES + 16 * term));
}

/** The cosine and the sine of an angle in turns: Taylor series at a quarter of it, doubled twice. */
// @inline
export function unitPhasor(turns: f64): v128 {
  const angle = (turns - nearest(turns)) * (Math.PI / 2);
  const square = f64x2.splat(angle * angle);
  const high = hornerStep(hornerStep(hornerStep(v128.load(SERIES, 112), square, 6), square, 5), square, 4);
  const sum = hornerStep(
    hornerStep(hornerStep(hornerStep(high, square, 3), square, 2), square, 1),
    square,
    0,
  );
  const quarter = f64x2.mul(sum, f64x2(1, angle));
  const half = multiply(quarter, quarter);
  return multiply(half, half);
}

// @inline
function storeFour(address: usize, a: v128, b: v128, c: v128, d: v128): void {
  const low = v128.shuffle<f32>(f32x4.demote_f64x2_zero(a), f32x4.demote_f64x2_zero(b), 0, 4, 1, 5);
  const high = v128.shuffle<f32>(f32x4.demote_f64x2_zero(c), f32x4.demote_f64x2_zero(d), 0, 4, 1, 5);
  v128.store(address, v128.shuffle<f32>(low, high, 0, 1, 4, 5), COSINES);
  v128.store(address, v128.shuffle<f32>(low, high, 2, 3, 6, 7), SINES);
}

/** Sets a sine's frequency, in turns a frame. */
export function tuneSine(sine: usize, frequency: f64): void {
  const one = unitPhasor(frequency);
  const two = multiply(one, one);
  const three = multiply(two, one);
  const four = multiply(two, two);
  storeFour(sine, f64x2(1, 0), one, two, three);
  storeFour(sine + 16, four, multiply(four, one), multiply(four, two), multiply(four, three));
  v128.store(sine, f32x4.splat(<f32>(2 * f64x2.extract_lane(four, 0))), FACTOR);
  v128.store(sine, unitPhasor(frequency * BLOCK_SIZE), BLOCK_TURN);
}

/** Sets a sine's amplitude, and its phase in turns. */
export function startSine(sine: usize, amplitude: f64, phase: f64): void {
  v128.store(sine, f64x2.mul(unitPhasor(phase), f64x2.splat(amplitude)), PHASOR);
}

/** The phasor at the start of this block, in single precision. The stored one moves on to the next block. */
// @inline
function takePhasor(sine: usize): v128 {
  const phasor = v128.load(sine, PHASOR);
  v128.store(sine, multiply(phasor, v128.load(sine, BLOCK_TURN)), PHASOR);
  return f32x4.demote_f64x2_zero(phasor);
}

// @inline
function fourFrames(table: usize, phasor: v128): v128 {
  return f32x4.add(
    f32x4.mul(v128.shuffle<f32>(phasor, phasor, 1, 1, 1, 1), v128.load(table, COSINES)),
    f32x4.mul(v128.shuffle<f32>(phasor, phasor, 0, 0, 0, 0), v128.load(table, SINES)),
  );
}

// @inline
function accumulate(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(at, f32x4.add(v128.load(at), f32x4.add(f32x4.add(a, b), f32x4.add(c, d))));
}

/** Adds the next block of a group of sines to `sum`, or its first `frames`, rounded up to 8. */
export function addSineGroup(a: usize, sum: usize, frames: i32): void {
  const b = a + SINE_BYTES,
    c = b + SINE_BYTES,
    d = c + SINE_BYTES;
  let phasor = takePhasor(a);
  let a0 = fourFrames(a, phasor),
    a1 = fourFrames(a + 16, phasor);
  phasor = takePhasor(b);
  let b0 = fourFrames(b, phasor),
    b1 = fourFrames(b + 16, phasor);
  phasor = takePhasor(c);
  let c0 = fourFrames(c, phasor),
    c1 = fourFrames(c + 16, phasor);
  phasor = takePhasor(d);
  let d0 = fourFrames(d, phasor),
    d1 = fourFrames(d + 16, phasor);
  const ka = v128.load(a, FACTOR),
    kb = v128.load(b, FACTOR),
    kc = v128.load(c, FACTOR),
    kd = v128.load(d, FACTOR);

  const end = sum + frames * 4;
  do {
    accumulate(sum, a0, b0, c0, d0);
    a0 = f32x4.sub(f32x4.mul(ka, a1), a0);
    b0 = f32x4.sub(f32x4.mul(kb, b1), b0);
    c0 = f32x4.sub(f32x4.mul(kc, c1), c0);
    d0 = f32x4.sub(f32x4.mul(kd, d1), d0);
    accumulate(sum + 16, a1, b1, c1, d1);
    a1 = f32x4.sub(f32x4.mul(ka, a0), a1);
    b1 = f32x4.sub(f32x4.mul(kb, b0), b1);
    c1 = f32x4.sub(f32x4.mul(kc, c0), c1);
    d1 = f32x4.sub(f32x4.mul(kd, d0), d1);
    sum += 32;
  } while (sum < end);
}
