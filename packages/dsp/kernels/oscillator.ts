// Band-limited waveforms, after Brandt, "Hard Sync Without Aliasing": each jump and corner is replaced by its
// low-passed form. The phase says when the next ones are due, so the filter is symmetric and yet has no latency.

import { BLOCK_BYTES } from './block';
import { multiplyAdd, pairOf } from './slots';

// These follow src/effects/oscillator.ts, and the tables that src/effects/wave-edges.ts makes.
const SAW = 1;
const SQUARE = 2;
const TRIANGLE = 3;
const HIGHEST_LFO_HZ: f64 = 20;
const REACH: f64 = 24;
const POINTS_PER_FRAME: f64 = 256;

const LOWEST_NOTE_HZ: f64 = 24;
/** In cycles per frame: the band below half the sample rate in which a wave fades out. */
const FADE_BAND: f64 = 0.01;
/** In frames, as in `frameAt`: an edge that falls on a frame is not put off by a rounding error. */
const EDGE_MARGIN: f64 = 1e-6;
const CONTROL_BYTES = 2 * BLOCK_BYTES;

/** The phase of each frame, from 0 to 1. */
const phases = memory.data(CONTROL_BYTES, 16);
/** Taylor's series for the sine, from the 19th power down to the first. */
const SINE_TERMS = memory.data<f64>([
  -1.0 / 121645100408832000.0,
  1.0 / 355687428096000.0,
  -1.0 / 1307674368000.0,
  1.0 / 6227020800.0,
  -1.0 / 39916800.0,
  1.0 / 362880.0,
  -1.0 / 5040.0,
  1.0 / 120.0,
  -1.0 / 6.0,
  1.0,
]);

// @inline
function wrapped(cycles: v128): v128 {
  return f64x2.sub(cycles, f64x2.floor(cycles));
}

// @inline
function heldToUnit(values: v128): v128 {
  return f64x2.pmin(f64x2.pmax(values, f64x2.splat(0)), f64x2.splat(1));
}

function walkSteadily(start: f64, step: f64, margin: f64): void {
  const two = f64x2.splat(2);
  let frames = pairOf(margin, 1 + margin);
  for (let at = 0; at < CONTROL_BYTES; at += 16) {
    v128.store(phases + at, wrapped(multiplyAdd(frames, f64x2.splat(step), f64x2.splat(start))));
    frames = f64x2.add(frames, two);
  }
}

function walk(phase: f64, frequencies: usize, shifts: usize, sampleRate: f64, margin: f64): f64 {
  for (let at = 0; at < CONTROL_BYTES; at += 16) {
    const steps = f64x2.div(v128.load(frequencies + at), f64x2.splat(sampleRate));
    const second = phase + f64x2.extract_lane(steps, 0);
    const shifted = f64x2.add(pairOf(phase, second), v128.load(shifts + at));
    v128.store(phases + at, wrapped(multiplyAdd(steps, f64x2.splat(margin), shifted)));
    phase = second + f64x2.extract_lane(steps, 1);
  }
  return phase;
}

function drawSaw(wave: usize): void {
  const one = f64x2.splat(1);
  for (let at = 0; at < CONTROL_BYTES; at += 16) {
    const phase = v128.load(phases + at);
    v128.store(wave + at, f64x2.sub(f64x2.add(phase, phase), one));
  }
}

function drawSquare(wave: usize): void {
  const half = f64x2.splat(0.5);
  const high = f64x2.splat(1);
  const low = f64x2.splat(-1);
  for (let at = 0; at < CONTROL_BYTES; at += 16)
    v128.store(wave + at, v128.bitselect(high, low, f64x2.lt(v128.load(phases + at), half)));
}

function drawTriangle(wave: usize): void {
  for (let at = 0; at < CONTROL_BYTES; at += 16) {
    const sinceTrough = wrapped(f64x2.add(v128.load(phases + at), f64x2.splat(0.25)));
    const fromPeak = f64x2.abs(multiplyAdd(sinceTrough, f64x2.splat(4), f64x2.splat(-2)));
    v128.store(wave + at, f64x2.sub(f64x2.splat(1), fromPeak));
  }
}

// @inline
function twoTerms(sum: v128, squares: v128, first: usize): v128 {
  const once = multiplyAdd(sum, squares, v128.load64_splat(SINE_TERMS + 8 * first));
  return multiplyAdd(once, squares, v128.load64_splat(SINE_TERMS + 8 * first + 8));
}

/** A triangle has folded the phase to within a quarter turn, where the series is exact to the last bits. */
function bendToSine(wave: usize): void {
  const quarterTurn = f64x2.splat(Math.PI / 2);
  for (let at = wave; at < wave + CONTROL_BYTES; at += 16) {
    const angles = f64x2.mul(v128.load(at), quarterTurn);
    const squares = f64x2.mul(angles, angles);
    const highest = multiplyAdd(v128.load64_splat(SINE_TERMS), squares, v128.load64_splat(SINE_TERMS + 8));
    const sum = twoTerms(
      twoTerms(twoTerms(twoTerms(highest, squares, 2), squares, 4), squares, 6),
      squares,
      8,
    );
    v128.store(at, f64x2.mul(sum, angles));
  }
}

/** Adds up a table over edges that are a cycle apart, the nearest being `distances` cycles away. */
// @inline
function sumOverEdges(table: usize, distances: v128, pointsPerCycle: v128): v128 {
  const end = f64x2.splat(REACH * POINTS_PER_FRAME);
  let sum = f64x2.splat(0);
  let at = f64x2.mul(distances, pointsPerCycle);
  for (; v128.any_true(f64x2.lt(at, end)); at = f64x2.add(at, pointsPerCycle)) {
    const within = f64x2.pmin(end, at);
    const whole = f64x2.floor(within);
    // Adding 2^52 leaves a whole number in the low bits, with no checked conversion.
    const points = f64x2.add(whole, f64x2.splat(4503599627370496));
    const first = v128.load(table + 8 * i32x4.extract_lane(points, 0));
    const second = v128.load(table + 8 * i32x4.extract_lane(points, 2));
    const below = v128.shuffle<f64>(first, second, 0, 2);
    const above = v128.shuffle<f64>(first, second, 1, 3);
    sum = f64x2.add(sum, multiplyAdd(f64x2.sub(within, whole), f64x2.sub(above, below), below));
  }
  return sum;
}

/** Rounds off the jump or corner that comes `lead` cycles before phase 0. Most frames are too far from it to change. */
function roundEdge(
  wave: usize,
  frequencies: usize,
  sampleRate: f64,
  table: usize,
  isCorner: bool,
  lead: f64,
  size: f64,
): void {
  const one = f64x2.splat(1);
  const reachPerHertz = f64x2.splat(REACH / sampleRate);
  for (let at = 0; at < CONTROL_BYTES; at += 16) {
    const phase = v128.load(phases + at);
    const since = lead === 0 ? phase : wrapped(f64x2.add(phase, f64x2.splat(lead)));
    const until = f64x2.sub(one, since);
    const hertz = f64x2.abs(v128.load(frequencies + at));
    if (!v128.any_true(f64x2.lt(f64x2.pmin(since, until), f64x2.mul(hertz, reachPerHertz)))) continue;

    const speeds = f64x2.pmin(f64x2.mul(hertz, f64x2.splat(1 / sampleRate)), f64x2.splat(0.5));
    const pointsPerCycle = f64x2.div(f64x2.splat(POINTS_PER_FRAME), speeds);
    const before = sumOverEdges(table, until, pointsPerCycle);
    const after = sumOverEdges(table, since, pointsPerCycle);
    const change = isCorner ? f64x2.mul(speeds, f64x2.add(before, after)) : f64x2.sub(before, after);
    const aboveLfo = f64x2.sub(hertz, f64x2.splat(HIGHEST_LFO_HZ));
    const rounding = heldToUnit(f64x2.mul(aboveLfo, f64x2.splat(1 / (LOWEST_NOTE_HZ - HIGHEST_LFO_HZ))));
    v128.store(wave + at, multiplyAdd(f64x2.mul(rounding, f64x2.splat(size)), change, v128.load(wave + at)));
  }
}

function fadeAtHalfTheRate(wave: usize, frequencies: usize, sampleRate: f64): void {
  const perHertz = f64x2.splat(1 / (FADE_BAND * sampleRate));
  for (let at = 0; at < CONTROL_BYTES; at += 16) {
    const room = f64x2.sub(f64x2.splat(sampleRate / 2), f64x2.abs(v128.load(frequencies + at)));
    v128.store(wave + at, f64x2.mul(v128.load(wave + at), heldToUnit(f64x2.mul(room, perHertz))));
  }
}

/** Writes a wave of amplitude 1 to a control, and returns the next block's phase. With no table, edges stay sharp. */
export function drawWave(
  wave: usize,
  waveform: i32,
  table: usize,
  phase: f64,
  frequencies: usize,
  shifts: usize,
  isSteady: bool,
  sampleRate: f64,
): f64 {
  const margin = waveform === 0 ? 0 : EDGE_MARGIN;
  const step = load<f64>(frequencies) / sampleRate;
  if (isSteady) walkSteadily(phase + load<f64>(shifts), step, margin);
  const next = isSteady
    ? phase + (BLOCK_BYTES / 4) * step
    : walk(phase, frequencies, shifts, sampleRate, margin);

  if (waveform === SAW) {
    drawSaw(wave);
    if (table) roundEdge(wave, frequencies, sampleRate, table, false, 0, -2);
  } else if (waveform === SQUARE) {
    drawSquare(wave);
    if (table) roundEdge(wave, frequencies, sampleRate, table, false, 0, 2);
    if (table) roundEdge(wave, frequencies, sampleRate, table, false, -0.5, -2);
  } else {
    drawTriangle(wave);
    if (waveform !== TRIANGLE) bendToSine(wave);
    if (table) roundEdge(wave, frequencies, sampleRate, table, true, 0.25, 8);
    if (table) roundEdge(wave, frequencies, sampleRate, table, true, 0.75, -8);
  }
  if (!isSteady || abs(step) > 0.5 - FADE_BAND) fadeAtHalfTheRate(wave, frequencies, sampleRate);
  return next - floor(next);
}
