import { sin } from '@grainloom/maths';
import { kaiserWindow } from '../kaiser.ts';

/** The frames that a smooth step takes. */
export const STEP_TAPS = 32;
const PHASES = 256;
const PADDING = 4;
const ROW = STEP_TAPS + 2 * PADDING;

// Flat to a third of the sample rate, and about 100 dB down from half of it.
const CUTOFF = 0.4;
const KAISER_BETA = 10;

/** The slope of the smooth step, up to a factor, at a time in frames from its centre: a sinc in Kaiser's window. */
export function stepSlope(time: number): number {
  const across = (2 * time) / STEP_TAPS;
  if (Math.abs(across) > 1) return 0;
  const angle = 2 * Math.PI * CUTOFF * time;
  return (angle === 0 ? 1 : sin(angle) / angle) * kaiserWindow(KAISER_BETA, across);
}

function tabulate(): Float32Array {
  const points = STEP_TAPS * PHASES;
  const step = new Float64Array(points + 1);
  for (let point = 0; point < points; point++) {
    const time = point / PHASES - STEP_TAPS / 2;
    const simpson = stepSlope(time) + 4 * stepSlope(time + 0.5 / PHASES) + stepSlope(time + 1 / PHASES);
    step[point + 1] = step[point] + simpson;
  }
  const rows = new Float32Array((PHASES + 1) * ROW);
  for (let phase = 0; phase <= PHASES; phase++) {
    for (let tap = 0; tap < STEP_TAPS; tap++) {
      const sharp = tap < STEP_TAPS / 2 ? 0 : 1;
      rows[phase * ROW + PADDING + tap] = step[(tap + 1) * PHASES - phase] / step[points] - sharp;
    }
  }
  return rows;
}

let residuals: Float32Array | undefined;

/** The smooth step less the sharp one: a padded row for each place of the edge between two frames. */
export function stepResiduals(): Float32Array {
  return (residuals ??= tabulate());
}
