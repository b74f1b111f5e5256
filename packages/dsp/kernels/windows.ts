// The grain windows of src/windows.ts, for four positions at once.

export const enum Window {
  Hann,
  Gaussian,
  Tukey,
  Triangle,
  Expodec,
  Rectangle,
}

// The numbers are loaded, because V8 rebuilds a constant on every turn of a loop.
const ONE = memory.data<f32>([1]);
const HALF = memory.data<f32>([0.5]);
const HANN_TERMS = memory.data<f32>([9.869366, 19.7562129, 16.601709, 9.850052]);
/** Taylor's series of exp(-y / 16). */
const DECAY_TERMS = memory.data<f32>([
  1, -6.25e-2, 1.953125e-3, -4.0690104e-5, 6.3578288e-7, -7.947286e-9, 8.278423e-11,
]);
/** Straight lines, as their value at 0 and their slope. A lowering takes a decay's end to 0 and keeps its peak at 1. */
const GAUSSIAN_DEVIATION = memory.data<f32>([-2.12132034, 4.2426407]);
const GAUSSIAN_LOWERING = memory.data<f32>([-0.011233793, 1.011233793]);
const EXPODEC_LOWERING = memory.data<f32>([-0.006783655, 1.006783655]);
/** The slopes of the attack and of the decay's exponent. */
const EXPODEC_RATES = memory.data<f32>([50, 5]);

// @inline
function timesPlus(x: v128, factor: v128, term: usize): v128 {
  return f32x4.add(f32x4.mul(x, factor), v128.load32_splat(term));
}

// @inline
function lineAt(x: v128, line: usize): v128 {
  return timesPlus(x, v128.load32_splat(line + 4), line);
}

// @inline
function square(x: v128): v128 {
  return f32x4.mul(x, x);
}

/** A polynomial in x(1 - x), which keeps its relative error small right to the ends. */
// @inline
function hann(x: v128): v128 {
  const t = f32x4.mul(x, f32x4.sub(v128.load32_splat(ONE), x));
  const tt = square(t);
  return f32x4.mul(tt, f32x4.add(lineAt(t, HANN_TERMS), f32x4.mul(tt, lineAt(t, HANN_TERMS + 8))));
}

/** exp(-y) for y up to 5. */
// @inline
function decay(y: v128): v128 {
  const high = timesPlus(y, timesPlus(y, lineAt(y, DECAY_TERMS + 20), DECAY_TERMS + 16), DECAY_TERMS + 12);
  const sum = timesPlus(y, timesPlus(y, timesPlus(y, high, DECAY_TERMS + 8), DECAY_TERMS + 4), DECAY_TERMS);
  return square(square(square(square(sum))));
}

// @inline
export function windowAt(window: Window, x: v128): v128 {
  if (window === Window.Hann) return hann(x);
  if (window === Window.Rectangle) return v128.load32_splat(ONE);
  if (window === Window.Gaussian)
    return lineAt(decay(square(lineAt(x, GAUSSIAN_DEVIATION))), GAUSSIAN_LOWERING);
  if (window === Window.Expodec) {
    const attack = f32x4.pmin(f32x4.mul(x, v128.load32_splat(EXPODEC_RATES)), v128.load32_splat(ONE));
    return f32x4.mul(
      attack,
      lineAt(decay(f32x4.mul(x, v128.load32_splat(EXPODEC_RATES, 4))), EXPODEC_LOWERING),
    );
  }
  const toEdge = f32x4.pmin(x, f32x4.sub(v128.load32_splat(ONE), x));
  const triangle = f32x4.add(toEdge, toEdge);
  return window === Window.Triangle ? triangle : hann(f32x4.pmin(triangle, v128.load32_splat(HALF)));
}

/** Whether the window changes its formula between two positions. */
// @inline
export function hasCorner(window: Window, from: f64, to: f64): bool {
  if (window === Window.Tukey) return abs(from - 0.5) > 0.25 !== abs(to - 0.5) > 0.25;
  if (window === Window.Triangle) return from > 0.5 !== to > 0.5;
  return window === Window.Expodec && from > 0.02 !== to > 0.02;
}
