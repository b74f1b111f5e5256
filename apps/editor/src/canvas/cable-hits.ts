import type { Box, Link } from '@grainloom/core';
import { overlaps } from '../model/boxes.ts';
import type { Position } from '../model/edits.ts';
import type { Route } from './cable-routes.ts';

const STEP = 4;

/** Points along a line through these corners, at most a step apart. */
function pointsAlong(corners: readonly Position[]): Position[] {
  return corners.slice(1).flatMap(([x2, y2], index) => {
    const [x1, y1] = corners[index];
    const count = Math.ceil(Math.hypot(x2 - x1, y2 - y1) / STEP);
    return Array.from({ length: count }, (_, at): Position => [
      x1 + ((x2 - x1) * at) / count,
      y1 + ((y2 - y1) * at) / count,
    ]);
  });
}

/** The cables that pass through a box, the nearest to a point first. */
export function cablesThrough(routes: readonly Route[], box: Box, [x, y]: Position): Link[] {
  const distanceOf = (route: Route): number =>
    pointsAlong(route.corners())
      .filter((point) => overlaps(box, { x: point[0], y: point[1], width: 0, height: 0 }))
      .reduce((least, point) => Math.min(least, Math.hypot(point[0] - x, point[1] - y)), Infinity);
  return routes
    .filter(({ bounds }) => overlaps(bounds, box))
    .map((route) => ({ link: route.cable.link, distance: distanceOf(route) }))
    .filter(({ distance }) => distance < Infinity)
    .toSorted((a, b) => a.distance - b.distance)
    .map(({ link }) => link);
}

export function cableAt(routes: readonly Route[], [x, y]: Position, reach: number): Link | undefined {
  return cablesThrough(routes, { x: x - reach, y: y - reach, width: 2 * reach, height: 2 * reach }, [
    x,
    y,
  ]).at(0);
}
