// Over one run of a long grain, a window is a cubic to within 2e-5, but for its corners.
// A cubic is stepped by three additions.

import { BLOCK_SIZE } from './block';
import { hasCorner, Window, windowAt } from './windows';

/** The share of a grain that one run may cover. Tukey's slopes are twice as steep as Hann's, and get half. */
const LONGEST_RUN: f64 = 1.0 / 16;

/** Chebyshev's four nodes, in frames. The cubic meets the window there. */
const NODES = memory.data<f32>([4.833, 39.2, 87.8, 122.167], 16);

/** For each node, its share in the first four frames and in their three forward differences. */
const SHARES = memory.data(4 * 4 * 16, 16);

/** The first four frames of the window, then their first, second and third differences. */
export const curve = memory.data(4 * 16, 16);

const nodeAt = (node: i32): f64 => load<f32>(NODES + 4 * node);

/** The cubic that is 1 at this node and 0 at the others, or one of its differences over four frames. */
function shareOf(node: i32, frame: f64, order: i32): f64 {
  if (order > 0) return shareOf(node, frame + 4, order - 1) - shareOf(node, frame, order - 1);
  let share: f64 = 1;
  for (let other = 0; other < 4; other++) {
    if (other !== node) share *= (frame - nodeAt(other)) / (nodeAt(node) - nodeAt(other));
  }
  return share;
}

for (let index = 0; index < 64; index++) {
  store<f32>(SHARES + 4 * index, <f32>shareOf((index >> 2) & 3, index & 3, index >> 4));
}

// @inline
function shareTimes(shares: usize, node: i32, value: v128): v128 {
  return f32x4.mul(v128.load(shares + 16 * node), value);
}

/** Sets `curve` for a whole run, if a cubic is close enough. */
export function fitCurve(window: Window, position: f64, step: f64): bool {
  const share = step * BLOCK_SIZE;
  if (abs(window === Window.Tukey ? 2 * share : share) > LONGEST_RUN) return false;
  if (hasCorner(window, position, position + share)) return false;
  const places = f32x4.add(f32x4.splat(<f32>position), f32x4.mul(v128.load(NODES), f32x4.splat(<f32>step)));
  const values = windowAt(window, places);
  const a = v128.shuffle<f32>(values, values, 0, 0, 0, 0);
  const b = v128.shuffle<f32>(values, values, 1, 1, 1, 1);
  const c = v128.shuffle<f32>(values, values, 2, 2, 2, 2);
  const d = v128.shuffle<f32>(values, values, 3, 3, 3, 3);
  for (let order = 0; order < 4; order++) {
    const shares = SHARES + 64 * order;
    const early = f32x4.add(shareTimes(shares, 0, a), shareTimes(shares, 1, b));
    const late = f32x4.add(shareTimes(shares, 2, c), shareTimes(shares, 3, d));
    v128.store(curve + 16 * order, f32x4.add(early, late));
  }
  return true;
}
