// Band-limited edges, after Brandt, "Hard Sync Without Aliasing": each jump and corner of a wave is replaced by its
// low-passed form. The phase says when the next ones are due, so the filter is symmetric and yet has no latency.

import { allocate, BLOCK_BYTES, BLOCK_SIZE } from './block';
import { kaiserWindow } from './kaiser';
import { multiplyAdd } from './slots';

/** The frames to either side of an edge that it affects. */
const REACH = 24;
const POINTS_PER_FRAME = 256;
const POINTS = REACH * POINTS_PER_FRAME;
/** In cycles per frame. With the Kaiser window below, the filter is flat to 0.39 and closed from 0.5. */
const CUTOFF: f64 = 0.445;
const KAISER_BETA: f64 = 8;
/** Up to here a wave keeps its exact shape, as src/effects/oscillator.ts tells the user. */
export const HIGHEST_LFO_HZ: f64 = 20;
const LOWEST_NOTE_HZ: f64 = 24;
/** What one edge affects. `roundSteadyEdges` may write a little more than this outside a wave. */
export const ROW_BYTES = 8 * 2 * REACH;

/** What the filter adds before a unit jump and takes away after it, or adds to both sides of a unit change of slope. */
@unmanaged
export class Edge {
  isCorner: bool;
  /** By the distance from the edge. It ends on two zeros. */
  table: usize;
  /** The same for all the frames around an edge, in a row for each point between two frames. */
  rows: usize;
}

/** Replaces each point of a curve with the area from there to its end. */
function takeTailAreas(curve: usize): void {
  let later = load<f64>(curve + 8 * POINTS);
  let area: f64 = 0;
  store<f64>(curve + 8 * POINTS, 0);
  for (let point = POINTS - 1; point >= 0; point--) {
    const here = load<f64>(curve + 8 * point);
    store<f64>(curve + 8 * point, (area += (here + later) / (2 * POINTS_PER_FRAME)));
    later = here;
  }
}

export function createEdge(isCorner: bool): Edge {
  const table = allocate(8 * (POINTS + 2));
  for (let point = 0; point <= POINTS; point++) {
    const angle = (2 * Math.PI * CUTOFF * f64(point)) / POINTS_PER_FRAME;
    const across = f64(point) / POINTS;
    const taper = kaiserWindow(KAISER_BETA, across);
    store<f64>(table + 8 * point, (point === 0 ? 1.0 : Math.sin(angle) / angle) * taper);
  }
  takeTailAreas(table);
  const whole = 2 * load<f64>(table);
  for (let at = table; at < table + 8 * POINTS; at += 8) store<f64>(at, load<f64>(at) / whole);
  if (isCorner) takeTailAreas(table);

  const edge = changetype<Edge>(allocate(offsetof<Edge>()));
  edge.isCorner = isCorner;
  edge.table = table;
  edge.rows = allocate((POINTS_PER_FRAME + 1) * ROW_BYTES);
  for (let row = 0, at = edge.rows; row <= POINTS_PER_FRAME; row++) {
    for (let frame = -REACH; frame < REACH; frame++, at += 8) {
      const value = load<f64>(table + 8 * abs(frame * POINTS_PER_FRAME + row));
      store<f64>(at, frame < 0 || isCorner ? value : -value);
    }
  }
  return edge;
}

// @inline
export function wrapped(cycles: v128): v128 {
  return f64x2.sub(cycles, f64x2.floor(cycles));
}

// @inline
export function heldToUnit(values: v128): v128 {
  return f64x2.pmin(f64x2.pmax(values, f64x2.splat(0)), f64x2.splat(1));
}

/** From 0 for the exact shape to 1 for the band-limited one. */
// @inline
function roundingAt(hertz: v128): v128 {
  const aboveLfo = f64x2.sub(hertz, f64x2.splat(HIGHEST_LFO_HZ));
  return heldToUnit(f64x2.mul(aboveLfo, f64x2.splat(1 / (LOWEST_NOTE_HZ - HIGHEST_LFO_HZ))));
}

/** Adds up a table over edges that are a cycle apart, the nearest being `distances` cycles away. */
// @inline
function sumOverEdges(table: usize, distances: v128, pointsPerCycle: v128): v128 {
  const end = f64x2.splat(POINTS);
  let sum = f64x2.splat(0);
  let at = f64x2.mul(distances, pointsPerCycle);
  for (; v128.any_true(f64x2.lt(at, end)); at = f64x2.add(at, pointsPerCycle)) {
    const within = f64x2.pmin(end, at);
    const whole = f64x2.floor(within);
    // Adding 2^52 leaves a whole number in the low bits, with no checked conversion.
    const points = f64x2.add(whole, f64x2.splat(4503599627370496));
    const first = v128.load(table + 8 * i32x4.extract_lane(points, 0));
    const second = v128.load(table + 8 * i32x4.extract_lane(points, 2));
    const below = v128.shuffle<f64>(first, second, 0, 2);
    const above = v128.shuffle<f64>(first, second, 1, 3);
    sum = f64x2.add(sum, multiplyAdd(f64x2.sub(within, whole), f64x2.sub(above, below), below));
  }
  return sum;
}

/** Rounds off the edges that come `lead` cycles before phase 0, frame by frame. Most are too far from one to change. */
export function roundEdges(
  wave: usize,
  phases: usize,
  frequencies: usize,
  sampleRate: f64,
  edge: Edge,
  lead: f64,
  size: f64,
): void {
  const reachPerHertz = f64x2.splat(REACH / sampleRate);
  for (let at = 0; at < 2 * BLOCK_BYTES; at += 16) {
    const phase = v128.load(phases + at);
    const since = lead === 0 ? phase : wrapped(f64x2.add(phase, f64x2.splat(lead)));
    const until = f64x2.sub(f64x2.splat(1), since);
    const hertz = f64x2.abs(v128.load(frequencies + at));
    if (!v128.any_true(f64x2.lt(f64x2.pmin(since, until), f64x2.mul(hertz, reachPerHertz)))) continue;

    const speeds = f64x2.pmin(f64x2.mul(hertz, f64x2.splat(1 / sampleRate)), f64x2.splat(0.5));
    const pointsPerCycle = f64x2.div(f64x2.splat(POINTS_PER_FRAME), speeds);
    const before = sumOverEdges(edge.table, until, pointsPerCycle);
    const after = sumOverEdges(edge.table, since, pointsPerCycle);
    const change = edge.isCorner ? f64x2.mul(speeds, f64x2.add(before, after)) : f64x2.sub(before, after);
    v128.store(
      wave + at,
      multiplyAdd(f64x2.mul(roundingAt(hertz), f64x2.splat(size)), change, v128.load(wave + at)),
    );
  }
}

/** Whether a frame next to an edge has passed it. Within the block the wave's own phase decides, to the last bit. */
// @inline
function hasPassed(phases: usize, frame: i32, lead: f64, expected: bool): bool {
  if (frame < 0 || frame >= BLOCK_SIZE) return expected;
  const cycles = load<f64>(phases + 8 * frame) + lead;
  return (lead === 0 ? cycles : cycles - floor(cycles)) < 0.5;
}

/** The same edge by edge, which is several times faster, for one frequency between 0 and half the sample rate. */
export function roundSteadyEdges(
  wave: usize,
  phases: usize,
  hertz: f64,
  sampleRate: f64,
  edge: Edge,
  lead: f64,
  size: f64,
): void {
  const step = hertz / sampleRate;
  const height = size * f64x2.extract_lane(roundingAt(f64x2.splat(hertz)), 0) * (edge.isCorner ? step : 1);
  const first = load<f64>(phases) + lead;
  for (let cycle = ceil(first - REACH * step); cycle < first + (BLOCK_SIZE - 1 + REACH) * step; cycle++) {
    const time = (cycle - first) / step;
    let after = i32(ceil(time));
    if (!hasPassed(phases, after, lead, true)) after++;
    else if (hasPassed(phases, after - 1, lead, false)) after--;
    const point = (f64(after) - time) * POINTS_PER_FRAME;
    const row = min(max(i32(point), 0), POINTS_PER_FRAME - 1);
    const late = f64x2.splat(height * (point - f64(row)));
    const early = f64x2.sub(f64x2.splat(height), late);
    let from = edge.rows + row * ROW_BYTES;
    let to = wave + 8 * (after - REACH);
    const end = to + ROW_BYTES;
    do {
      const change = multiplyAdd(v128.load(from), early, f64x2.mul(v128.load(from, ROW_BYTES), late));
      v128.store(to, f64x2.add(v128.load(to), change));
      to += 16;
      from += 16;
    } while (to < end);
  }
}
