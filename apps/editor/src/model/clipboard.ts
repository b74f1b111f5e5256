import { formatLink, FORMAT_VERSION, type Box, type GraphDocument } from '@grainloom/core';
import { contains, overlaps } from './boxes.ts';
import { addLink, linksOf, putNode, unusedId, type Position } from './edits.ts';
import { addFrames, boxOfFrame, shiftedFrame } from './frames.ts';

/** Some of a graph's nodes by their ids, and some of its frames by their indices. */
export interface Part {
  readonly ids: readonly string[];
  readonly frames: readonly number[];
}

/** A picked frame with all that lies in it, or else the selected nodes. Several nodes bring the frames that they fill. */
export function partToCopy(
  document: GraphDocument,
  boxes: ReadonlyMap<string, Box>,
  selection: readonly string[],
  picked: number | undefined,
): Part {
  const frames = (document.frames ?? []).map(boxOfFrame);
  const nodesIn = (frame: Box): string[] =>
    [...boxes].flatMap(([id, box]) => (overlaps(frame, box) ? id : []));
  const within = (holders: readonly Box[]): number[] =>
    frames.flatMap((frame, index) => (holders.some((holder) => contains(holder, frame)) ? index : []));
  if (picked !== undefined) return { ids: nodesIn(frames[picked]), frames: within([frames[picked]]) };
  if (selection.length < 2) return { ids: selection, frames: [] };
  const selected = new Set(selection);
  const isFilled = (frame: Box): boolean => {
    const held = nodesIn(frame);
    return held.length > 0 ? held.every((id) => selected.has(id)) : selected.size === boxes.size;
  };
  return { ids: selection, frames: within(frames.filter(isFilled)) };
}

/** The nodes, with the links among them, as a graph of their own. That is what the clipboard holds. */
export function excerpt(
  document: GraphDocument,
  ids: readonly string[],
  shown: ReadonlyMap<string, Position>,
): GraphDocument {
  const nodes = ids.map((id) => [
    id,
    { ...document.nodes[id], position: document.nodes[id].position ?? shown.get(id) },
  ]);
  const links = linksOf(document).filter(({ from, to }) => ids.includes(from.node) && ids.includes(to.node));
  return { grainloom: FORMAT_VERSION, nodes: Object.fromEntries(nodes), links: links.map(formatLink) };
}

export function topLeftOf(graph: GraphDocument): Position {
  const placed = [...Object.values(graph.nodes), ...(graph.frames ?? [])];
  const positions = placed.flatMap(({ position }) => (position ? [position] : []));
  if (positions.length === 0) return [0, 0];
  return [Math.min(...positions.map(([x]) => x)), Math.min(...positions.map(([, y]) => y))];
}

/** Adds a graph's nodes under unused ids, and its frames, with its top left corner at `at`. */
export function insertGraph(
  document: GraphDocument,
  graph: GraphDocument,
  at: Position,
): { document: GraphDocument; ids: string[] } {
  const [left, top] = topLeftOf(graph);
  const newIds = new Map<string, string>();
  let result = document;
  for (const [id, entry] of Object.entries(graph.nodes)) {
    const newId = unusedId(result, id);
    const position: Position | undefined = entry.position && [
      Math.round(entry.position[0] - left + at[0]),
      Math.round(entry.position[1] - top + at[1]),
    ];
    result = putNode(result, newId, { ...entry, position });
    newIds.set(id, newId);
  }
  for (const { from, to } of linksOf(graph)) {
    const [source, target] = [newIds.get(from.node), newIds.get(to.node)];
    if (source === undefined || target === undefined) continue;
    result = addLink(result, { from: { ...from, node: source }, to: { ...to, node: target } });
  }
  const frames = (graph.frames ?? []).map((frame) => shiftedFrame(frame, at[0] - left, at[1] - top));
  return { document: addFrames(result, frames), ids: [...newIds.values()] };
}
