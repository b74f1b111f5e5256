// Sums a bank of steady frequencies by a non-uniform inverse FFT, at a cost of six taps a partial. Each is spread
// over a grid of frequencies by a smooth bump, and the transform of the grid is divided by that of the bump. The bump is
// from Barnett, Magland and af Klinteberg, "A parallel non-uniform fast Fourier transform library based on an
// 'exponential of semicircle' kernel".
// One transform gives a span of several blocks twice over, for two sets of amplitudes. Amplitudes that move in a
// straight line are a fade between the two.

import {
  ADVANCE,
  Bank,
  CAPACITY,
  MIXES,
  PADDED_BYTES,
  PHASE,
  PLACES,
  steadyAmplitudesAt,
  TAPS,
} from './bank-state';
import { CELLS, fillTwiddles, framesAt, placeOfFrame, SPAN, transform } from './bank-transform';
import { allocate, BLOCK_SIZE } from './block';
import { sineOfTurns } from './sine-of-turns';
import { unitPhasor } from './sines';

const WIDTH = 6;
/** In a partial's entry, the byte offset of its first cell follows its taps. */
const FIRST_CELL = 4 * WIDTH;
/** Bumps may run past the end of a grid, and are wrapped round afterwards. */
const GRID_BYTES = 16 * (CELLS + WIDTH);
/** A channel's grid, the two sounds of its span, and room for a vector that starts on their last frame. */
const SPECTRUM_BYTES = GRID_BYTES + 8 * SPAN + 16;

/** For each two frames: 1 over the transform of the bump, and their place in the FFT. */
const corrections = memory.data(4 * SPAN, 16);
const places = memory.data(2 * SPAN, 16);
/** For each partial, what it adds to a cell before the bump. Allocated with the tables, and shared by all banks. */
let valuesAddress: usize = 0;

// @inline
function gridOf(bank: Bank, channel: i32): usize {
  return bank.grids + channel * SPECTRUM_BYTES;
}

function bump(cells: f64): f64 {
  const x = cells / (WIDTH / 2);
  return Math.exp(2.3 * WIDTH * (Math.sqrt(max(1 - x * x, 0)) - 1));
}

/** Adds up the transform of the bump at each frame, by the midpoint rule. */
function fillCorrections(): void {
  const step = 1.0 / 4;
  for (let cells = step / 2; cells < WIDTH / 2; cells += step) {
    // Twice for the bump's two sides, and twice because the FFT doubles.
    const area = 4 * step * bump(cells);
    for (let frame = 0; frame < SPAN; frame++) {
      const cosine = f64x2.extract_lane(unitPhasor((cells * (frame - SPAN / 2)) / CELLS), 0);
      store<f32>(corrections + 4 * frame, load<f32>(corrections + 4 * frame) + <f32>(area * cosine));
    }
  }
  for (let at = corrections; at < corrections + 4 * SPAN; at += 4) store<f32>(at, 1 / load<f32>(at));
}

function fillTables(): void {
  valuesAddress = allocate(16 * CAPACITY);
  fillTwiddles();
  fillCorrections();
  for (let frame = 0; frame < SPAN; frame += 2)
    store<i32>(places + 2 * frame, placeOfFrame(frame - SPAN / 2));
}

/** Prepares `fillSpan` for the frequencies that the bank now has. */
export function tuneSpectrum(bank: Bank): void {
  if (valuesAddress === 0) fillTables();
  if (bank.grids === 0) bank.grids = allocate(bank.channelCount * SPECTRUM_BYTES);
  const base = changetype<usize>(bank);
  for (let partial = 0; partial < bank.count; partial++) {
    const frequency = load<f64>(base + 8 * partial, ADVANCE) / BLOCK_SIZE;
    const centre = (frequency - floor(frequency)) * CELLS;
    const first = ceil(centre - WIDTH / 2);
    const taps = base + TAPS + 32 * partial;
    for (let tap = 0; tap < WIDTH; tap++) store<f32>(taps + 4 * tap, <f32>bump(first + tap - centre));
    store<i32>(taps, 16 * (<i32>first & (CELLS - 1)), FIRST_CELL);
  }
}

// @inline
function addTo(cell: usize, value: v128): void {
  v128.store(cell, f32x4.add(v128.load(cell), value));
}

// @inline
function tapOf(taps: usize, tap: usize, value: v128): v128 {
  return f32x4.mul(value, v128.load32_splat(taps + 4 * tap));
}

// @inline
function addBump(grid: usize, taps: usize, value: v128): void {
  const cell = grid + load<i32>(taps, FIRST_CELL);
  addTo(cell, tapOf(taps, 0, value));
  addTo(cell + 16, tapOf(taps, 1, value));
  addTo(cell + 32, tapOf(taps, 2, value));
  addTo(cell + 48, tapOf(taps, 3, value));
  addTo(cell + 64, tapOf(taps, 4, value));
  addTo(cell + 80, tapOf(taps, 5, value));
}

function spreadOverChannels(bank: Bank, values: usize): void {
  for (let partial = 0; partial < bank.count; partial++) {
    const value = v128.load(values + 16 * partial);
    if (!v128.any_true(f32x4.abs(value))) continue;
    const taps = changetype<usize>(bank) + TAPS + 32 * partial;
    const place = changetype<usize>(bank) + PLACES + 16 * partial;
    addBump(gridOf(bank, load<i32>(place)), taps, tapOf(place, 2, value));
    addBump(gridOf(bank, load<i32>(place, 4)), taps, tapOf(place, 3, value));
  }
}

/** Neighbours that fall on the same cells are summed in registers, since each would wait for the last one's stores. */
function spreadOverOneChannel(bank: Bank, values: usize): void {
  const grid = bank.grids;
  const end = values + 16 * bank.count;
  let taps = changetype<usize>(bank) + TAPS;
  for (let at = values; at < end;) {
    const firstCell = load<i32>(taps, FIRST_CELL);
    const cell = grid + firstCell;
    let a = v128.load(cell);
    let b = v128.load(cell, 16);
    let c = v128.load(cell, 32);
    let d = v128.load(cell, 48);
    let e = v128.load(cell, 64);
    let f = v128.load(cell, 80);
    do {
      const value = v128.load(at);
      a = f32x4.add(a, f32x4.mul(value, v128.load32_splat(taps)));
      b = f32x4.add(b, f32x4.mul(value, v128.load32_splat(taps, 4)));
      c = f32x4.add(c, f32x4.mul(value, v128.load32_splat(taps, 8)));
      d = f32x4.add(d, f32x4.mul(value, v128.load32_splat(taps, 12)));
      e = f32x4.add(e, f32x4.mul(value, v128.load32_splat(taps, 16)));
      f = f32x4.add(f, f32x4.mul(value, v128.load32_splat(taps, 20)));
      at += 16;
      taps += 32;
    } while (at < end && load<i32>(taps, FIRST_CELL) === firstCell);
    v128.store(cell, a);
    v128.store(cell, b, 16);
    v128.store(cell, c, 32);
    v128.store(cell, d, 48);
    v128.store(cell, e, 64);
    v128.store(cell, f, 80);
  }
}

/** The phases of two partials after so many blocks. */
// @inline
function phasesAfter(doubles: usize, blocks: v128): v128 {
  const turns = f64x2.add(v128.load(doubles, PHASE), f64x2.mul(v128.load(doubles, ADVANCE), blocks));
  return f32x4.demote_f64x2_zero(f64x2.sub(turns, f64x2.nearest(turns)));
}

/** Leaves the phasors of each pair of partials where their values will be. A loop of its own, for lack of registers. */
function findPhasors(bank: Bank, values: usize): void {
  const centre = f64x2.splat(<f64>(bank.start + SPAN / 2) / BLOCK_SIZE);
  for (let group = 0, count = bank.count; group < count; group += 4) {
    const doubles = changetype<usize>(bank) + 8 * group;
    const turns = v128.shuffle<f32>(
      phasesAfter(doubles, centre),
      phasesAfter(doubles + 16, centre),
      0,
      1,
      4,
      5,
    );
    const real = sineOfTurns(turns);
    const imaginary = sineOfTurns(f32x4.sub(turns, f32x4.splat(0.25)));
    v128.store(values + 16 * group, v128.shuffle<f32>(real, imaginary, 0, 4, 1, 5));
    v128.store(values + 16 * group, v128.shuffle<f32>(real, imaginary, 2, 6, 3, 7), 32);
  }
}

/** Turns the phasors of two partials into their values. */
// @inline
function scalePair(at: usize, ends: v128): void {
  const low = v128.load64_splat(at);
  const high = v128.load64_splat(at, 8);
  v128.store(at, f32x4.mul(low, v128.shuffle<f32>(ends, ends, 0, 0, 1, 1)));
  v128.store(at, f32x4.mul(high, v128.shuffle<f32>(ends, ends, 2, 2, 3, 3)), 16);
}

function scalePhasors(bank: Bank, values: usize): void {
  const firstLevel = f32x4.splat(bank.firstLevel);
  const lastLevel = f32x4.splat(bank.lastLevel);
  const firstGain = f32x4.splat(bank.firstGain);
  const lastGain = f32x4.splat(bank.lastGain);
  for (let group = 0, count = bank.count; group < count; group += 4) {
    const first = steadyAmplitudesAt(bank, group, firstLevel, firstGain);
    const last = steadyAmplitudesAt(bank, group, lastLevel, lastGain);
    scalePair(values + 16 * group, v128.shuffle<f32>(first, last, 0, 4, 1, 5));
    scalePair(values + 16 * group + 32, v128.shuffle<f32>(first, last, 2, 6, 3, 7));
  }
}

/** Copies a transform into a channel's two sounds. */
function keepSpan(span: usize): void {
  for (let at: usize = 0; at < <usize>(4 * SPAN); at += 8) {
    const frames = framesAt(load<i32>(at >> 1, places), at < <usize>(2 * SPAN));
    const corrected = f32x4.mul(frames, v128.load64_splat(at, corrections));
    v128.store64_lane(span + at, corrected, 0);
    v128.store64_lane(span + at + 4 * SPAN, corrected, 1);
  }
}

/** Computes a span from the start of the run, with the amplitudes of its first shares and with those of its last. */
export function fillSpan(bank: Bank): void {
  for (let channel = 0; channel < bank.channelCount; channel++)
    memory.fill(gridOf(bank, channel), 0, GRID_BYTES);
  findPhasors(bank, valuesAddress);
  scalePhasors(bank, valuesAddress);
  if (bank.channelCount === 1) spreadOverOneChannel(bank, valuesAddress);
  else spreadOverChannels(bank, valuesAddress);
  for (let channel = 0; channel < bank.channelCount; channel++) {
    const grid = gridOf(bank, channel);
    for (let cell = grid; cell < grid + 16 * WIDTH; cell += 16) addTo(cell, v128.load(cell, 16 * CELLS));
    v128.store(grid, v128.load(grid), 16 * CELLS);
    transform(grid);
    keepSpan(grid + GRID_BYTES);
  }
}

/**
 * Writes the frames from `start` up to `end`, and may spoil three more. They are read from `offset` frames into the
 * span, where the second sound has `share` of the fade and gains `slope` a frame.
 */
export function readSpan(bank: Bank, start: i32, end: i32, offset: i32, share: f32, slope: f32): void {
  const step = f32x4.splat(4 * slope);
  for (let channel = 0; channel < bank.channelCount; channel++) {
    const mix = changetype<usize>(bank) + MIXES + channel * PADDED_BYTES;
    let from = gridOf(bank, channel) + GRID_BYTES + 4 * offset;
    let shares = f32x4.add(f32x4.splat(share), f32x4.mul(f32x4.splat(slope), f32x4(0, 1, 2, 3)));
    for (let at = mix + 4 * start; at < mix + 4 * end; at += 16, from += 16) {
      const first = f32x4.mul(v128.load(from), f32x4.sub(f32x4.splat(1), shares));
      v128.store(at, f32x4.add(first, f32x4.mul(v128.load(from, 4 * SPAN), shares)));
      shares = f32x4.add(shares, step);
    }
  }
}
