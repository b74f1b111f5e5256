import { cos, exp, pow } from '@grainloom/maths';

/** In the order of the kernel's `Window`. */
export const WINDOW_NAMES = ['hann', 'gaussian', 'tukey', 'triangle', 'expodec', 'rectangle'] as const;

export type WindowName = (typeof WINDOW_NAMES)[number];

const hann = (x: number): number => 0.5 - 0.5 * cos(2 * Math.PI * x);

/** exp(-y), lowered so that it reaches 0 at `end` and makes no click there. */
const decay = (y: number, end: number): number => (exp(-y) - exp(-end)) / (1 - exp(-end));

/** Each grain window, for x from 0 to 1. */
export const WINDOWS: Readonly<Record<WindowName, (x: number) => number>> = {
  hann,
  gaussian: (x) => decay(18 * pow(x - 0.5, 2), 4.5),
  tukey: (x) => hann(Math.min(2 * x, 2 - 2 * x, 0.5)),
  triangle: (x) => 2 * Math.min(x, 1 - x),
  expodec: (x) => Math.min(50 * x, 1) * decay(5 * x, 5),
  rectangle: () => 1,
};
