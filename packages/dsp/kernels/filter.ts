// State-variable filters for two voices at once, one in each lane.

import { BLOCK_BYTES, BLOCK_SIZE } from './block';
import { Bus, channelOf, controlOf, holdSignal, levelOf } from './bus';
import { measureSignal, multiplyAdd, pairOf } from './slots';

/** Q rises by this factor, from the flat response's √½, as the resonance goes from 0 to 1. */
const Q_SPAN: f64 = 32;
const HIGHEST_ANGLE: f64 = 0.49 * Math.PI;
/** 100 dB below full scale. */
const SETTLED: f64 = 1e-5;
const NEGLIGIBLE: f64 = 1e-20;
const ROW_BYTES = 64;
// In the order of src/effects/state-variable-filter.ts.
const LOWPASS = 0;
const HIGHPASS = 1;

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

/** Tunes the next filters from the settings of two channels. */
function tune(cutoff: Bus, resonance: Bus, first: i32, second: i32, sampleRate: f64): void {
  const cutoffs = controlOf(cutoff, first);
  const otherCutoffs = controlOf(cutoff, second, 1);
  const resonances = controlOf(resonance, first);
  const otherResonances = controlOf(resonance, second, 1);
  const isSteady = !isNaN(
    levelOf(cutoff, first) + levelOf(cutoff, second) + levelOf(resonance, first) + levelOf(resonance, second),
  );
  const anglePerHertz = f64x2.splat(Math.PI / sampleRate);
  let dampedAt = f64x2.splat(NaN);
  let damping = dampedAt;
  rowStride = isSteady ? 0 : ROW_BYTES;
  const end = isSteady ? 8 : 8 * BLOCK_SIZE;
  let at = 0;
  let row = tuning;
  do {
    const wanted = pairOf(load<f64>(resonances + at), load<f64>(otherResonances + at));
    if (v128.any_true(f64x2.ne(wanted, dampedAt))) {
      dampedAt = wanted;
      damping = pairOf(dampingOf(f64x2.extract_lane(wanted, 0)), dampingOf(f64x2.extract_lane(wanted, 1)));
    }
    const hertz = pairOf(load<f64>(cutoffs + at), load<f64>(otherCutoffs + at));
    const angle = f64x2.pmin(f64x2.mul(hertz, anglePerHertz), f64x2.splat(HIGHEST_ANGLE));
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
    at += 8;
    row += ROW_BYTES;
  } while (at < end);
}

// @inline
function flushed(state: v128): v128 {
  return v128.andnot(state, f64x2.lt(f64x2.abs(state), f64x2.splat(NEGLIGIBLE)));
}

/** One frame of both voices. */
// @inline
function outputOf(mode: i32, row: usize, input: v128, bands: v128, lows: v128): v128 {
  const half = f64x2.splat(0.5);
  if (mode === LOWPASS) return f64x2.mul(lows, half);
  const damped = f64x2.mul(v128.load(row, 48), bands);
  return mode === HIGHPASS
    ? f64x2.sub(input, f64x2.mul(f64x2.add(damped, lows), half))
    : f64x2.mul(damped, half);
}

// @inline
function nextBand(row: usize, input: v128, band: v128, low: v128): v128 {
  return multiplyAdd(v128.load(row, 16), f64x2.sub(input, low), f64x2.mul(v128.load(row), band));
}

// @inline
function nextLow(row: usize, input: v128, band: v128, low: v128): v128 {
  return multiplyAdd(v128.load(row, 32), f64x2.sub(input, low), multiplyAdd(v128.load(row, 16), band, low));
}

/** Filters two channels, two frames at a time. They may be the same channel. */
function runPair(output: Bus, input: Bus, states: usize, mode: i32, first: i32, second: i32): void {
  const from = channelOf(input, first);
  const otherFrom = channelOf(input, second);
  const to = channelOf(output, first);
  const otherTo = channelOf(output, second);
  const state = states + 16 * first;
  const otherState = states + 16 * second;
  const stride = rowStride;
  let band = v128.shuffle<f64>(v128.load(state), v128.load(otherState), 0, 2);
  let low = v128.shuffle<f64>(v128.load(state), v128.load(otherState), 1, 3);
  let at = 0;
  let row = tuning;
  do {
    const inputs = v128.shuffle<f32>(
      v128.load64_zero(from + at),
      v128.load64_zero(otherFrom + at),
      0,
      4,
      1,
      5,
    );
    const early = f64x2.promote_low_f32x4(inputs);
    const late = f64x2.promote_low_f32x4(v128.shuffle<f64>(inputs, inputs, 1, 1));
    const midBand = nextBand(row, early, band, low);
    const midLow = nextLow(row, early, band, low);
    const earlyOutput = outputOf(mode, row, early, f64x2.add(band, midBand), f64x2.add(low, midLow));
    band = nextBand(row + stride, late, midBand, midLow);
    low = nextLow(row + stride, late, midBand, midLow);
    const lateOutput = outputOf(mode, row + stride, late, f64x2.add(midBand, band), f64x2.add(midLow, low));
    const outputs = v128.shuffle<f32>(
      f32x4.demote_f64x2_zero(earlyOutput),
      f32x4.demote_f64x2_zero(lateOutput),
      0,
      4,
      1,
      5,
    );
    v128.store64_lane(to + at, outputs, 0);
    v128.store64_lane(otherTo + at, outputs, 1);
    at += 8;
    row += 2 * stride;
  } while (at < BLOCK_BYTES);
  v128.store(state, flushed(v128.shuffle<f64>(band, low, 0, 2)));
  v128.store(otherState, flushed(v128.shuffle<f64>(band, low, 1, 3)));
  measureSignal(to);
  measureSignal(otherTo);
}

/**
 * Filters each channel, whose state is two numbers: band and low. With the input at rest, a filter that has stopped
 * ringing settles on it. Returns whether any has not.
 */
export function filterBus(
  output: Bus,
  input: Bus,
  states: usize,
  mode: i32,
  cutoff: Bus,
  resonance: Bus,
  isInputAtRest: bool,
  sampleRate: f64,
): bool {
  const count = i32(output.count);
  let isRinging = false;
  let isTuned = false;
  let unpaired = -1;
  for (let channel = 0; channel < count; channel++) {
    const state = states + 16 * channel;
    const last = f64(load<f32>(channelOf(input, channel), BLOCK_BYTES - 4));
    const away = abs(load<f64>(state)) + abs(load<f64>(state, 8) - last);
    const settles = isInputAtRest && away <= SETTLED;
    const isIdle = settles || (away === 0 && levelOf(input, channel) === last);
    if (!settles) isRinging = true;
    if (isIdle) {
      v128.store(state, pairOf(0, last));
      holdSignal(channelOf(output, channel), mode === LOWPASS ? last : 0);
    } else if (unpaired < 0) unpaired = channel;
    // A busy voice waits for the next, and the last may have to run alone.
    const partner = isIdle ? unpaired : channel;
    if (unpaired < 0 || (partner === unpaired && channel < count - 1)) continue;
    if (!isTuned) tune(cutoff, resonance, unpaired, partner, sampleRate);
    isTuned = cutoff.count === 1 && resonance.count === 1;
    runPair(output, input, states, mode, unpaired, partner);
    unpaired = -1;
  }
  return isRinging;
}
