// A staircase that is left alone repeats, so it is recorded once and then read back, whatever its number of edges.
// Each row of the recording starts a fraction of a frame later than the last, and six neighbours are interpolated.

import { allocate, BLOCK_BYTES, BLOCK_SIZE } from './block';
import { TAIL_BYTES } from './smooth-step';
import {
  framesPerCycle,
  frequencies,
  renderAside,
  renderSmoothStairs,
  resumeStairs,
  skipBlock,
  sound,
  Stairs,
} from './staircase';

/** With these, the interpolation is as exact as the table of smooth steps. */
const ROWS = 8;
const MOST_ROW_BLOCKS = 8;
/** Shorter tones would not repay the recording. */
const WAITING_BLOCKS = 6;
/** The start of a row lacks the edges before it. */
const SPOILT_FRAMES = TAIL_BYTES / 4 + 1;

/** In memory, because the loop that reads them runs several times slower with them in locals. */
const weights = memory.data(16 * 6, 16);

@unmanaged
class Tone {
  stairs: Stairs;
  frequency: f64;
  /** In frames. */
  cycle: f64;
  /** The frames since the recording's origin, modulo the cycle. */
  time: f64;
  /** Below 0 while it waits, then the rows recorded, and above `ROWS` once it has been read. */
  progress: i32;
  rowBlocks: i32;
  rows: usize;
}

export function createTone(stairs: Stairs): Tone {
  const tone = changetype<Tone>(allocate(offsetof<Tone>()));
  tone.stairs = stairs;
  tone.progress = -WAITING_BLOCKS;
  return tone;
}

export function freeTone(tone: Tone): void {
  if (tone.rows) heap.free(tone.rows);
  heap.free(changetype<usize>(tone));
}

/** Drops the recording. Call it before the levels or the tuning change. */
export function disturbTone(tone: Tone, levels: usize): void {
  if (tone.progress > ROWS) resumeStairs(tone.stairs, levels, tone.frequency);
  tone.progress = -WAITING_BLOCKS;
}

/** Returns whether the cycle is short enough to record. */
function startRecording(tone: Tone): bool {
  tone.cycle = framesPerCycle(tone.stairs, tone.frequency);
  const blocks = ceil((tone.cycle + f64(SPOILT_FRAMES + BLOCK_SIZE + 2)) / BLOCK_SIZE);
  if (blocks > MOST_ROW_BLOCKS) return false;
  tone.rowBlocks = i32(blocks);
  tone.time = 0;
  if (!tone.rows) tone.rows = heap.alloc(ROWS * MOST_ROW_BLOCKS * BLOCK_BYTES);
  return true;
}

/** One row a block, so that a chord makes no single block late. */
function recordRow(tone: Tone, levels: usize): void {
  const row = tone.progress++;
  const lead = f64(row) / ROWS - SPOILT_FRAMES - f64(row * BLOCK_SIZE);
  renderAside(tone.stairs, levels, lead, tone.rows + row * tone.rowBlocks * BLOCK_BYTES, tone.rowBlocks);
}

/** The address of the sound from `point / ROWS` frames after the origin. */
// @inline
function addressOf(tone: Tone, point: i32): usize {
  return (
    tone.rows +
    (point & (ROWS - 1)) * tone.rowBlocks * BLOCK_BYTES +
    4 * (SPOILT_FRAMES + (point >> ctz(ROWS)))
  );
}

/** Lagrange's weight at `x` for one of the points from −2 to 3, given what its product comes to on that point. */
// @inline
function setWeight(point: i32, x: f64, peak: f64): void {
  const below = (point === -2 ? 1.0 : x + 2) * (point === -1 ? 1.0 : x + 1) * x;
  const above = (point === 1 ? 1.0 : x - 1) * (point === 2 ? 1.0 : x - 2) * (point === 3 ? 1.0 : x - 3);
  v128.store(weights + 16 * (point + 2), f32x4.splat(f32(below * above * (1 / peak))));
}

// @inline
function pull(address: usize, base: v128, point: i32): v128 {
  return f32x4.mul(f32x4.sub(v128.load(address), base), v128.load(weights + 16 * (point + 2)));
}

/** It adds differences to the point before, so that a flat stretch stays exact. */
function readBlock(tone: Tone): void {
  const point = i32(tone.time * ROWS);
  const x = tone.time * ROWS - f64(point);
  const here = addressOf(tone, point);
  const back2 = addressOf(tone, point - 2);
  const back1 = addressOf(tone, point - 1);
  const on1 = addressOf(tone, point + 1);
  const on2 = addressOf(tone, point + 2);
  const on3 = addressOf(tone, point + 3);
  setWeight(-2, x, -120);
  setWeight(-1, x, 24);
  setWeight(1, x, 12);
  setWeight(2, x, -24);
  setWeight(3, x, 120);
  let at = 0;
  do {
    const base = v128.load(here + at);
    const back = f32x4.add(pull(back2 + at, base, -2), pull(back1 + at, base, -1));
    const on = f32x4.add(pull(on1 + at, base, 1), pull(on2 + at, base, 2));
    const rise = f32x4.add(f32x4.add(back, on), pull(on3 + at, base, 3));
    v128.store(sound + at, f32x4.add(base, rise));
    at += 16;
  } while (at < BLOCK_BYTES);
}

/** The next band-limited block at one frequency. */
export function renderTone(tone: Tone, levels: usize, frequency: f64): void {
  if (frequency !== tone.frequency) disturbTone(tone, levels);
  tone.frequency = frequency;
  if (tone.progress >= ROWS) {
    tone.progress = ROWS + 1;
    readBlock(tone);
    skipBlock(tone.stairs, frequency);
  } else {
    store<f64>(frequencies, frequency);
    if (tone.progress === 0 && !startRecording(tone)) tone.progress = -WAITING_BLOCKS;
    if (tone.progress < 0) tone.progress++;
    else recordRow(tone, levels);
    renderSmoothStairs(tone.stairs, levels, true);
  }
  if (tone.progress <= 0) return;
  const time = tone.time + BLOCK_SIZE;
  tone.time = max(time - floor(time / tone.cycle) * tone.cycle, 0);
}
