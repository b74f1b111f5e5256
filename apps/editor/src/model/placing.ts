import { ownValue, type Box, type GraphDocument, type GraphFrame } from '@grainloom/core';
import { boundsOf, contains, grown, overlaps, type Size } from './boxes.ts';
import { moveNodes, type Position } from './edits.ts';
import { boxOfFrame, shiftedFrame } from './frames.ts';

/** A node that has to move aside leaves this much room for cables. */
const GAP = 24;

/** How large the nodes of a document are drawn. */
export type Measure = (document: GraphDocument) => (id: string) => Size;

/** The top edge nearest to its own at which the box is clear of all the others. */
function freeLevel(box: Box, taken: readonly Box[]): number {
  const inTheWay = taken.filter(({ x, width }) => x < box.x + box.width && box.x < x + width);
  let [above, below] = [box.y, box.y];
  for (const other of inTheWay.toSorted((a, b) => a.y - b.y))
    if (overlaps({ ...box, y: below }, other)) below = other.y + other.height;
  for (const other of inTheWay.toSorted((a, b) => b.y + b.height - a.y - a.height))
    if (overlaps({ ...box, y: above }, other)) above = other.y - box.height;
  return below - box.y <= box.y - above ? below : above;
}

/** The corner nearest to its own at which the box keeps its distance from all the others. */
export function freePlace(box: Box, others: readonly Box[]): Position {
  const taken = others.map((other) => grown(other, GAP));
  const columns = [box.x, ...taken.flatMap(({ x, width }) => [x + width, x - box.width])];
  let best: Position = [box.x, box.y];
  let least = Infinity;
  for (const x of columns.toSorted((a, b) => Math.abs(a - box.x) - Math.abs(b - box.x))) {
    if (Math.abs(x - box.x) >= least) break;
    const y = freeLevel({ ...box, x }, taken);
    const distance = Math.hypot(x - box.x, y - box.y);
    if (distance < least) [best, least] = [[x, y], distance];
  }
  return best;
}

/** The box of each node that has a place, be it its own or one in `laidOut`. */
export function boxesOf(
  document: GraphDocument,
  measure: Measure,
  laidOut?: ReadonlyMap<string, Position>,
): Map<string, Box> {
  const sizeOf = measure(document);
  return new Map(
    Object.entries(document.nodes).flatMap(([id, { position = laidOut?.get(id) }]) =>
      position ? [[id, { ...sizeOf(id), x: position[0], y: position[1] }]] : [],
    ),
  );
}

/** Moves these nodes and frames, as one block, to the nearest free place if they cover any others. */
export function moveClear(
  document: GraphDocument,
  ids: readonly string[],
  measure: Measure,
  frames: readonly GraphFrame[] = [],
): GraphDocument {
  if (ids.length === 0) return document;
  const boxes = [...boxesOf(document, measure)].map(([id, box]) => ({ ...box, id }));
  const moving = boxes.filter(({ id }) => ids.includes(id));
  const parts = [...moving, ...frames.map(boxOfFrame)];
  const block = boundsOf(parts);
  // A node may go into any frame, but a frame only into one that has room for all of it.
  const otherFrames =
    frames.length > 0 ? (document.frames ?? []).filter((frame) => !frames.includes(frame)) : [];
  const others = [
    ...boxes.filter(({ id }) => !ids.includes(id)),
    ...otherFrames.map(boxOfFrame).filter((box) => !contains(box, block)),
  ];
  if (!parts.some((box) => others.some((other) => overlaps(box, other)))) return document;
  const [left, top] = freePlace(block, others);
  const shifted = (frame: GraphFrame): GraphFrame =>
    frames.includes(frame) ? shiftedFrame(frame, left - block.x, top - block.y) : frame;
  return moveNodes(
    frames.length > 0 ? { ...document, frames: document.frames?.map(shifted) } : document,
    moving.map(({ id, x, y }) => [id, [x + left - block.x, y + top - block.y]]),
  );
}

/** The nodes that an edit has added. One that was only renamed still has its entry. */
export function addedNodes(before: GraphDocument, after: GraphDocument): string[] {
  const ids = Object.keys(after.nodes).filter((id) => !ownValue(before.nodes, id));
  return ids.filter((id) => !Object.values(before.nodes).includes(after.nodes[id]));
}
