import {
  INNER_SEPARATOR,
  ownValue,
  parseLink,
  quote,
  quoteAll,
  SUBGRAPH_TYPE,
  type GraphDocument,
  type PortRef,
} from '@grainloom/core';
import { excerpt, insertGraph, topLeftOf } from './clipboard.ts';
import {
  changeNode,
  linksOf,
  putNode,
  redirectPorts,
  removeLinks,
  removeNodes,
  setExposed,
  setParam,
  unusedId,
  type Position,
} from './edits.ts';
import {
  findOuterPort,
  outerPortFor,
  outerPortsOf,
  sharesNames,
  showOutside,
  type InterfaceSide,
} from './interface-edits.ts';
import type { NodeTypes } from './node-types.ts';
import { adoptTimeline, moveTimedNodes } from './timed-edits.ts';

/** A changed document, and the nodes that are new in it. */
export interface Regrouped {
  readonly document: GraphDocument;
  readonly ids: readonly string[];
  /** What the user should be told. */
  readonly caveats?: readonly string[];
}

type Shown = ReadonlyMap<string, Position>;

/** The ports of these nodes that other nodes, or the document's own interface, make use of. */
function borderOf(
  document: GraphDocument,
  ids: readonly string[],
  types: NodeTypes,
): { side: InterfaceSide; inner: PortRef }[] {
  const isInside = ({ node }: PortRef): boolean => ids.includes(node);
  const crossing = linksOf(document)
    .filter(({ from, to }) => isInside(from) !== isInside(to))
    .map(({ from, to }) => ({ isOutput: isInside(from), inner: isInside(from) ? from : to }));
  const passedOn = outerPortsOf(document).flatMap(({ side, targets }) =>
    targets.filter(isInside).map((inner) => ({ isOutput: side === 'outputs', inner })),
  );
  return [...crossing, ...passedOn].map(({ isOutput, inner }) => {
    const isParam = ownValue(types.shapeOf(document.nodes[inner.node])?.params, inner.port);
    return { side: isOutput ? 'outputs' : isParam ? 'params' : 'inputs', inner };
  });
}

/** Moves nodes into a new subgraph. The output node stays outside, where it is heard. */
export function group(
  document: GraphDocument,
  selection: readonly string[],
  types: NodeTypes,
  shown: Shown,
): Regrouped {
  const ids = Object.keys(document.nodes).filter(
    (id) => selection.includes(id) && types.of(document.nodes[id])?.renders === undefined,
  );
  if (ids.length === 0) return { document, ids };
  const border = borderOf(document, ids, types);
  const graph = border.reduce(
    (shownSoFar, { side, inner }) => {
      const isAmbiguous = border.some(
        (other) =>
          sharesNames(other.side, side) && other.inner.port === inner.port && other.inner.node !== inner.node,
      );
      return showOutside(shownSoFar, side, inner, isAmbiguous);
    },
    { ...excerpt(document, ids, shown), interface: {} } as GraphDocument,
  );
  const id = unusedId(document, 'group');
  const outside = removeLinks(document, ({ from, to }) => ids.includes(from.node) && ids.includes(to.node));
  const linked = redirectPorts(outside, (end, side) => {
    const outer = outerPortFor(graph, side, end);
    return [outer ? { node: id, port: outer.name } : end];
  });
  const entry = { type: SUBGRAPH_TYPE, position: topLeftOf(graph), graph };
  const timed = moveTimedNodes(linked, new Map(ids.map((inner) => [inner, id + INNER_SEPARATOR + inner])));
  return { document: putNode(removeNodes(timed, ids), id, entry), ids: [id] };
}

/** The subgraph's graph as this node plays it: with the node's own values and switches, and with no output node. */
function asPlayed(document: GraphDocument, id: string, types: NodeTypes): GraphDocument | undefined {
  const entry = ownValue(document.nodes, id);
  const held = entry && types.graphOf(entry);
  if (!held) return undefined;
  const targetsOf = (name: string): readonly PortRef[] => findOuterPort(held, 'params', name)?.targets ?? [];
  let graph = held;
  for (const [name, value] of Object.entries(entry.params ?? {}))
    for (const { node, port } of targetsOf(name)) graph = setParam(graph, node, port, value);
  for (const target of entry.exposed?.flatMap(targetsOf) ?? []) graph = setExposed(graph, target, true);
  const senders = outerPortsOf(held).flatMap(({ side, targets }) => (side === 'outputs' ? targets : []));
  for (const { node } of entry.mute ? senders : []) graph = changeNode(graph, node, { mute: true });
  for (const node of entry.bypass ? Object.keys(held.nodes) : [])
    graph = changeNode(graph, node, { bypass: true });
  const outputs = Object.keys(held.nodes).filter(
    (inner) => types.of(held.nodes[inner])?.renders !== undefined,
  );
  return removeNodes(graph, outputs);
}

/** What does not stay as it was when a subgraph is replaced by its nodes. */
function caveatsOf(document: GraphDocument, id: string, graph: GraphDocument): string[] {
  const taken = Object.keys(graph.snapshots ?? {}).filter((name) => ownValue(document.snapshots, name));
  return [
    document.nodes[id].bypass &&
      `${quote(id)} was bypassed, so each of its nodes is now. That may sound different where cables ran side by side.`,
    taken.length > 0 &&
      `Snapshots of ${quote(id)} were left out, as their names are taken: ${quoteAll(taken)}. Undo, and rename the others first.`,
  ].filter((caveat) => typeof caveat === 'string');
}

/** Replaces a subgraph by its nodes. Any other node is left as it is. */
export function ungroup(document: GraphDocument, id: string, types: NodeTypes, shown: Shown): Regrouped {
  const graph = asPlayed(document, id, types);
  if (!graph) return { document, ids: [] };
  // The subgraph node goes last, so that its links are never taken for those of an inner node with its id.
  const inserted = insertGraph(document, graph, document.nodes[id].position ?? shown.get(id) ?? [0, 0]);
  const newIds = new Map(Object.keys(graph.nodes).map((inner, index) => [inner, inserted.ids[index]]));
  const linked = redirectPorts(inserted.document, (end, side) => {
    if (end.node !== id) return [end];
    return (findOuterPort(graph, side, end.port)?.targets ?? []).flatMap(({ node, port }) => {
      const newId = newIds.get(node);
      return newId === undefined ? [] : [{ node: newId, port }];
    });
  });
  const unreadable = (graph.links ?? []).filter((text) => !parseLink(text));
  const links = [...(linked.links ?? []), ...unreadable];
  const lifted = new Map([...newIds].map(([inner, newId]) => [id + INNER_SEPARATOR + inner, newId]));
  const timed = adoptTimeline(moveTimedNodes(linked, lifted), moveTimedNodes(graph, newIds));
  return {
    document: removeNodes({ ...timed, links }, [id]),
    ids: inserted.ids,
    caveats: caveatsOf(document, id, graph),
  };
}
