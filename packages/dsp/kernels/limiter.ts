// The gain of a limiter: the deepest cut that a coming peak needs, held, released, and then averaged into a ramp.

import { allocate, BLOCK_BYTES, BLOCK_SIZE } from './block';
import { loadPair } from './slots';

const RECOVERED: f64 = 1e-5;
/** Cuts are whole numbers of these steps, so that their running sum never drifts. */
const STEPS: f64 = 4294967296;

@unmanaged
class Limiter {
  latency: i32;
  holdFrames: i32;
  release: f64;
  wanted: f64;
  cut: f64;
  /** The last `latency` cuts in a ring, and their sum. */
  cuts: usize;
  position: i32;
  cutSum: f64;
  /** The cuts that may yet be the deepest, each with its last frame, in a ring that falls from the head on. */
  candidates: usize;
  mask: i32;
  head: i32;
  count: i32;
  now: f64;
}

export function createLimiter(latency: i32, holdFrames: i32, release: f64): Limiter {
  const limiter = changetype<Limiter>(allocate(offsetof<Limiter>()));
  limiter.latency = latency;
  limiter.holdFrames = holdFrames;
  limiter.release = release;
  limiter.cuts = allocate(8 * latency);
  limiter.mask = (1 << (32 - clz(holdFrames))) - 1;
  limiter.candidates = allocate(16 * (limiter.mask + 1));
  return limiter;
}

export function freeLimiter(limiter: Limiter): void {
  heap.free(limiter.cuts);
  heap.free(limiter.candidates);
  heap.free(changetype<usize>(limiter));
}

export function isLimiterSettled(limiter: Limiter): bool {
  return limiter.cutSum === ceil(limiter.wanted * STEPS) * f64(limiter.latency);
}

// @inline
function candidateAt(limiter: Limiter, index: i32): usize {
  return limiter.candidates + 16 * ((limiter.head + index) & limiter.mask);
}

/** The largest of the last `holdFrames` cuts. */
// @inline
function deepestWith(limiter: Limiter, cut: f64): f64 {
  while (limiter.count > 0 && load<f64>(candidateAt(limiter, limiter.count - 1)) <= cut) limiter.count--;
  const newest = candidateAt(limiter, limiter.count++);
  store<f64>(newest, cut);
  store<f64>(newest, limiter.now + f64(limiter.holdFrames), 8);
  if (load<f64>(candidateAt(limiter, 0), 8) <= limiter.now++) {
    limiter.head = (limiter.head + 1) & limiter.mask;
    limiter.count--;
  }
  return load<f64>(candidateAt(limiter, 0));
}

// @inline
function nextGain(limiter: Limiter, wanted: f64): f64 {
  limiter.wanted = wanted;
  limiter.cut = max(
    deepestWith(limiter, wanted),
    limiter.cut > RECOVERED ? limiter.cut * limiter.release : 0,
  );
  const steps = ceil(limiter.cut * STEPS);
  const oldest = limiter.cuts + 8 * limiter.position;
  limiter.cutSum += steps - load<f64>(oldest);
  store<f64>(oldest, steps);
  if (++limiter.position === limiter.latency) limiter.position = 0;
  return 1 - limiter.cutSum / (f64(limiter.latency) * STEPS);
}

/** The nearest 32-bit float that is not above a positive value. */
// @inline
function floorToFloat(value: f64): f64 {
  const nearest = f64(f32(value));
  return nearest <= value ? nearest : f64(f32(value * (1 - 1 / f64(1 << 24))));
}

function isAnyAbove(peaks: usize, ceilings: usize): bool {
  let above = f64x2.splat(0);
  for (let at = 0; at < BLOCK_BYTES; at += 8)
    above = v128.or(above, f64x2.gt(loadPair(peaks + at), v128.load(ceilings + 2 * at)));
  return v128.any_true(above);
}

/** Writes a gain for each frame, from the peaks that arrive and those that leave, unless all would be 1. */
export function findLimiterGains(
  limiter: Limiter,
  gains: usize,
  arriving: usize,
  leaving: usize,
  ceilings: usize,
): bool {
  if (limiter.cutSum === 0 && !isAnyAbove(arriving, ceilings) && !isAnyAbove(leaving, ceilings)) return false;
  for (let frame = 0; frame < BLOCK_SIZE; frame++) {
    const limit = floorToFloat(load<f64>(ceilings + 8 * frame));
    const coming = f64(load<f32>(arriving + 4 * frame));
    const going = f64(load<f32>(leaving + 4 * frame));
    const gain = nextGain(limiter, coming > limit ? 1 - limit / coming : 0);
    // The ceiling may have fallen while this frame waited.
    store<f64>(gains + 8 * frame, going * gain > limit ? limit / going : gain);
  }
  return true;
}
