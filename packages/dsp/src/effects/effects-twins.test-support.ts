// What the effects' kernels compute, a frame at a time and with no thought for speed.

import { cos, pow, sin, tan } from '@grainloom/maths';
import type { Waveform } from './oscillator.ts';
import { lengthsOf } from './reverb.ts';
import type { FilterMode } from './state-variable-filter.ts';
import { edgeTable, POINTS_PER_FRAME, REACH, type Edge } from './wave-edges.test-support.ts';

type Curve = (frame: number) => number;

const wrapped = (cycles: number): number => cycles - Math.floor(cycles);
const heldToUnit = (value: number): number => Math.min(Math.max(value, 0), 1);

export function oscillatorTwin(
  waveform: Waveform,
  hertz: Curve,
  shift: Curve,
  rate: number,
  length: number,
): number[] {
  const edge: Edge = waveform === 'triangle' ? 'corner' : 'jump';
  const table = edgeTable(edge);
  let cycles = 0;
  return Array.from({ length }, (_, frame) => {
    const step = hertz(frame) / rate;
    const speed = Math.abs(step);
    const phase = wrapped(cycles + shift(frame) + (waveform === 'sine' ? 0 : 1e-6 * step));
    cycles += step;
    const sumFrom = (distance: number): number => {
      const at = (distance / speed) * POINTS_PER_FRAME;
      if (!(at < REACH * POINTS_PER_FRAME)) return 0;
      const point = Math.floor(at);
      return table[point] + (at - point) * (table[point + 1] - table[point]) + sumFrom(distance + 1);
    };
    const rounded = (lead: number): number => {
      const [before, after] = [sumFrom(1 - wrapped(phase + lead)), sumFrom(wrapped(phase + lead))];
      return (
        heldToUnit((speed * rate - 20) / 4) * (edge === 'jump' ? before - after : speed * (before + after))
      );
    };
    const shapes = {
      sine: () => sin(2 * Math.PI * phase),
      saw: () => 2 * phase - 1 - 2 * rounded(0),
      square: () => (phase < 0.5 ? 1 : -1) + 2 * (rounded(0) - rounded(-0.5)),
      triangle: () => 1 - Math.abs(4 * wrapped(phase + 0.25) - 2) + 8 * (rounded(0.25) - rounded(0.75)),
    };
    return heldToUnit((0.5 - speed) / 0.01) * shapes[waveform]();
  });
}

export function filterTwin(
  mode: FilterMode,
  input: Float32Array,
  cutoff: Curve,
  resonance: Curve,
  rate: number,
): number[] {
  let band = 0;
  let low = 0;
  return Array.from(input, (sample, frame) => {
    const g = tan(Math.PI * Math.min(cutoff(frame) / rate, 0.49));
    const damping = Math.SQRT2 / pow(32, resonance(frame));
    const bandOut = (band + g * (sample - low)) / (1 + g * (g + damping));
    const lowOut = low + g * bandOut;
    band = 2 * bandOut - band;
    low = 2 * lowOut - low;
    return { lowpass: lowOut, bandpass: damping * bandOut, highpass: sample - damping * bandOut - lowOut }[
      mode
    ];
  });
}

export function reverbTwin(
  input: Float32Array,
  decay: number,
  damping: number,
  rate: number,
  variant: number,
): number[] {
  const delays = lengthsOf(rate, variant).map((length) => Array<number>(length).fill(0));
  const lines = delays.slice(0, 8).map((past) => {
    const gain = pow(0.001, past.length / (decay * rate));
    const treble = pow(Math.max(pow(gain, pow(8, damping) - 1), 0.25), 2);
    const half = (1 - treble * cos(2 * Math.PI * Math.min(6000 / rate, 0.45))) / (1 - treble);
    return { past, gain, pole: half - Math.sqrt(half * half - 1), damped: 0 };
  });
  const kept = lines.reduce((sum, { gain }) => sum + (gain * gain) / 8, 0);
  const hadamard = (row: number, column: number): number => ((0x96 >> (row & column)) & 1 ? -1 : 1);
  let offset = 0;
  return Array.from(input, (sample, frame) => {
    let sound = (sample - offset) * Math.sqrt((1 - kept) / kept);
    offset += ((2 * Math.PI * 10) / rate) * (sample - offset);
    for (const past of delays.slice(8)) {
      const delayed = past[frame % past.length];
      sound = delayed - 0.62 * (past[frame % past.length] = sound + 0.62 * delayed);
    }
    for (const line of lines) {
      const { past, gain, pole } = line;
      line.damped = (gain * (1 - pole) * past[frame % past.length]) / Math.sqrt(8) + pole * line.damped;
    }
    const mix = (signs: (line: number) => number): number =>
      lines.reduce((sum, { damped }, line) => sum + signs(line) * damped, 0);
    lines.forEach(({ past }, row) => {
      past[frame % past.length] =
        mix((line) => hadamard(row, line)) + [1, 1, 1, -1, 1, -1, -1, -1][row] * sound;
    });
    return mix((line) => hadamard(line < 4 ? 1 : 2, line));
  });
}

/** For a fixed ceiling, the gain of each frame that leaves `latency` frames after its peak came. */
export function limiterTwin(
  peaks: readonly number[],
  ceiling: number,
  latency: number,
  rate: number,
): number[] {
  const wanted = peaks.map((peak) => Math.max(1 - ceiling / peak, 0));
  const lastOf = (values: number[], count: number, frame: number): number[] =>
    values.slice(Math.max(frame + 1 - count, 0), frame + 1);
  let cut = 0;
  const cuts = wanted.map((_, frame) => {
    const released = cut > 1e-5 ? cut * pow(Math.E, -1 / (0.08 * rate)) : 0;
    return (cut = Math.max(released, ...lastOf(wanted, latency + 0.02 * rate, frame)));
  });
  return cuts.map((_, frame) => 1 - lastOf(cuts, latency, frame).reduce((sum, each) => sum + each) / latency);
}
