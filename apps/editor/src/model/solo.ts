import {
  formatLink,
  ownValue,
  parseLink,
  type GraphDocument,
  type Link,
  type NodeEntry,
} from '@grainloom/core';
import { changeNode, linksOf } from './edits.ts';
import { inputsAlike, reached, shapeIn } from './flow.ts';
import type { Path } from './levels.ts';
import type { NodeTypes } from './node-types.ts';

const SILENCER: NodeEntry = { type: 'signal.gain', mute: true };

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

/** Silences whatever is mixed with the sound of these nodes on its way out. What feeds or controls them plays on. */
function soloAmong(document: GraphDocument, types: NodeTypes, ids: readonly string[]): GraphDocument {
  const links = linksOf(document);
  const carrying = reached(links, ids, 'downstream');
  const feeding = reached(links, ids, 'upstream');
  const meetings = new Set(
    links
      .filter(({ from }) => carrying.has(from.node))
      .flatMap(({ to }) => inputsAlike(document, types, to).map((port) => `${to.node}.${port}`)),
  );
  return silenceLinks(document, types, ({ from, to }) => {
    const isMixed =
      meetings.has(`${to.node}.${to.port}`) || types.of(document.nodes[to.node])?.renders === to.port;
    return isMixed && !carrying.has(from.node) && !feeding.has(to.node);
  });
}

/** The graph in which only these nodes are heard. Each is given by the path that ends in its id. */
export function withSolo(document: GraphDocument, types: NodeTypes, solos: readonly Path[]): GraphDocument {
  if (solos.length === 0) return document;
  const ids = [...new Set(solos.map(([id]) => id))];
  let result = document;
  for (const id of ids) {
    const paths = solos.filter((path) => path[0] === id);
    const entry = ownValue(document.nodes, id);
    const inner = entry && types.graphOf(entry);
    if (!inner || paths.some((path) => path.length === 1)) continue;
    const graph = withSolo(
      inner,
      types,
      paths.map((path) => path.slice(1)),
    );
    result = changeNode(result, id, { graph, file: undefined });
  }
  return soloAmong(result, types, ids);
}
