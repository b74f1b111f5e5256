// A recording is read from one of several copies, half an octave of speed apart. Each is low-passed so that nothing
// folds back below 20 kHz at its fastest speed, and has samples close enough for a cubic B-spline to be clean.
// The frequencies in this file are those of a graph at 48 kHz, and scale with its rate.

import { exp2, pow } from '@grainloom/maths';
import { kaiserLowPass } from '../kaiser.ts';

/** About 90 dB, over a transition of this many turns a frame, times the taps. */
const KAISER_BETA = 9;
const TRANSITION = 5.75;
/** At this step, half the recording's rate sounds at 28 kHz and folds back to 20. */
const FASTEST_UNFILTERED = 28 / 24;
/** What is kept whole: up to 15 kHz at the slowest step of a copy, in turns a sample of the recording. */
const keptBy = (slowest: number): number => 15 / 48 / slowest;
/** The turns a sample of a copy up to which the spline's images stay 60 dB down, and 80 dB. */
const CLEAN = 0.128;
const VERY_CLEAN = 0.081;
/** The tones that must be 80 dB clean: 2 kHz in a file at 22.05 kHz. */
const LOW_TONES = 2 / 22.05;
/** The filter that undoes the spline's droop falls by this factor from each tap to the next. */
const POLE = Math.sqrt(3) - 2;
const POLE_REACH = 9;

export interface Copy {
  readonly index: number;
  /** The most samples of the recording that a frame may move on. */
  readonly fastest: number;
  /** It has `up` samples for every `down` of the recording. `rate` is their ratio. */
  readonly up: number;
  readonly down: number;
  readonly rate: number;
  /** Its filter, in samples of the recording. */
  readonly taps: number;
  readonly cutoff: number;
}

function describeCopy(index: number): Copy {
  const factor = exp2(index / 2);
  const fastest = FASTEST_UNFILTERED * factor;
  // The first copy passes through the recording's own samples, so an untransposed grain gives them back.
  if (index === 0) return { index, fastest, up: 3, down: 1, rate: 3, taps: 64, cutoff: 0.5 };
  const kept = keptBy(fastest / Math.SQRT2);
  const leastRate = Math.max(kept / CLEAN, Math.min(kept, LOW_TONES) / VERY_CLEAN);
  let down = 1;
  while (leastRate * down < 8) down *= 2;
  const up = Math.ceil(leastRate * down);
  const taps = 16 * Math.ceil((44 * factor) / 16);
  return { index, fastest, up, down, rate: up / down, taps, cutoff: 0.5 / factor - TRANSITION / taps / 2 };
}

const COPIES = Array.from({ length: 21 }, (_, index) => describeCopy(index));

/** The copy for a step in samples a frame. There is none past ten octaves up, where only infrasound would be left. */
export function copyFor(step: number): Copy | undefined {
  const speed = Math.abs(step);
  for (let index = 0; index < COPIES.length; index++)
    if (speed <= COPIES[index].fastest) return COPIES[index];
  return undefined;
}

/** Writes a row of taps for each of the `up` phases, in the layout of the kernel's `resampleBlock`. */
export function writeFilters({ up, down, taps, cutoff }: Copy, filters: Float32Array): void {
  const lowPassAt = kaiserLowPass(cutoff, taps, KAISER_BETA);
  // One side of the low-pass, at every phase.
  const plain = new Float64Array((taps / 2) * up + 1).map((_, distance) => lowPassAt(distance / up));
  const sharpened = new Float64Array(plain.length);
  for (let away = -POLE_REACH; away <= POLE_REACH; away++) {
    // Halved, since the kernel's spline has a gain of 2.
    const weight = (Math.sqrt(3) / 2) * pow(POLE, Math.abs(away));
    for (let distance = 0; distance < plain.length; distance++) {
      const other = Math.abs(distance + away * down);
      if (other < plain.length) sharpened[distance] += weight * plain[other];
    }
  }
  for (let phase = 0; phase < up; phase++) {
    for (let tap = 0; tap < taps; tap++)
      filters[phase * taps + tap] = sharpened[Math.abs((tap - (taps / 2 - 1)) * up - phase)];
  }
}
