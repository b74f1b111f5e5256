import { kaiserWindow } from '@grainloom/dsp';
import { sin } from '@grainloom/maths';

// Band-limited waveforms, after Brandt, "Hard Sync Without Aliasing": each jump and corner is replaced by its
// low-passed form. The phase says when the next ones are due, so the filter is symmetric and yet has no latency.

/** The frames to either side of an edge that it affects. */
const REACH = 24;
const POINTS_PER_FRAME = 256;
const POINTS = REACH * POINTS_PER_FRAME;
/** In cycles per frame. With the Kaiser window below, the filter is flat to 0.39 and closed from 0.5. */
const CUTOFF = 0.445;
const KAISER_BETA = 8;

function lowPassAt(point: number): number {
  const angle = (2 * Math.PI * CUTOFF * point) / POINTS_PER_FRAME;
  return (point === 0 ? 1 : sin(angle) / angle) * kaiserWindow(KAISER_BETA, point / POINTS);
}

/** For each point, the area under a curve from there to its end. */
function tailAreas(curve: Float64Array): Float64Array {
  const areas = new Float64Array(curve.length);
  for (let point = POINTS - 1; point >= 0; point--) {
    areas[point] = areas[point + 1] + (curve[point] + curve[point + 1]) / (2 * POINTS_PER_FRAME);
  }
  return areas;
}

interface EdgeTables {
  /** What the filter adds to a unit jump, by the distance before it. It takes as much away after it. */
  readonly jump: Float64Array;
  /** What the filter adds to either side of a unit change of slope. */
  readonly corner: Float64Array;
}

/** Made at first use, so that a graph with no oscillator does not wait for them. */
let tables: EdgeTables | undefined;

function makeTables(): EdgeTables {
  const areas = tailAreas(new Float64Array(POINTS + 1).map((_, point) => lowPassAt(point)));
  const jump = areas.map((area) => area / (2 * areas[0]));
  return { jump, corner: tailAreas(jump) };
}

/** Adds up a table over edges that are a cycle apart, the nearest being `distance` cycles away. */
function sumOverEdges(table: Float64Array, distance: number, pointsPerCycle: number): number {
  let sum = 0;
  for (let at = distance * pointsPerCycle; at < POINTS; at += pointsPerCycle) {
    const point = at | 0;
    sum += table[point] + (at - point) * (table[point + 1] - table[point]);
  }
  return sum;
}

export const wrapPhase = (phase: number): number => phase - Math.floor(phase);

function roundJump(since: number, speed: number): number {
  const { jump } = (tables ??= makeTables());
  const pointsPerCycle = POINTS_PER_FRAME / speed;
  return sumOverEdges(jump, 1 - since, pointsPerCycle) - sumOverEdges(jump, since, pointsPerCycle);
}

function roundCorner(since: number, speed: number): number {
  const { corner } = (tables ??= makeTables());
  const pointsPerCycle = POINTS_PER_FRAME / speed;
  return (
    speed * (sumOverEdges(corner, 1 - since, pointsPerCycle) + sumOverEdges(corner, since, pointsPerCycle))
  );
}

/**
 * The value at a phase from 0 to 1, passed at `speed` cycles a frame (below a half).
 * `rounding` goes from 0 for the exact shape to 1 for the band-limited one.
 */
export type Waveform = (phase: number, speed: number, rounding: number) => number;

export const WAVEFORMS = {
  sine: (phase): number => sin(2 * Math.PI * phase),
  saw: (phase, speed, rounding): number => {
    const exact = 2 * phase - 1;
    return rounding === 0 ? exact : exact - 2 * rounding * roundJump(phase, speed);
  },
  square: (phase, speed, rounding): number => {
    const exact = phase < 0.5 ? 1 : -1;
    if (rounding === 0) return exact;
    return exact + 2 * rounding * (roundJump(phase, speed) - roundJump(phase + exact / 2, speed));
  },
  triangle: (phase, speed, rounding): number => {
    const sinceTrough = wrapPhase(phase + 0.25);
    const exact = 1 - Math.abs(4 * sinceTrough - 2);
    if (rounding === 0) return exact;
    return (
      exact + 8 * rounding * (roundCorner(sinceTrough, speed) - roundCorner(wrapPhase(phase + 0.75), speed))
    );
  },
} satisfies Record<string, Waveform>;
