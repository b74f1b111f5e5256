import { sin } from '@grainloom/maths';
import { kaiserWindow } from '../kaiser.ts';

/** The frames to either side of an edge that it affects. */
export const REACH = 24;
export const POINTS_PER_FRAME = 256;
const POINTS = REACH * POINTS_PER_FRAME;
/** In cycles per frame. With the Kaiser window below, the filter is flat to 0.39 and closed from 0.5. */
const CUTOFF = 0.445;
const KAISER_BETA = 8;

function lowPassAt(point: number): number {
  const angle = (2 * Math.PI * CUTOFF * point) / POINTS_PER_FRAME;
  return (point === 0 ? 1 : sin(angle) / angle) * kaiserWindow(KAISER_BETA, point / POINTS);
}

/** For each point, the area under a curve from there to its end. It ends on two zeros, to interpolate between. */
function tailAreas(curve: Float64Array): Float64Array {
  const areas = new Float64Array(POINTS + 2);
  for (let point = POINTS - 1; point >= 0; point--) {
    areas[point] = areas[point + 1] + (curve[point] + curve[point + 1]) / (2 * POINTS_PER_FRAME);
  }
  return areas;
}

export type Edge = 'jump' | 'corner';

/**
 * What a low-pass filter adds, by the distance from an edge. It adds this before a unit jump and takes it away after;
 * to a unit change of slope it adds it on both sides.
 */
export function edgeTable(edge: Edge): Float64Array {
  const areas = tailAreas(new Float64Array(POINTS + 1).map((_, point) => lowPassAt(point)));
  const jump = areas.map((area) => area / (2 * areas[0]));
  return edge === 'jump' ? jump : tailAreas(jump);
}
