// State-variable filters for two voices at once, one in each lane.

import { BLOCK_BYTES, BLOCK_SIZE } from './block';
import { multiplyAdd, pairOf } from './slots';

/** Q rises by this factor, from the flat response's √½, as the resonance goes from 0 to 1. */
const Q_SPAN: f64 = 32;
const HIGHEST_ANGLE: f64 = 0.49 * Math.PI;
const NEGLIGIBLE: f64 = 1e-20;
const ROW_BYTES = 64;

/** A row for each frame: how much the band keeps, what crosses over, what goes direct, and the damping. */
const tuning = memory.data(BLOCK_SIZE * ROW_BYTES, 16);
/** 0 while the first row stands for all. */
let rowStride = 0;

/** 1 / Q. */
function dampingOf(resonance: f64): f64 {
  return Math.SQRT2 * Math.exp(-Math.log(Q_SPAN) * resonance);
}

// @inline
function cubicOf(x: v128, a: f64, b: f64, c: f64, d: f64): v128 {
  const inner = multiplyAdd(multiplyAdd(f64x2.splat(d), x, f64x2.splat(c)), x, f64x2.splat(b));
  return multiplyAdd(inner, x, f64x2.splat(a));
}

/** Tunes the next filters from each voice's controls, of which the first frame is enough if all are steady. */
export function tuneFilters(
  cutoffs: usize,
  otherCutoffs: usize,
  resonances: usize,
  otherResonances: usize,
  isSteady: bool,
  sampleRate: f64,
): void {
  const anglePerHertz = f64x2.splat(Math.PI / sampleRate);
  let resonance = f64x2.splat(NaN);
  let damping = resonance;
  rowStride = isSteady ? 0 : ROW_BYTES;
  const end = isSteady ? 8 : 8 * BLOCK_SIZE;
  for (let at = 0, row = tuning; at < end; at += 8, row += ROW_BYTES) {
    const wanted = pairOf(load<f64>(resonances + at), load<f64>(otherResonances + at));
    if (v128.any_true(f64x2.ne(wanted, resonance))) {
      resonance = wanted;
      damping = pairOf(dampingOf(f64x2.extract_lane(wanted, 0)), dampingOf(f64x2.extract_lane(wanted, 1)));
    }
    const cutoff = pairOf(load<f64>(cutoffs + at), load<f64>(otherCutoffs + at));
    const angle = f64x2.pmin(f64x2.mul(cutoff, anglePerHertz), f64x2.splat(HIGHEST_ANGLE));
    const square = f64x2.mul(angle, angle);
    // The tangent is rise / run, by a Padé approximant that is within a millionth up to the highest angle.
    const rise = f64x2.mul(angle, cubicOf(square, 135135, -17325, 378, -1));
    const run = cubicOf(square, 135135, -62370, 3150, -28);
    const runSquared = f64x2.mul(run, run);
    const scale = f64x2.div(f64x2.splat(2), multiplyAdd(rise, multiplyAdd(damping, run, rise), runSquared));
    v128.store(row, multiplyAdd(runSquared, scale, f64x2.splat(-1)));
    v128.store(row, f64x2.mul(f64x2.mul(rise, run), scale), 16);
    v128.store(row, f64x2.mul(f64x2.mul(rise, rise), scale), 32);
    v128.store(row, damping, 48);
  }
}

// @inline
function flushed(state: v128): v128 {
  return v128.andnot(state, f64x2.lt(f64x2.abs(state), f64x2.splat(NEGLIGIBLE)));
}

/** Filters two signals in place. Each has a state of two numbers, band and low, and the shares mix the output. */
export function runFilters(
  signal: usize,
  otherSignal: usize,
  state: usize,
  otherState: usize,
  inputShare: f64,
  bandShare: f64,
  lowShare: f64,
): void {
  const inputShares = f64x2.splat(inputShare);
  const bandShares = f64x2.splat(bandShare / 2);
  const lowShares = f64x2.splat(lowShare / 2);
  const stride = rowStride;
  let band = v128.shuffle<f64>(v128.load(state), v128.load(otherState), 0, 2);
  let low = v128.shuffle<f64>(v128.load(state), v128.load(otherState), 1, 3);
  for (let at = 0, row = tuning; at < BLOCK_BYTES; at += 4, row += stride) {
    const input = f64x2.promote_low_f32x4(
      v128.load32_lane(otherSignal + at, v128.load32_zero(signal + at), 1),
    );
    const cross = v128.load(row, 16);
    const gap = f64x2.sub(input, low);
    const nextBand = multiplyAdd(cross, gap, f64x2.mul(v128.load(row), band));
    const nextLow = multiplyAdd(v128.load(row, 32), gap, multiplyAdd(cross, band, low));
    let output = f64x2.mul(lowShares, f64x2.add(low, nextLow));
    if (bandShare !== 0) {
      const damped = f64x2.mul(v128.load(row, 48), f64x2.add(band, nextBand));
      output = f64x2.add(multiplyAdd(bandShares, damped, f64x2.mul(inputShares, input)), output);
    }
    const rounded = f32x4.demote_f64x2_zero(output);
    v128.store32_lane(signal + at, rounded, 0);
    v128.store32_lane(otherSignal + at, rounded, 1);
    band = nextBand;
    low = nextLow;
  }
  v128.store(state, flushed(v128.shuffle<f64>(band, low, 0, 2)));
  v128.store(otherState, flushed(v128.shuffle<f64>(band, low, 1, 3)));
}
