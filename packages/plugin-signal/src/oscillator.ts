import { BLOCK_SIZE } from '@grainloom/core';
import { cos, sin } from '@grainloom/maths';
import { WAVEFORMS, wrapPhase, type Waveform } from './waveforms.ts';

/** Up to here a wave is a control and keeps its exact shape. It is band-limited before the lowest note, A0. */
export const HIGHEST_LFO_HZ = 20;
const LOWEST_NOTE_HZ = 24;
/** In cycles per frame: the band below half the sample rate in which a wave fades out. */
const FADE_BAND = 0.01;
/** In frames, as in `frameAt`: an edge that falls on a frame is not put off by a rounding error. */
const EDGE_MARGIN = 1e-6;

const heldToUnit = (value: number): number => (value < 0 ? 0 : value > 1 ? 1 : value);
const levelAt = (speed: number): number => heldToUnit((0.5 - speed) / FADE_BAND);
const roundingAt = (hz: number): number =>
  heldToUnit((hz - HIGHEST_LFO_HZ) / (LOWEST_NOTE_HZ - HIGHEST_LFO_HZ));

/** One running wave of amplitude 1. Frequencies are in hertz, of either sign, and shifts in cycles. */
export class Oscillator {
  #phase = 0;

  constructor(
    private readonly waveform: Waveform,
    private readonly sampleRate: number,
  ) {}

  fillSteady(out: Float64Array, frequency: number, shift: number): void {
    const { waveform } = this;
    const step = frequency / this.sampleRate;
    const speed = Math.abs(step);
    const level = levelAt(speed);
    const start = this.#phase + shift;
    this.#phase = wrapPhase(this.#phase + BLOCK_SIZE * step);
    if (level === 0) out.fill(0);
    else if (waveform === WAVEFORMS.sine) fillSine(out, start, step, level);
    else {
      const rounding = roundingAt(Math.abs(frequency));
      for (let frame = 0; frame < BLOCK_SIZE; frame++) {
        out[frame] = level * waveform(wrapPhase(start + (frame + EDGE_MARGIN) * step), speed, rounding);
      }
    }
  }

  fillModulated(out: Float64Array, frequencies: Float64Array, shifts: Float64Array): void {
    const { waveform, sampleRate } = this;
    const margin = waveform === WAVEFORMS.sine ? 0 : EDGE_MARGIN;
    let phase = this.#phase;
    for (let frame = 0; frame < BLOCK_SIZE; frame++) {
      const step = frequencies[frame] / sampleRate;
      const speed = Math.abs(step);
      const level = levelAt(speed);
      const shifted = wrapPhase(phase + shifts[frame] + margin * step);
      out[frame] =
        level === 0 ? 0 : level * waveform(shifted, speed, roundingAt(Math.abs(frequencies[frame])));
      phase += step;
    }
    this.#phase = wrapPhase(phase);
  }
}

/** A recurrence, started afresh in each block so that its error cannot grow. */
function fillSine(out: Float64Array, start: number, step: number, level: number): void {
  const factor = 2 * cos(2 * Math.PI * step);
  out[0] = level * sin(2 * Math.PI * start);
  out[1] = level * sin(2 * Math.PI * (start + step));
  for (let frame = 2; frame < BLOCK_SIZE; frame++) out[frame] = factor * out[frame - 1] - out[frame - 2];
}
