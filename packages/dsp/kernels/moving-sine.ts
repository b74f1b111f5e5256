// A sine whose frequency moves by equal ratios, and its amplitude in a straight line. The steps of its phase are a
// geometric series, which a run follows in single precision. Every run starts again from doubles.

import { BLOCK_SIZE } from './block';
import { sineByTerms, sineTerm } from './sine-of-turns';

/** Keeps the steps of a run within single precision. It is a hundred octaves. */
const WIDEST_GLIDE: f64 = 69;

@unmanaged
export class MovingSine {
  /** `travel` to each of the first four samples, and from each to the fourth after it. */
  firstFour: v128;
  nextFour: v128;
  /** In turns and turns a sample, at the next sample that sounds. */
  phase: f64;
  frequency: f64;
  amplitude: f64;
  slope: f64;
  /** The logarithm of the ratio of one sample's frequency to the last. */
  growth: f64;
  blockTravel: f64;
  /** It sounds only below half the sample rate: after `wait` samples, for `length`. */
  wait: f64;
  length: f64;
  growthOfFour: f32;
}

/** The turns over some time, for a frequency that starts at 1 and grows as exp(growth · time). */
// @inline
function travel(growth: f64, time: f64): f64 {
  return growth === 0 ? time : Math.expm1(growth * time) / growth;
}

/** The travel over two times, one after the other. */
// @inline
function joined(growth: f64, first: f64, second: f64): f64 {
  return first + second * (1 + growth * first);
}

function tune(sine: MovingSine, growth: f64): void {
  const one = travel(growth, 1);
  const two = joined(growth, one, one);
  let span = joined(growth, two, two);
  const firstFour = f32x4(0, <f32>one, <f32>two, <f32>joined(growth, two, one));
  const frequencies = f32x4.add(f32x4.splat(1), f32x4.mul(f32x4.splat(<f32>growth), firstFour));
  sine.growth = growth;
  sine.firstFour = firstFour;
  sine.nextFour = f32x4.mul(frequencies, f32x4.splat(<f32>span));
  sine.growthOfFour = <f32>(growth * span);
  for (let samples = 4; samples < BLOCK_SIZE; samples *= 2) span = joined(growth, span, span);
  sine.blockTravel = span;
}

/**
 * Its grain is played from `position`, by `step` a sample, where 0 is the grain's start and 1 its end. `cycles` is the
 * start frequency and `limit` the lowest silent one, both times the grain's duration. The phase is in turns.
 */
export function startMovingSine(
  sine: MovingSine,
  position: f64,
  step: f64,
  cycles: f64,
  glide: f64,
  limit: f64,
  amplitude: f64,
  swell: f64,
  phase: f64,
): void {
  const rise = max(min(Math.log(glide), WIDEST_GLIDE), -WIDEST_GLIDE);
  const growth = rise * step;
  sine.length = Infinity;
  if (abs(cycles) * max(glide, 1) >= limit) {
    const headroom = Math.log(limit / abs(cycles)) - rise * position;
    if (growth > 0) sine.length = ceil(headroom / growth);
    else if (headroom <= 0) sine.wait = growth < 0 ? floor(headroom / growth) + 1 : Infinity;
  }
  const start = position + step * sine.wait;
  const travelled = travel(rise, start);
  sine.phase = phase + cycles * travelled;
  sine.frequency = cycles * (1 + rise * travelled) * step;
  sine.amplitude = amplitude * (1 + (swell - 1) * start);
  sine.slope = amplitude * (swell - 1) * step;
  tune(sine, growth);
}

// @inline
function addFour(at: usize, amplitude: v128, sines: v128): void {
  v128.store(at, f32x4.add(v128.load(at), f32x4.mul(amplitude, sines)));
}

/** The loop is unrolled and its terms are loaded before it, for speed. */
function addSamples(sine: MovingSine, from: usize, to: usize): void {
  const frequency = f32x4.splat(<f32>sine.frequency);
  const slope = f32x4.splat(<f32>sine.slope);
  const amplitudeStep = f32x4.mul(slope, f32x4.splat(4));
  const growth = v128.load32_splat(changetype<usize>(sine), offsetof<MovingSine>('growthOfFour'));
  let phase = f32x4.add(
    f32x4.splat(<f32>(sine.phase - nearest(sine.phase))),
    f32x4.mul(frequency, sine.firstFour),
  );
  let phaseStep = f32x4.mul(frequency, sine.nextFour);
  let amplitude = f32x4.add(f32x4.splat(<f32>sine.amplitude), f32x4.mul(slope, f32x4(0, 1, 2, 3)));
  const a = sineTerm(0),
    b = sineTerm(1),
    c = sineTerm(2),
    d = sineTerm(3),
    e = sineTerm(4);
  const after = v128.load(to),
    later = v128.load(to, 16);
  for (let at = from; at < to; at += 32) {
    addFour(at, amplitude, sineByTerms(phase, a, b, c, d, e));
    phase = f32x4.add(phase, phaseStep);
    phaseStep = f32x4.add(phaseStep, f32x4.mul(phaseStep, growth));
    amplitude = f32x4.add(amplitude, amplitudeStep);
    addFour(at + 16, amplitude, sineByTerms(phase, a, b, c, d, e));
    phase = f32x4.add(phase, phaseStep);
    phaseStep = f32x4.add(phaseStep, f32x4.mul(phaseStep, growth));
    amplitude = f32x4.add(amplitude, amplitudeStep);
  }
  v128.store(to, after);
  v128.store(to, later, 16);
}

/** Adds its next samples, at most a block, to `sum`. That needs room for eight more, which stay as they are. */
export function addMovingSine(sine: MovingSine, sum: usize, samples: i32): void {
  const skipped = min<f64>(sine.wait, samples);
  const count = min(samples - skipped, sine.length);
  sine.wait -= skipped;
  if (count <= 0) return;
  addSamples(sine, sum + 4 * <i32>skipped, sum + 4 * <i32>(skipped + count));
  if (samples < BLOCK_SIZE) return;
  const travelled = count === BLOCK_SIZE ? sine.blockTravel : travel(sine.growth, count);
  sine.phase += sine.frequency * travelled;
  sine.frequency *= 1 + sine.growth * travelled;
  sine.amplitude += sine.slope * count;
  sine.length -= count;
}
