import { ownValue, type Box, type GraphDocument } from '@grainloom/core';
import { contains } from './boxes.ts';
import { moveNodes, type Position } from './edits.ts';
import { boxOfFrame, changeFrame } from './frames.ts';
import { boxesOf, type Measure } from './placing.ts';

/** What is left of the space under a node that has grown, unless there was less. */
const LEAST_GAP = 12;

interface Stacked {
  readonly id: string;
  /** At the height that it had before. */
  readonly box: Box;
  top: number;
  bottom: number;
}

const bottomOf = ({ y, height }: Box): number => y + height;

/** Where something that lay below a node, at `level`, must now begin. */
const levelBelow = ({ box, bottom }: Stacked, level: number): number =>
  Math.max(level, bottom + Math.min(level - bottomOf(box), LEAST_GAP));

/** The old heights of the nodes that an edit has made taller. */
function heightsBefore(before: GraphDocument, after: GraphDocument, measure: Measure): Map<string, number> {
  const isRewired = before.links !== after.links || before.interface !== after.interface;
  const changed = Object.keys(after.nodes).filter((id) => {
    const old = ownValue(before.nodes, id);
    return old && (isRewired || old !== after.nodes[id]);
  });
  const [oldSizeOf, sizeOf] = [measure(before), measure(after)];
  const heights = changed.map((id) => [id, oldSizeOf(id).height] as const);
  return new Map(heights.filter(([id, height]) => height < sizeOf(id).height));
}

/**
 * Pushes down the nodes that a node would cover by growing, and lengthens the frames round them. Nodes with no
 * position are moved in `laidOut`, so that they still have none.
 */
export function makeRoom(
  before: GraphDocument,
  after: GraphDocument,
  laidOut: Map<string, Position>,
  measure: Measure,
): GraphDocument {
  const oldHeights = heightsBefore(before, after, measure);
  if (oldHeights.size === 0) return after;
  const nodes = [...boxesOf(after, measure, laidOut)].map(([id, box]): Stacked => ({
    id,
    box: { ...box, height: oldHeights.get(id) ?? box.height },
    top: box.y,
    bottom: bottomOf(box),
  }));
  const pushing: Stacked[] = [];
  for (const node of nodes.toSorted((a, b) => a.top - b.top)) {
    const { x, y, width } = node.box;
    const above = pushing.filter(
      ({ box }) => bottomOf(box) <= y && box.x < x + width && x < box.x + box.width,
    );
    const push = above.reduce((top, other) => Math.max(top, levelBelow(other, y)), y) - y;
    node.top += push;
    node.bottom += push;
    if (node.bottom > bottomOf(node.box)) pushing.push(node);
  }
  let result = after;
  for (const { id, box, top } of pushing.filter((node) => node.top > node.box.y)) {
    if (after.nodes[id].position) result = moveNodes(result, [[id, [box.x, top]]]);
    else laidOut.set(id, [box.x, top]);
  }
  for (const [index, frame] of (after.frames ?? []).entries()) {
    const box = boxOfFrame(frame);
    const held = pushing.filter((node) => contains(box, node.box));
    const bottom = Math.max(bottomOf(box), ...held.map((node) => levelBelow(node, bottomOf(box))));
    if (bottom > bottomOf(box)) result = changeFrame(result, index, { size: [box.width, bottom - box.y] });
  }
  return result;
}
