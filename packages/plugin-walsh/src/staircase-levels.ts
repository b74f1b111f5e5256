import { cos, pow } from '@grainloom/maths';

export const WAVEFORMS = ['sine', 'saw', 'triangle', 'square'] as const;
export type Waveform = (typeof WAVEFORMS)[number];

/** An antiderivative of each waveform over its period, 0 to 1. */
const INTEGRALS: Record<Waveform, (x: number) => number> = {
  sine: (x) => -cos(2 * Math.PI * x) / (2 * Math.PI),
  saw: (x) => x * x - x,
  triangle: (x) => {
    const folded = Math.min(x, 1 - x);
    return folded < 0.25 ? 2 * pow(folded, 2) : 0.25 - 2 * pow(0.5 - folded, 2);
  },
  square: (x) => Math.min(x, 1 - x),
};

/** Gives each segment the waveform's mean over it, whose Walsh transform is ∫ F · Wal(n) exactly. */
export function fillWithWaveform(levels: Float64Array, waveform: Waveform): void {
  const order = levels.length;
  const integral = INTEGRALS[waveform];
  for (let segment = 0; segment < order; segment++) {
    levels[segment] = order * (integral((segment + 1) / order) - integral(segment / order));
  }
}

/** Spreads the shape's values evenly over the period, and gives each segment their mean over it. */
export function fillWithShape(levels: Float64Array, shape: readonly number[]): void {
  const width = shape.length / levels.length;
  for (let segment = 0; segment < levels.length; segment++) {
    const start = segment * width;
    const end = start + width;
    let area = 0;
    for (let index = Math.floor(start); index < end; index++) {
      area += shape[index] * (Math.min(index + 1, end) - Math.max(index, start));
    }
    levels[segment] = area / width;
  }
}
