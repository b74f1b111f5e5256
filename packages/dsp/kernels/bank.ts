// A bank of endless sines. The frequency of each is a weighted sum of two drives, which have a value for every frame.

import { renderDirectly } from './bank-direct';
import { fillSpan } from './bank-spectrum';
import {
  ADVANCE,
  Bank,
  DRIVE_TURNS,
  DRIVES,
  IS_AUDIBLE,
  LAST_AUDIBLE_FREQUENCY,
  LINES,
  MIXES,
  PADDED_BYTES,
  PHASE,
  PLACES,
  SECOND_WEIGHTS,
  WAS_AUDIBLE,
  WEIGHTS,
} from './bank-state';
import { allocate, BLOCK_SIZE } from './block';

export { readSpan, tuneSpectrum } from './bank-spectrum';

export function createBank(channelCount: i32, sampleRate: f64): Bank {
  const bank = changetype<Bank>(allocate(MIXES + channelCount * PADDED_BYTES));
  bank.channelCount = channelCount;
  bank.sampleRate = sampleRate;
  return bank;
}

export function freeBank(bank: Bank): void {
  if (bank.grids) heap.free(bank.grids);
  heap.free(changetype<usize>(bank));
}

export function bankWeights(bank: Bank): usize {
  return changetype<usize>(bank) + WEIGHTS;
}

export function bankLines(bank: Bank): usize {
  return changetype<usize>(bank) + LINES;
}

export function bankDrives(bank: Bank): usize {
  return changetype<usize>(bank) + DRIVES;
}

export function bankChannel(bank: Bank, channel: i32): usize {
  return changetype<usize>(bank) + MIXES + channel * PADDED_BYTES;
}

/** Sets a partial's phase in turns, and its two channels. It joins the bank in `tuneBank`. */
export function placePartial(
  bank: Bank,
  partial: i32,
  phase: f64,
  first: i32,
  firstGain: f32,
  second: i32,
  secondGain: f32,
): void {
  store<f64>(changetype<usize>(bank) + 8 * partial, phase - nearest(phase), PHASE);
  const place = changetype<usize>(bank) + PLACES + 16 * partial;
  store<i32>(place, first);
  store<i32>(place, second, 4);
  store<f32>(place, firstGain, 8);
  store<f32>(place, secondGain, 12);
}

// @inline
function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Takes this block's drives and weights. They then hold for later blocks, if no partial has just come or gone. */
export function tuneBank(bank: Bank, count: i32): void {
  const base = changetype<usize>(bank);
  // Each of these holds the two drives side by side.
  let turns = f64x2.splat(0);
  let lowest = f64x2.splat(Infinity);
  let highest = f64x2.splat(-Infinity);
  for (let frame = 0; frame < BLOCK_SIZE; frame++) {
    store<f32>(base + 4 * frame, <f32>f64x2.extract_lane(turns, 0), DRIVE_TURNS);
    store<f32>(base + 4 * frame, <f32>f64x2.extract_lane(turns, 1), DRIVE_TURNS + PADDED_BYTES);
    const drives = f64x2(
      load<f64>(base + 8 * frame, DRIVES),
      load<f64>(base + 8 * frame, DRIVES + 8 * BLOCK_SIZE),
    );
    turns = f64x2.add(turns, f64x2.div(drives, f64x2.splat(bank.sampleRate)));
    lowest = f64x2.pmin(lowest, drives);
    highest = f64x2.pmax(highest, drives);
  }
  for (let partial = 0; partial < count; partial++) {
    const doubles = base + 8 * partial;
    const singles = base + 4 * partial;
    const weights = f64x2(load<f64>(doubles, WEIGHTS), load<f64>(doubles, SECOND_WEIGHTS));
    const low = f64x2.mul(weights, lowest);
    const high = f64x2.mul(weights, highest);
    const furthest = max(sumOfLanes(f64x2.pmax(low, high)), -sumOfLanes(f64x2.pmin(low, high)));
    const audible: f32 = 2 * furthest < bank.sampleRate ? 1 : 0;
    const advance = sumOfLanes(f64x2.mul(weights, turns));
    store<f64>(doubles, advance, ADVANCE);
    store<f32>(singles, partial < bank.count ? load<f32>(singles, IS_AUDIBLE) : audible, WAS_AUDIBLE);
    store<f32>(singles, audible, IS_AUDIBLE);
    if (audible !== 0) store<f32>(singles, <f32>(advance / BLOCK_SIZE), LAST_AUDIBLE_FREQUENCY);
  }
  bank.count = count;
}

/** Writes the frames from `start` up to `end`, or `bySpectrum` fills a span for `readSpan`. Runs must come in order. */
export function renderBankRun(
  bank: Bank,
  bySpectrum: bool,
  start: i32,
  end: i32,
  firstLevel: f32,
  lastLevel: f32,
  firstGain: f32,
  lastGain: f32,
): void {
  bank.start = start;
  bank.end = end;
  bank.firstLevel = firstLevel;
  bank.lastLevel = lastLevel;
  bank.firstGain = firstGain;
  bank.lastGain = lastGain;
  if (bySpectrum) fillSpan(bank);
  else renderDirectly(bank);
}

export function advanceBank(bank: Bank): void {
  const base = changetype<usize>(bank);
  for (let at = base, end = base + 8 * bank.count; at < end; at += 16) {
    const phases = f64x2.add(v128.load(at, PHASE), v128.load(at, ADVANCE));
    v128.store(at, f64x2.sub(phases, f64x2.nearest(phases)), PHASE);
  }
}
