// The K-weighting of ITU-R BS.1770, for two channels at once.

import { multiplyAdd } from './slots';

/** A state below this is zeroed, because arithmetic on subnormal numbers is slow. */
const NEGLIGIBLE: f64 = 1e-30;

// @inline
function keep(address: usize, state: v128): void {
  v128.store(address, v128.andnot(state, f64x2.lt(f64x2.abs(state), f64x2.splat(NEGLIGIBLE))));
}

/**
 * The energy of a channel's weighted samples, which are `stride` bytes apart, and with `hasPartner` of the next
 * channel's too. The filter is a shelf's three zeros and two poles, then a high-pass's two poles. The states are eight numbers.
 */
export function weighChannels(
  samples: usize,
  end: usize,
  stride: usize,
  hasPartner: bool,
  filter: usize,
  states: usize,
): f64 {
  let shelf1 = v128.load(states);
  let shelf2 = v128.load(states, 16);
  let pass1 = v128.load(states, 32);
  let pass2 = v128.load(states, 48);
  let energy = f64x2.splat(0);
  for (; samples < end; samples += stride) {
    const sample = f64x2.promote_low_f32x4(
      hasPartner ? v128.load64_zero(samples) : v128.load32_zero(samples),
    );
    const shelved = multiplyAdd(v128.load64_splat(filter), sample, shelf1);
    shelf1 = f64x2.sub(
      multiplyAdd(v128.load64_splat(filter, 8), sample, shelf2),
      f64x2.mul(v128.load64_splat(filter, 24), shelved),
    );
    shelf2 = f64x2.sub(
      f64x2.mul(v128.load64_splat(filter, 16), sample),
      f64x2.mul(v128.load64_splat(filter, 32), shelved),
    );
    const weighted = f64x2.add(shelved, pass1);
    pass1 = f64x2.sub(
      f64x2.sub(pass2, f64x2.add(shelved, shelved)),
      f64x2.mul(v128.load64_splat(filter, 40), weighted),
    );
    pass2 = f64x2.sub(shelved, f64x2.mul(v128.load64_splat(filter, 48), weighted));
    energy = multiplyAdd(weighted, weighted, energy);
  }
  keep(states, shelf1);
  keep(states + 16, shelf2);
  keep(states + 32, pass1);
  keep(states + 48, pass2);
  return f64x2.extract_lane(energy, 0) + f64x2.extract_lane(energy, 1);
}
