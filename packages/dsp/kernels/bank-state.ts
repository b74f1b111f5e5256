// What the parts of the oscillator bank share. A bank is one allocation, with these arrays at fixed offsets.

import { BLOCK_BYTES, BLOCK_SIZE } from './block';

export const CAPACITY = 4096;
const SINGLES = 4 * CAPACITY;
const DOUBLES = 8 * CAPACITY;
/** A block, and room for a vector of four frames that starts on its last one. */
export const PADDED_BYTES = BLOCK_BYTES + 16;

// For each partial, in double precision. Phases are in turns.
export const WEIGHTS = 64; // 2 arrays: how much of each drive is in the frequency
export const PHASE = WEIGHTS + 2 * DOUBLES; // at the start of this block
export const ADVANCE = PHASE + DOUBLES; // over this block
export const SECOND_WEIGHTS = WEIGHTS + DOUBLES;

// For each partial, in single precision.
export const LINES = ADVANCE + DOUBLES; // 3 pairs of arrays, from and to: level, gain, audibility
export const WAS_AUDIBLE = LINES + 4 * SINGLES;
export const IS_AUDIBLE = LINES + 5 * SINGLES;
export const LAST_AUDIBLE_FREQUENCY = LINES + 6 * SINGLES; // turns a frame
export const PLACES = LAST_AUDIBLE_FREQUENCY + SINGLES; // 16 bytes: two channels, and their gains
export const TAPS = PLACES + 4 * SINGLES; // 32 bytes: see bank-spectrum.ts

// For each frame.
export const DRIVES = TAPS + 8 * SINGLES; // 2 f64 blocks, in Hz
export const DRIVE_TURNS = DRIVES + 16 * BLOCK_SIZE; // 2 padded f32 blocks: their running sums
export const MIXES = DRIVE_TURNS + 2 * PADDED_BYTES; // a padded block for each channel

@unmanaged
export class Bank {
  sampleRate: f64;
  channelCount: i32;
  count: i32;
  grids: usize;
  /** The run of frames that is being rendered, and how far along their lines levels and gains are at its ends. */
  start: i32;
  end: i32;
  firstLevel: f32;
  lastLevel: f32;
  firstGain: f32;
  lastGain: f32;
}

// @inline
function along(line: usize, share: v128): v128 {
  const from = v128.load(line);
  return f32x4.add(from, f32x4.mul(f32x4.sub(v128.load(line + SINGLES), from), share));
}

/** The amplitudes of four partials at a frame. */
// @inline
export function amplitudesAt(bank: Bank, partial: i32, level: f32, gain: f32, frame: i32): v128 {
  const lines = changetype<usize>(bank) + LINES + 4 * partial;
  const wanted = f32x4.mul(along(lines, f32x4.splat(level)), along(lines + 2 * SINGLES, f32x4.splat(gain)));
  return f32x4.mul(wanted, along(lines + 4 * SINGLES, f32x4.splat(<f32>frame / <f32>BLOCK_SIZE)));
}

/** The same while no frequency moves, so that no partial fades in or out. */
// @inline
export function steadyAmplitudesAt(bank: Bank, partial: i32, level: v128, gain: v128): v128 {
  const singles = changetype<usize>(bank) + 4 * partial;
  const wanted = f32x4.mul(along(singles + LINES, level), along(singles + LINES + 2 * SINGLES, gain));
  return f32x4.mul(wanted, v128.load(singles, IS_AUDIBLE));
}
