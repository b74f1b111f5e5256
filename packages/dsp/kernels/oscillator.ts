// Oscillators, as exact shapes whose edges are then rounded off.

import { BLOCK_BYTES, BLOCK_SIZE } from './block';
import { Bus, channelOf, controlOf, levelOf } from './bus';
import { measureSignal, multiplyAdd, pairOf, scaleControl } from './slots';
import {
  createEdge,
  Edge,
  heldToUnit,
  HIGHEST_LFO_HZ,
  roundEdges,
  roundSteadyEdges,
  ROW_BYTES,
  wrapped,
} from './wave-edges';

// In the order of src/effects/oscillator.ts.
const SINE = 0;
const SAW = 1;
const SQUARE = 2;
const TRIANGLE = 3;

/** In cycles per frame: the band below half the sample rate in which a wave fades out. */
const FADE_BAND: f64 = 0.01;
/** In frames, as in `frameAt`: an edge that falls on a frame is not put off by a rounding error. */
const EDGE_MARGIN: f64 = 1e-6;
const CONTROL_BYTES = 2 * BLOCK_BYTES;

/** The phase of each frame, from 0 to 1. */
const phases = memory.data(CONTROL_BYTES, 16);
/** The wave, with room on both sides for the edges just outside it. */
const paddedWave = memory.data(CONTROL_BYTES + 4 * ROW_BYTES, 16);
/** Made at first use, so that a graph with no such edge does not wait for it. */
const edges = memory.data(8);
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

function walkSteadily(start: f64, step: f64, margin: f64): void {
  const two = f64x2.splat(2);
  let frames = pairOf(margin, 1 + margin);
  const steps = f64x2.splat(step);
  const starts = f64x2.splat(start);
  for (let at = phases; at < phases + CONTROL_BYTES; at += 32) {
    const later = f64x2.add(frames, two);
    v128.store(at, wrapped(multiplyAdd(frames, steps, starts)));
    v128.store(at, wrapped(multiplyAdd(later, steps, starts)), 16);
    frames = f64x2.add(later, two);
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
  for (let at = 0; at < CONTROL_BYTES; at += 32) {
    const early = v128.load(phases + at);
    const late = v128.load(phases + at, 16);
    v128.store(wave + at, f64x2.sub(f64x2.add(early, early), one));
    v128.store(wave + at, f64x2.sub(f64x2.add(late, late), one), 16);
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

function fadeAtHalfTheRate(wave: usize, frequencies: usize, sampleRate: f64): void {
  const perHertz = f64x2.splat(1 / (FADE_BAND * sampleRate));
  for (let at = 0; at < CONTROL_BYTES; at += 16) {
    const room = f64x2.sub(f64x2.splat(sampleRate / 2), f64x2.abs(v128.load(frequencies + at)));
    v128.store(wave + at, f64x2.mul(v128.load(wave + at), heldToUnit(f64x2.mul(room, perHertz))));
  }
}

function edgeOf(isCorner: bool): Edge {
  const address = edges + 4 * i32(isCorner);
  if (!load<usize>(address)) store<usize>(address, changetype<usize>(createEdge(isCorner)));
  return changetype<Edge>(load<usize>(address));
}

/** Rounds the edges of a wave. `steadyHertz` is its frequency if its phase moves evenly, and otherwise NaN. */
function bandLimit(
  wave: usize,
  waveform: i32,
  frequency: Bus,
  channel: i32,
  steadyHertz: f64,
  sampleRate: f64,
): void {
  const edge = edgeOf(waveform === TRIANGLE);
  let lead: f64 = waveform === TRIANGLE ? 0.25 : 0;
  let size: f64 = waveform === TRIANGLE ? 8 : waveform === SQUARE ? 2 : -2;
  // A square and a triangle have the opposite edge half a cycle away.
  for (let left = waveform === SAW ? 1 : 2; left > 0; left--, lead -= 0.5, size = -size) {
    if (steadyHertz > 0 && steadyHertz < (0.5 - FADE_BAND) * sampleRate)
      roundSteadyEdges(wave, phases, steadyHertz, sampleRate, edge, lead, size);
    else roundEdges(wave, phases, controlOf(frequency, channel), sampleRate, edge, lead, size);
  }
}

/** Fills each channel of the output, and moves on its phase in `states`. */
export function oscillate(
  output: Bus,
  states: usize,
  waveform: i32,
  frequency: Bus,
  shift: Bus,
  amplitude: Bus,
  offset: Bus,
  sampleRate: f64,
): void {
  const wave = paddedWave + 2 * ROW_BYTES;
  const margin = waveform === SINE ? 0 : EDGE_MARGIN;
  for (let channel = 0; f64(channel) < output.count; channel++) {
    const hertz = levelOf(frequency, channel);
    const phase = load<f64>(states + 8 * channel);
    const start = phase + levelOf(shift, channel);
    const isSteady = !isNaN(hertz + start);
    let next = phase + BLOCK_SIZE * (hertz / sampleRate);
    if (isSteady) walkSteadily(start, hertz / sampleRate, margin);
    else next = walk(phase, controlOf(frequency, channel), controlOf(shift, channel), sampleRate, margin);
    store<f64>(states + 8 * channel, next - floor(next));

    if (waveform === SAW) drawSaw(wave);
    else if (waveform === SQUARE) drawSquare(wave);
    else drawTriangle(wave);
    if (waveform === SINE) bendToSine(wave);
    else if (!(abs(hertz) <= HIGHEST_LFO_HZ))
      bandLimit(wave, waveform, frequency, channel, isSteady ? hertz : NaN, sampleRate);
    if (!(abs(hertz) < (0.5 - FADE_BAND) * sampleRate))
      fadeAtHalfTheRate(wave, controlOf(frequency, channel), sampleRate);

    const signal = channelOf(output, channel);
    scaleControl(signal, wave, controlOf(amplitude, channel), controlOf(offset, channel));
    measureSignal(signal);
  }
}
