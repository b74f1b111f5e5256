// Arithmetic on one block. A signal is 32-bit samples and a control 64-bit ones. Results are worked out in 64 bits and
// rounded once, because a signal may be a frequency, whose smallest bias would build up in a phase.

import { allocate, BLOCK_BYTES, BLOCK_SIZE } from './block';

export function reserveMemory(bytes: usize): usize {
  return allocate(bytes);
}

export function freeMemory(address: usize): void {
  heap.free(address);
}

/** Two samples of a signal. */
// @inline
export function loadPair(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

// @inline
export function storePair(address: usize, pair: v128): void {
  v128.store64_lane(address, f32x4.demote_f64x2_zero(pair), 0);
}

// @inline
export function pairOf(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

// @inline
export function multiplyAdd(value: v128, factor: v128, offset: v128): v128 {
  return f64x2.add(f64x2.mul(value, factor), offset);
}

export function fillControl(control: usize, value: f64): void {
  const values = f64x2.splat(value);
  for (let at = control; at < control + 2 * BLOCK_BYTES; at += 64) {
    v128.store(at, values);
    v128.store(at, values, 16);
    v128.store(at, values, 32);
    v128.store(at, values, 48);
  }
}

export function widenSignal(control: usize, signal: usize): void {
  for (let at = 0; at < BLOCK_BYTES; at += 16) {
    v128.store(control + 2 * at, loadPair(signal + at));
    v128.store(control + 2 * at, loadPair(signal + at + 8), 16);
  }
}

export function scaleControl(signal: usize, control: usize, factors: usize, offsets: usize): void {
  for (
    const end = signal + BLOCK_BYTES;
    signal < end;
    signal += 16, control += 32, factors += 32, offsets += 32
  ) {
    storePair(signal, multiplyAdd(v128.load(control), v128.load(factors), v128.load(offsets)));
    storePair(
      signal + 8,
      multiplyAdd(v128.load(control, 16), v128.load(factors, 16), v128.load(offsets, 16)),
    );
  }
}

export function scaleSignal(to: usize, signal: usize, factors: usize, offsets: usize): void {
  for (const end = to + BLOCK_BYTES; to < end; to += 16, signal += 16, factors += 32, offsets += 32) {
    storePair(to, multiplyAdd(loadPair(signal), v128.load(factors), v128.load(offsets)));
    storePair(to + 8, multiplyAdd(loadPair(signal + 8), v128.load(factors, 16), v128.load(offsets, 16)));
  }
}

export function addSignal(sum: usize, signal: usize): void {
  for (const end = sum + BLOCK_BYTES; sum < end; sum += 32, signal += 32) {
    v128.store(sum, f32x4.add(v128.load(sum), v128.load(signal)));
    v128.store(sum, f32x4.add(v128.load(sum, 16), v128.load(signal, 16)), 16);
  }
}

export function mixSignal(sum: usize, signal: usize, factors: usize, share: f64): void {
  const shares = f64x2.splat(share);
  for (let at = 0; at < BLOCK_BYTES; at += 8) {
    const gains = f64x2.mul(v128.load(factors + 2 * at), shares);
    storePair(sum + at, multiplyAdd(loadPair(signal + at), gains, loadPair(sum + at)));
  }
}

export function raiseToMagnitudes(peaks: usize, signal: usize): void {
  for (let at = 0; at < BLOCK_BYTES; at += 16)
    v128.store(peaks + at, f32x4.pmax(v128.load(peaks + at), f32x4.abs(v128.load(signal + at))));
}

/** A cubic in the frames since `start`. It may write one frame past `end`. */
export function drawCubic(signal: usize, start: i32, end: i32, a: f64, b: f64, c: f64, d: f64): void {
  const two = f64x2.splat(2);
  let frames = pairOf(0, 1);
  for (let frame = start; frame < end; frame += 2) {
    const slopes = multiplyAdd(multiplyAdd(f64x2.splat(d), frames, f64x2.splat(c)), frames, f64x2.splat(b));
    storePair(signal + 4 * frame, multiplyAdd(slopes, frames, f64x2.splat(a)));
    frames = f64x2.add(frames, two);
  }
}

/** Each frame is worked out from its own time, so that round times give round values. It may write one frame past `end`. */
export function drawRamp(
  signal: usize,
  start: i32,
  end: i32,
  blockFrame: f64,
  sampleRate: f64,
  time: f64,
  duration: f64,
  from: f64,
  to: f64,
): void {
  let frames = f64x2.add(f64x2.splat(blockFrame + f64(start)), pairOf(0, 1));
  for (let frame = start; frame < end; frame += 2) {
    const elapsed = f64x2.sub(f64x2.div(frames, f64x2.splat(sampleRate)), f64x2.splat(time));
    const risen = f64x2.mul(f64x2.splat(to - from), f64x2.pmax(elapsed, f64x2.splat(0)));
    storePair(signal + 4 * frame, f64x2.add(f64x2.splat(from), f64x2.div(risen, f64x2.splat(duration))));
    frames = f64x2.add(frames, f64x2.splat(2));
  }
}

/** Returns what is left of `share`. It may write one frame past `end`. */
export function drawDecay(
  signal: usize,
  start: i32,
  end: i32,
  target: f64,
  span: f64,
  share: f64,
  ratio: f64,
  floor: f64,
): f64 {
  const ratios = f64x2.splat(ratio * ratio);
  let coming = pairOf(share * ratio, share * ratio * ratio);
  let shares = f64x2.splat(share);
  for (let frame = start; frame < end; frame += 2) {
    shares = coming;
    coming = f64x2.mul(shares, ratios);
    const left = f64x2.pmax(f64x2.sub(shares, f64x2.splat(floor)), f64x2.splat(0));
    storePair(signal + 4 * frame, multiplyAdd(left, f64x2.splat(span), f64x2.splat(target)));
  }
  return (end - start) & 1 ? f64x2.extract_lane(shares, 0) : f64x2.extract_lane(shares, 1);
}

// @inline
export function largestLane(lanes: v128): f32 {
  const halves = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(halves, v128.shuffle<f32>(halves, halves, 1, 0, 3, 2)), 0);
}

/** Writes the lowest and the highest sample after the last. The highest is NaN if any sample is, and may be so if their sum overflows. */
export function measureSignal(signal: usize): void {
  let lows = v128.load(signal);
  let highs = lows;
  let sums = f32x4.splat(0);
  for (const end = signal + 4 * BLOCK_SIZE; signal < end; signal += 64) {
    const a = v128.load(signal);
    const b = v128.load(signal, 16);
    const c = v128.load(signal, 32);
    const d = v128.load(signal, 48);
    lows = f32x4.pmin(lows, f32x4.pmin(f32x4.pmin(a, b), f32x4.pmin(c, d)));
    highs = f32x4.pmax(highs, f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d)));
    sums = f32x4.add(sums, f32x4.add(f32x4.add(a, b), f32x4.add(c, d)));
  }
  store<f32>(signal, -largestLane(f32x4.neg(lows)));
  store<f32>(signal, v128.any_true(f32x4.ne(sums, sums)) ? f32.NaN : largestLane(highs), 4);
}
