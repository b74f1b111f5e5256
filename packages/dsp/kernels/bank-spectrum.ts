// Sums a bank of steady frequencies by a non-uniform inverse FFT, at a cost of six taps a partial. Each is spread
// over a grid of frequencies by a smooth bump, and the transform of the grid is divided by that of the bump. The bump is
// from Barnett, Magland and af Klinteberg, "A parallel non-uniform fast Fourier transform library based on an
// 'exponential of semicircle' kernel".
// A cell holds two complex numbers, for the amplitudes at the two ends of the run, and the output fades between them.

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
import { allocate, BLOCK_BYTES, BLOCK_SIZE } from './block';
import { sineOfTurns } from './sine-of-turns';
import { unitPhasor } from './sines';

const CELLS = 2 * BLOCK_SIZE;
const WIDTH = 6;
/** In a partial's entry, the byte offset of its first cell follows its taps. */
const FIRST_CELL = 4 * WIDTH;
/** Bumps may run past the end of a grid, and are wrapped round afterwards. */
export const GRID_BYTES = 16 * (CELLS + WIDTH);

const twiddles = memory.data(16 * CELLS, 16);
/** For each frame: 1 over the transform of the bump, and the byte offset at which the FFT leaves it. */
const corrections = memory.data(BLOCK_BYTES, 16);
const sources = memory.data(BLOCK_BYTES, 16);
/** For each partial, what it adds to a cell before the bump. Allocated with the tables, and shared by all banks. */
let valuesAddress: usize = 0;

function bump(cells: f64): f64 {
  const x = cells / (WIDTH / 2);
  return Math.exp(2.3 * WIDTH * (Math.sqrt(max(1 - x * x, 0)) - 1));
}

function transformOfBump(turnsPerCell: f64): f64 {
  const step = 1.0 / 8;
  let sum = 0.0;
  for (let cells = step / 2; cells < WIDTH / 2; cells += step)
    sum += bump(cells) * f64x2.extract_lane(unitPhasor(turnsPerCell * cells), 0);
  return 2 * step * sum;
}

function fillTables(): void {
  valuesAddress = allocate(16 * CAPACITY);
  for (let index = 0; index < CELLS / 2; index++) {
    const turn = unitPhasor(<f64>index / CELLS);
    const sine = <f32>f64x2.extract_lane(turn, 1);
    v128.store(twiddles + 32 * index, f32x4.splat(<f32>f64x2.extract_lane(turn, 0)));
    v128.store(twiddles + 32 * index, f32x4(-sine, sine, -sine, sine), 16);
  }
  for (let frame = 0; frame < BLOCK_SIZE; frame++) {
    const fromCentre = frame - BLOCK_SIZE / 2;
    let reversed = 0;
    for (let bit = 1; bit < CELLS; bit <<= 1) reversed = 2 * reversed + (fromCentre & bit ? 1 : 0);
    store<i32>(sources + 4 * frame, 16 * reversed);
    store<f32>(corrections + 4 * frame, <f32>(1 / transformOfBump(<f64>fromCentre / CELLS)));
  }
}

/** Prepares `renderBySpectrum` for the frequencies that the bank now has. */
export function tuneSpectrum(bank: Bank): void {
  if (valuesAddress === 0) fillTables();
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
    addBump(bank.grids + load<i32>(place) * GRID_BYTES, taps, tapOf(place, 2, value));
    addBump(bank.grids + load<i32>(place, 4) * GRID_BYTES, taps, tapOf(place, 3, value));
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

/** The phases of two partials at the centre of the block. */
// @inline
function centrePhases(doubles: usize): v128 {
  const turns = f64x2.add(
    v128.load(doubles, PHASE),
    f64x2.mul(v128.load(doubles, ADVANCE), f64x2.splat(0.5)),
  );
  return f32x4.demote_f64x2_zero(f64x2.sub(turns, f64x2.nearest(turns)));
}

/** Leaves the phasors of each pair of partials where their values will be. A loop of its own, for lack of registers. */
function findPhasors(bank: Bank, values: usize): void {
  for (let group = 0, count = bank.count; group < count; group += 4) {
    const doubles = changetype<usize>(bank) + 8 * group;
    const turns = v128.shuffle<f32>(centrePhases(doubles), centrePhases(doubles + 16), 0, 1, 4, 5);
    const sines = sineOfTurns(turns);
    const cosines = sineOfTurns(f32x4.add(turns, f32x4.splat(0.25)));
    v128.store(values + 16 * group, v128.shuffle<f32>(cosines, sines, 0, 4, 1, 5));
    v128.store(values + 16 * group, v128.shuffle<f32>(cosines, sines, 2, 6, 3, 7), 32);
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

/** An inverse FFT in place, by decimation in frequency, which leaves its result in bit-reversed order. */
function transform(grid: usize): void {
  const end = grid + 16 * CELLS;
  for (let half: usize = 8 * CELLS, stride = 32; half >= 16; half >>= 1, stride <<= 1) {
    for (let first = grid, twiddle = twiddles; first < grid + half; first += 16, twiddle += stride) {
      const cosine = v128.load(twiddle);
      const sine = v128.load(twiddle, 16);
      for (let at = first; at < end; at += 2 * half) {
        const a = v128.load(at);
        const b = v128.load(at + half);
        const difference = f32x4.sub(a, b);
        const swapped = v128.shuffle<f32>(difference, difference, 1, 0, 3, 2);
        v128.store(at, f32x4.add(a, b));
        v128.store(at + half, f32x4.add(f32x4.mul(difference, cosine), f32x4.mul(swapped, sine)));
      }
    }
  }
}

export function renderBySpectrum(bank: Bank): void {
  memory.fill(bank.grids, 0, bank.channelCount * GRID_BYTES);
  findPhasors(bank, valuesAddress);
  scalePhasors(bank, valuesAddress);
  if (bank.channelCount === 1) spreadOverOneChannel(bank, valuesAddress);
  else spreadOverChannels(bank, valuesAddress);
  const slope: f32 = 1 / <f32>max(bank.end - 1 - bank.start, 1);
  for (let channel = 0; channel < bank.channelCount; channel++) {
    const grid = bank.grids + channel * GRID_BYTES;
    for (let cell = grid; cell < grid + 16 * WIDTH; cell += 16)
      v128.store(cell, f32x4.add(v128.load(cell), v128.load(cell, 16 * CELLS)));
    transform(grid);
    const mix = changetype<usize>(bank) + MIXES + channel * PADDED_BYTES;
    for (let frame = bank.start; frame < bank.end; frame++) {
      const cell = grid + load<i32>(sources + 4 * frame);
      const first = load<f32>(cell, 4);
      const sample = first + (load<f32>(cell, 12) - first) * slope * <f32>(frame - bank.start);
      store<f32>(mix + 4 * frame, sample * load<f32>(corrections + 4 * frame));
    }
  }
}
