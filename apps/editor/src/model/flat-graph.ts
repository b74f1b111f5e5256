import {
  FORMAT_VERSION,
  formatLink,
  INNER_SEPARATOR,
  LIMITS,
  ownValue,
  type GraphDocument,
  type Link,
  type NodeEntry,
  type PortRef,
} from '@grainloom/core';
import { linksOf } from './edits.ts';
import { findOuterPort } from './interface-edits.ts';
import type { NodeTypes } from './node-types.ts';

/** The graph that runs in place of a node. A bypassed subgraph runs as one node. */
export const runningGraphOf = (entry: NodeEntry | undefined, types: NodeTypes): GraphDocument | undefined =>
  entry && !entry.bypass ? types.graphOf(entry) : undefined;

/** The links between real nodes that a link stands for, by their ids in the piece. `prefix` leads to its graph. */
export function flatLinks(graph: GraphDocument, types: NodeTypes, prefix: string, link: Link): Link[] {
  function endsOf(holder: GraphDocument, way: string, end: PortRef, side: 'inputs' | 'outputs'): PortRef[] {
    const inner = runningGraphOf(ownValue(holder.nodes, end.node), types);
    if (!inner) return [{ node: way + end.node, port: end.port }];
    const targets = findOuterPort(inner, side, end.port)?.targets ?? [];
    return targets.flatMap((target) => endsOf(inner, way + end.node + INNER_SEPARATOR, target, side));
  }
  const targets = endsOf(graph, prefix, link.to, 'inputs');
  return endsOf(graph, prefix, link.from, 'outputs').flatMap((from) => targets.map((to) => ({ from, to })));
}

/**
 * The nodes and links of a piece with its subgraphs opened out. It shows what flows where, and is not for playing.
 * Undefined for a piece that is past the limit on nodes.
 */
export function flatGraph(root: GraphDocument, types: NodeTypes): GraphDocument | undefined {
  let count = 0;
  const nodes = new Map<string, NodeEntry>();
  const links: Link[][] = [];
  function open(graph: GraphDocument, prefix: string): void {
    for (const [id, entry] of Object.entries(graph.nodes)) {
      if (++count > LIMITS.nodes) return;
      const inner = runningGraphOf(entry, types);
      if (inner) open(inner, prefix + id + INNER_SEPARATOR);
      else nodes.set(prefix + id, entry);
    }
    for (const link of linksOf(graph)) links.push(flatLinks(graph, types, prefix, link));
  }
  open(root, '');
  if (count > LIMITS.nodes) return undefined;
  return { grainloom: FORMAT_VERSION, nodes: Object.fromEntries(nodes), links: links.flat().map(formatLink) };
}
