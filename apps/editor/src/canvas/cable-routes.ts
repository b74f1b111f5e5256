import type { Box } from '@grainloom/core';
import type { Position } from '../model/edits.ts';
import { clamp } from '../ui/clamp.ts';
import { boundsOf, grown } from '../model/boxes.ts';
import { pointOf, type Cable } from './scene.ts';

const CLEARANCE = 18;
const LANES = 4;
const LANE_WIDTH = 6;
const BEND_RADIUS = 16;
const CURVE_PIECES = 24;

export interface Route {
  readonly cable: Cable;
  readonly path: Path2D;
  readonly bounds: Box;
  /** Those of a line of straight pieces that keeps close to the path. */
  readonly corners: () => readonly Position[];
}

const pullOf = ([x1, y1]: Position, [x2, y2]: Position): number =>
  Math.max(Math.abs(x2 - x1) / 2, Math.min(Math.abs(y2 - y1) / 4, 44));

function cornersOfCurve([x1, y1]: Position, [x2, y2]: Position): Position[] {
  const pull = pullOf([x1, y1], [x2, y2]);
  return Array.from({ length: CURVE_PIECES + 1 }, (_, piece) => {
    const t = piece / CURVE_PIECES;
    const eased = t * t * (3 - 2 * t);
    return [x1 + (x2 - x1) * eased + 3 * pull * t * (1 - t) * (1 - 2 * t), y1 + (y2 - y1) * eased];
  });
}

export function curveBetween([x1, y1]: Position, [x2, y2]: Position): Path2D {
  const pull = pullOf([x1, y1], [x2, y2]);
  const path = new Path2D();
  path.moveTo(x1, y1);
  path.bezierCurveTo(x1 + pull, y1, x2 - pull, y2, x2, y2);
  return path;
}

/** The height nearest to `wanted` at which a level line from `left` to `right` passes clear of every box. */
function clearLevel(wanted: number, left: number, right: number, boxes: readonly Box[]): number {
  const inTheWay = boxes.filter(({ x, width }) => x < right && x + width > left).sort((a, b) => a.y - b.y);
  const levels: number[] = [];
  let floor = -Infinity;
  for (const { y, height } of [...inTheWay, { y: Infinity, height: 0 }]) {
    const [top, bottom] = [floor + CLEARANCE, y - CLEARANCE];
    const inset = Math.min((bottom - top) / 2, (LANES * LANE_WIDTH) / 2);
    if (top <= bottom) levels.push(clamp(wanted, top + inset, bottom - inset));
    floor = Math.max(floor, y + height);
  }
  return levels.reduce((best, level) => (Math.abs(level - wanted) < Math.abs(best - wanted) ? level : best));
}

function roundedPath(points: readonly Position[]): Path2D {
  const path = new Path2D();
  path.moveTo(...points[0]);
  for (let at = 1; at < points.length - 1; at++) {
    const [before, [x, y], after] = [points[at - 1], points[at], points[at + 1]];
    const rise = Math.abs(before[1] - y) + Math.abs(after[1] - y);
    const run = Math.abs(before[0] - x) + Math.abs(after[0] - x);
    path.arcTo(x, y, ...after, Math.min(BEND_RADIUS, rise / 2, run));
  }
  path.lineTo(...points[points.length - 1]);
  return path;
}

/** A cable that runs backwards goes round the nodes, in a lane that it shares with others from its output. */
function detour(from: Position, to: Position, lane: number, boxes: readonly Box[]): Position[] {
  const shift = lane * LANE_WIDTH;
  const [right, left] = [from[0] + 14 + shift * 0.7, to[0] - 14 - shift * 0.7];
  const level =
    clearLevel((from[1] + to[1]) / 2, left, right, boxes) + shift - ((LANES - 1) * LANE_WIDTH) / 2;
  return [from, [right, from[1]], [right, level], [left, level], [left, to[1]], to];
}

export function routeCables(cables: readonly Cable[], boxes: readonly Box[]): Route[] {
  const lanes = new Map<Cable['from']['port'], number>();
  return cables.map((cable) => {
    const [from, to] = [pointOf(cable.from), pointOf(cable.to)];
    const isBackwards = to[0] < from[0] - CLEARANCE;
    if (isBackwards && !lanes.has(cable.from.port)) lanes.set(cable.from.port, lanes.size % LANES);
    const points = isBackwards ? detour(from, to, lanes.get(cable.from.port) ?? 0, boxes) : [from, to];
    const bounds = grown(boundsOf(points.map(([x, y]) => ({ x, y, width: 0, height: 0 }))), CLEARANCE);
    if (isBackwards) return { cable, bounds, path: roundedPath(points), corners: () => points };
    return { cable, bounds, path: curveBetween(from, to), corners: () => cornersOfCurve(from, to) };
  });
}
