import { formatLink, FORMAT_VERSION, type GraphDocument } from '@grainloom/core';
import { addLink, linksOf, putNode, unusedId, type Position } from './edits.ts';
import { addFrames, shiftedFrame } from './frames.ts';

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
  const positions = Object.values(graph.nodes).flatMap(({ position }) => (position ? [position] : []));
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
