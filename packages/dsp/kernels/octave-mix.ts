// One channel's mix, kept at the full sample rate and at a half, a quarter and an eighth of it. A low sound costs that
// much less at a lower rate, and each rate is doubled into the next once for all the sounds in it. What is added
// reaches `REACH` samples past the block, so that the filter looks ahead and adds no delay.

import { BLOCK_SIZE } from './block';
import { kaiserWindow } from './kaiser';

export const MOST_HALVINGS = 3;
/** The pairs of taps of the half-band filter. It passes 0.4 of the lower rate, and its images are 95 dB down. */
const PAIRS = 16;
const KAISER_BETA: f64 = 9.7;
/** Doubling a block and this much on either side needs no more than that of the lower rate. */
export const REACH = 2 * PAIRS;

/** A block at the full rate, its surroundings, and room for a run that starts at their end. */
const RATE_BYTES = 4 * (2 * REACH + 2 * BLOCK_SIZE);
export const OCTAVE_MIX_BYTES = (MOST_HALVINGS + 1) * RATE_BYTES;

const taps = memory.data(4 * PAIRS, 16);
/** Two blocks with their surroundings, for the rates between the lowest and the full one. */
const doubled = memory.data(2 * RATE_BYTES, 16);

for (let pair = 0; pair < PAIRS; pair++) {
  const distance = <f64>pair + 0.5;
  const share = distance / PAIRS;
  const window = kaiserWindow(KAISER_BETA, share) / kaiserWindow(KAISER_BETA, 0);
  store<f32>(taps + 4 * pair, <f32>((pair & 1 ? -window : window) / (Math.PI * distance)));
}

/** Where this block starts, at the rate that is halved so many times. */
// @inline
export function blockOf(mix: usize, halvings: i32): usize {
  return mix + halvings * RATE_BYTES + 4 * REACH;
}

/** Moves on by a block, at this rate and those above it. */
export function advanceMix(mix: usize, halvings: i32): void {
  for (let rate = 0; rate <= halvings; rate++) {
    const start = mix + rate * RATE_BYTES;
    const passed = 4 * (BLOCK_SIZE >> rate);
    memory.copy(start, start + passed, RATE_BYTES - passed);
    memory.fill(start + RATE_BYTES - passed, 0, passed);
  }
}

// @inline
function withPair(sum: v128, before: usize, after: usize, tap: v128): v128 {
  return f32x4.add(sum, f32x4.mul(tap, f32x4.add(v128.load(before), v128.load(after))));
}

// @inline
function storeInterleaved(target: usize, high: usize, on: v128, between: v128): void {
  v128.store(target, f32x4.add(v128.load(high), v128.shuffle<f32>(on, between, 0, 4, 1, 5)));
  v128.store(target, f32x4.add(v128.load(high, 16), v128.shuffle<f32>(on, between, 2, 6, 3, 7)), 16);
}

/** Writes the sum of `high` and of `low` at twice its rate, for a multiple of 16 of low's samples. */
function addDoubled(target: usize, high: usize, low: usize, samples: i32): void {
  for (const end = low + 4 * samples; low < end; low += 64, high += 128, target += 128) {
    let a = f32x4.splat(0),
      b = a,
      c = a,
      d = a;
    for (let offset: usize = 0; offset < <usize>(4 * PAIRS); offset += 4) {
      const tap = v128.load32_splat(offset, taps);
      const before = low - offset,
        after = low + 4 + offset;
      a = withPair(a, before, after, tap);
      b = withPair(b, before + 16, after + 16, tap);
      c = withPair(c, before + 32, after + 32, tap);
      d = withPair(d, before + 48, after + 48, tap);
    }
    storeInterleaved(target, high, v128.load(low), a);
    storeInterleaved(target + 32, high + 32, v128.load(low, 16), b);
    storeInterleaved(target + 64, high + 64, v128.load(low, 32), c);
    storeInterleaved(target + 96, high + 96, v128.load(low, 48), d);
  }
}

/** Adds the lower rates, down to this one, to the block at the full rate. */
export function gatherMix(mix: usize, halvings: i32): void {
  if (halvings === 0) return;
  let low = blockOf(mix, halvings);
  for (let rate = halvings - 1; rate > 0; rate--) {
    const target = blockOf(doubled, rate & 1);
    const samples = (BLOCK_SIZE >> (rate + 1)) + REACH;
    addDoubled(target - 4 * REACH, blockOf(mix, rate) - 4 * REACH, low - 2 * REACH, samples);
    low = target;
  }
  addDoubled(blockOf(mix, 0), blockOf(mix, 0), low, BLOCK_SIZE / 2);
}
