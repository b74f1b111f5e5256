import {
  defaultOf,
  formatLink,
  ownValue,
  parseLink,
  type GraphDocument,
  type Link,
  type NodeEntry,
} from '@grainloom/core';
import { changeNode, linksOf } from './edits.ts';
import { flatGraph, flatLinks, runningGraphOf } from './flat-graph.ts';
import { inputsAlike, reached, shapeIn } from './flow.ts';
import { controlsIn } from './formula-terms.ts';
import { prefixOf, type Path } from './levels.ts';
import type { NodeTypes } from './node-types.ts';

const SILENCER: NodeEntry = { type: 'signal.gain', mute: true };
/** Its formula decides which of its inputs are mixed. */
const FORMULA_TYPE = 'signal.expr';

/**
 * A signal is led through a muted node and not cut, so that it fades, and the piece keeps its channels and its length.
 * Events are cut.
 */
export function silenceLinks(
  document: GraphDocument,
  types: NodeTypes,
  matches: (link: Link) => boolean,
): GraphDocument {
  const nodes = { ...document.nodes };
  const links = document.links?.flatMap((text) => {
    const link = parseLink(text);
    const kind = link && ownValue(shapeIn(document, types, link.to.node)?.inputs, link.to.port)?.type.kind;
    if (!link || kind === undefined || kind === 'value' || !matches(link)) return text;
    if (kind !== 'signal') return [];
    const node = `(silenced ${link.from.node}.${link.from.port})`;
    nodes[node] = SILENCER;
    return [
      formatLink({ from: link.from, to: { node, port: 'in' } }),
      formatLink({ from: { node, port: 'out' }, to: link.to }),
    ];
  });
  return { ...document, nodes, links: links && [...new Set(links)] };
}

/** The inputs of a node whose sound is added to what arrives at these inputs. */
function inputsMixedWith(flat: GraphDocument, types: NodeTypes, node: string, ports: Set<string>): string[] {
  const entry = ownValue(flat.nodes, node);
  if (entry?.type !== FORMULA_TYPE)
    return [...ports].flatMap((port) => inputsAlike(flat, types, { node, port }));
  const shape = types.shapeOf(entry);
  const formula = entry.params?.expression ?? (shape && defaultOf(shape.params.expression));
  const controls = controlsIn(typeof formula === 'string' ? formula : '', ports);
  return Object.keys(shape?.inputs ?? {}).filter((port) => ports.has(port) || !controls.has(port));
}

/** Returns a test of the flat links that one link stands for: whether it adds other sound to that of the solos. */
function rivalsOf(flat: GraphDocument, types: NodeTypes, solos: readonly Path[]): (links: Link[]) => boolean {
  const prefixes = solos.map(prefixOf);
  // A solo inside a bypassed subgraph counts for that subgraph.
  const ids = Object.keys(flat.nodes).filter((id) =>
    prefixes.some((prefix) => prefixOf([id]).startsWith(prefix) || prefix.startsWith(prefixOf([id]))),
  );
  const links = linksOf(flat);
  const carrying = reached(links, ids, 'downstream');
  const feeding = reached(links, ids, 'upstream');
  const arrivals = new Map<string, Set<string>>();
  for (const { from, to } of links)
    if (carrying.has(from.node))
      arrivals.set(to.node, (arrivals.get(to.node) ?? new Set<string>()).add(to.port));
  const mixed = new Map(
    [...arrivals].map(([node, ports]) => [node, inputsMixedWith(flat, types, node, ports)]),
  );
  const isMixed = ({ to }: Link): boolean => {
    const entry = ownValue(flat.nodes, to.node);
    return mixed.get(to.node)?.includes(to.port) || (entry && types.of(entry)?.renders) === to.port;
  };
  return (parts) =>
    parts.some(isMixed) && !parts.some(({ from, to }) => carrying.has(from.node) || feeding.has(to.node));
}

/**
 * Silences whatever is mixed with the sound of these nodes on its way out. What feeds or controls them plays on.
 * Each is given by the path that ends in its id.
 */
export function withSolo(root: GraphDocument, types: NodeTypes, solos: readonly Path[]): GraphDocument {
  const flat = solos.length > 0 ? flatGraph(root, types) : undefined;
  if (!flat) return root;
  const isRival = rivalsOf(flat, types, solos);
  function silenceWithin(graph: GraphDocument, prefix: string): GraphDocument {
    const matches = (link: Link): boolean => isRival(flatLinks(graph, types, prefix, link));
    let result = linksOf(graph).some(matches) ? silenceLinks(graph, types, matches) : graph;
    for (const [id, entry] of Object.entries(graph.nodes)) {
      const held = runningGraphOf(entry, types);
      const silenced = held && silenceWithin(held, prefix + prefixOf([id]));
      if (silenced !== held) result = changeNode(result, id, { graph: silenced, file: undefined });
    }
    return result;
  }
  return silenceWithin(root, '');
}
