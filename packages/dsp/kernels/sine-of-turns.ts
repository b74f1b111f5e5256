/** The minimax odd polynomial of degree 9 for one whole turn. Loaded, because V8 rebuilds a constant inside a loop. */
const TERMS = memory.data<f32>([6.2830558, -41.331214, 81.366813, -74.477993, 32.781379]);

// @inline
function withTerm(sum: v128, square: v128, term: usize): v128 {
  return f32x4.add(f32x4.mul(sum, square), v128.load32_splat(TERMS + 4 * term));
}

/** Four sines of angles in turns, to within 7e-6. */
// @inline
export function sineOfTurns(turns: v128): v128 {
  const x = f32x4.sub(turns, f32x4.nearest(turns));
  const square = f32x4.mul(x, x);
  const high = withTerm(withTerm(v128.load32_splat(TERMS, 16), square, 3), square, 2);
  return f32x4.mul(x, withTerm(withTerm(high, square, 1), square, 0));
}
