/** The minimax odd polynomial of degree 9 for one whole turn. Loaded, because V8 rebuilds a constant inside a loop. */
const TERMS = memory.data<f32>([6.2830558, -41.331214, 81.366813, -74.477993, 32.781379]);

// @inline
export function sineTerm(term: usize): v128 {
  return v128.load32_splat(TERMS + 4 * term);
}

/** `sineOfTurns`, for a loop that has the registers to keep the five terms. */
// @inline
export function sineByTerms(turns: v128, a: v128, b: v128, c: v128, d: v128, e: v128): v128 {
  const x = f32x4.sub(turns, f32x4.nearest(turns));
  const square = f32x4.mul(x, x);
  const high = f32x4.add(c, f32x4.mul(square, f32x4.add(d, f32x4.mul(square, e))));
  return f32x4.mul(x, f32x4.add(a, f32x4.mul(square, f32x4.add(b, f32x4.mul(square, high)))));
}

/** Four sines of angles in turns, to within 7e-6. */
// @inline
export function sineOfTurns(turns: v128): v128 {
  return sineByTerms(turns, sineTerm(0), sineTerm(1), sineTerm(2), sineTerm(3), sineTerm(4));
}
