import {
  formatLink,
  ownValue,
  parseLink,
  type GraphDocument,
  type Link,
  type NodeEntry,
  type PortRef,
} from '@grainloom/core';
import { mapTargets, type InterfaceSide } from './interface-edits.ts';
import { mapTimedParams, moveTimedNodes } from './timed-edits.ts';

// Every edit is a pure function from one document to the next. What it does not touch keeps its identity.

export type Position = readonly [x: number, y: number];

export type Settings = Pick<GraphDocument, 'title' | 'description' | 'seed' | 'sampleRate' | 'duration'>;

/** The links that can be read. The others stay in the document untouched. */
export function linksOf(document: GraphDocument): Link[] {
  return (document.links ?? []).flatMap((text) => parseLink(text) ?? []);
}

export const isSamePort = (a: PortRef, b: PortRef): boolean => a.node === b.node && a.port === b.port;

/** Returning undefined removes the link. */
function mapLinks(document: GraphDocument, change: (link: Link) => Link | undefined): GraphDocument {
  if (!document.links) return document;
  const links = document.links.flatMap((text) => {
    const link = parseLink(text);
    const changed = link && change(link);
    return changed === link ? text : changed ? formatLink(changed) : [];
  });
  const isSame =
    links.length === document.links.length && links.every((text, at) => text === document.links?.[at]);
  return isSame ? document : { ...document, links };
}

/** Replaces each port that a link, the interface, a snapshot or the timeline names by any number of others. */
export function redirectPorts(
  document: GraphDocument,
  change: (port: PortRef, side: InterfaceSide) => readonly PortRef[],
): GraphDocument {
  const links = document.links?.flatMap((text) => {
    const link = parseLink(text);
    if (!link) return text;
    const targets = change(link.to, 'inputs');
    return change(link.from, 'outputs').flatMap((from) => targets.map((to) => formatLink({ from, to })));
  });
  return mapTimedParams(mapTargets({ ...document, links }, change), (param) => change(param, 'params'));
}

export function removeLinks(document: GraphDocument, matches: (link: Link) => boolean): GraphDocument {
  return mapLinks(document, (link) => (matches(link) ? undefined : link));
}

export function unplug(document: GraphDocument, link: Link): GraphDocument {
  return removeLinks(document, (other) => formatLink(other) === formatLink(link));
}

export function addLink(document: GraphDocument, link: Link): GraphDocument {
  const text = formatLink(link);
  if (linksOf(document).some((other) => formatLink(other) === text)) return document;
  return { ...document, links: [...(document.links ?? []), text] };
}

/** For an input that takes one link. */
export function replaceLink(document: GraphDocument, link: Link): GraphDocument {
  const isOther = ({ from, to }: Link): boolean => isSamePort(to, link.to) && !isSamePort(from, link.from);
  return addLink(removeLinks(document, isOther), link);
}

/** `name`, or else `name2`, `name3`, … */
export function unusedId(document: GraphDocument, name: string): string {
  const stem = name.replace(/\d+$/, '') || 'node';
  let id = name;
  for (let number = 2; Object.hasOwn(document.nodes, id); number++) id = `${stem}${number}`;
  return id;
}

export function putNode(document: GraphDocument, id: string, entry: NodeEntry): GraphDocument {
  return { ...document, nodes: { ...document.nodes, [id]: entry } };
}

/** A field that is undefined is not saved. */
export function changeNode(document: GraphDocument, id: string, fields: Partial<NodeEntry>): GraphDocument {
  const entry = ownValue(document.nodes, id);
  return entry ? putNode(document, id, { ...entry, ...fields }) : document;
}

export function removeNodes(document: GraphDocument, ids: readonly string[]): GraphDocument {
  if (ids.length === 0) return document;
  const gone = new Set(ids);
  const nodes = Object.fromEntries(Object.entries(document.nodes).filter(([id]) => !gone.has(id)));
  const untimed = moveTimedNodes(document, new Map(ids.map((id) => [id, null])));
  const rest = mapTargets({ ...untimed, nodes }, (target) => (gone.has(target.node) ? [] : [target]));
  return removeLinks(rest, ({ from, to }) => gone.has(from.node) || gone.has(to.node));
}

/** The id seeds the node, so this re-rolls its random choices. */
export function renameNode(document: GraphDocument, id: string, newId: string): GraphDocument {
  if (id === newId) return document;
  const renamed = (port: PortRef): PortRef => (port.node === id ? { ...port, node: newId } : port);
  const nodes = Object.entries(document.nodes).map(([other, entry]) => [other === id ? newId : other, entry]);
  const timed = moveTimedNodes(document, new Map([[id, newId]]));
  const moved = mapTargets({ ...timed, nodes: Object.fromEntries(nodes) }, (target) => [renamed(target)]);
  return mapLinks(moved, (link) =>
    link.from.node === id || link.to.node === id ? { from: renamed(link.from), to: renamed(link.to) } : link,
  );
}

export function moveNodes(
  document: GraphDocument,
  positions: Iterable<readonly [string, Position]>,
): GraphDocument {
  const nodes = { ...document.nodes };
  let hasMoved = false;
  for (const [id, [x, y]] of positions) {
    const entry = ownValue(nodes, id);
    const position: Position = [Math.round(x), Math.round(y)];
    if (!entry || (entry.position?.[0] === position[0] && entry.position[1] === position[1])) continue;
    nodes[id] = { ...entry, position };
    hasMoved = true;
  }
  return hasMoved ? { ...document, nodes } : document;
}

/** Once an edit places one node or frame, all keep the place where they are shown, or the file would open rearranged. */
export function pinPositions(
  before: GraphDocument,
  after: GraphDocument,
  shown: ReadonlyMap<string, Position>,
): GraphDocument {
  const places = Object.entries(after.nodes).some(
    ([id, { position }]) => position && position !== ownValue(before.nodes, id)?.position,
  );
  return places || after.frames !== before.frames
    ? moveNodes(
        after,
        [...shown].filter(([id]) => !ownValue(after.nodes, id)?.position),
      )
    : after;
}

/** Undefined resets the parameter to its default. */
export function setParam(document: GraphDocument, id: string, name: string, value: unknown): GraphDocument {
  const typed = ownValue(document.nodes, id)?.params;
  if (ownValue(typed, name) === value) return document;
  const params = Object.entries({ ...typed, [name]: value }).filter(([, given]) => given !== undefined);
  return changeNode(document, id, { params: params.length > 0 ? Object.fromEntries(params) : undefined });
}

/** Shows a parameter as an input, or hides it and removes its links. */
export function setExposed(document: GraphDocument, port: PortRef, isExposed: boolean): GraphDocument {
  const others = ownValue(document.nodes, port.node)?.exposed?.filter((name) => name !== port.port) ?? [];
  const exposed = isExposed ? [...others, port.port] : others;
  const changed = changeNode(document, port.node, { exposed: exposed.length > 0 ? exposed : undefined });
  return isExposed ? changed : removeLinks(changed, ({ to }) => isSamePort(to, port));
}

export function changeSettings(document: GraphDocument, settings: Settings): GraphDocument {
  const isSame = Object.entries(settings).every(
    ([name, value]) => document[name as keyof Settings] === value,
  );
  return isSame ? document : { ...document, ...settings };
}
