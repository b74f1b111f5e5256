import {
  defaultOf,
  formatPortRef,
  INNER_SEPARATOR,
  isSameValue,
  ownValue,
  parsePortRef,
  Ramp,
  readParam,
  type GraphDocument,
  type NodeEntry,
  type ParamSettings,
  type ParamSpec,
  type PortRef,
} from '@grainloom/core';
import { changeNode, isSamePort, linksOf, setParam } from '../model/edits.ts';
import { outerPortFor } from '../model/interface-edits.ts';
import type { NodeTypes } from '../model/node-types.ts';

type Types = Pick<NodeTypes, 'of' | 'shapeOf'>;

type PortValue = readonly [PortRef, unknown];

const SLIDER_DIGITS = 5;

/** The subgraph node that holds an id such as `echo/delay`, and the id inside it. */
function holderOf({ nodes }: GraphDocument, node: string): [string, GraphDocument, string] | undefined {
  const id = Object.keys(nodes).find((each) => nodes[each].graph && node.startsWith(each + INNER_SEPARATOR));
  return id === undefined ? undefined : [id, nodes[id].graph as GraphDocument, node.slice(id.length + 1)];
}

function entryOf(document: GraphDocument, node: string): NodeEntry | undefined {
  const [, graph, inner = ''] = holderOf(document, node) ?? [];
  return ownValue(document.nodes, node) ?? (graph && entryOf(graph, inner));
}

function setWithin(document: GraphDocument, { node, port }: PortRef, value: unknown): GraphDocument {
  const holder = Object.hasOwn(document.nodes, node) ? undefined : holderOf(document, node);
  if (!holder) return setParam(document, node, port, value);
  const [id, graph, inner] = holder;
  return changeNode(document, id, { graph: setWithin(graph, { node: inner, port }, value) });
}

/** A parameter such as `echo/delay.time`, unless it is in a subgraph's file. */
export function findParam(
  document: GraphDocument,
  types: Types,
  name: string,
): { spec: ParamSpec; value: unknown } | undefined {
  const target = parsePortRef(name);
  const entry = target && entryOf(document, target.node);
  const spec = entry && ownValue(types.shapeOf(entry)?.params, target.port);
  return spec && { spec, value: ownValue(entry.params, target.port) ?? defaultOf(spec) };
}

function isValid(spec: ParamSpec, value: unknown): boolean {
  try {
    readParam(spec, value);
    return true;
  } catch {
    return false;
  }
}

/** The values inside an inline subgraph, except those that its interface sets or links, and its unheard output node's. */
function valuesInside(graph: GraphDocument, types: Types): PortValue[] {
  const ids = Object.keys(graph.nodes).filter((id) => types.of(graph.nodes[id])?.renders === undefined);
  return settableValues(graph, types, ids).filter(([port]) => !outerPortFor(graph, 'params', port));
}

function settableValues(document: GraphDocument, types: Types, ids: readonly string[]): PortValue[] {
  const links = linksOf(document);
  return ids.flatMap((node) => {
    const entry = document.nodes[node];
    const own = Object.entries(types.shapeOf(entry)?.params ?? {}).flatMap(([port, spec]): PortValue[] => {
      const value = ownValue(entry.params, port) ?? defaultOf(spec);
      const isFixed = spec.kind === 'file' || port === types.of(entry)?.numbered?.count;
      const isLinked = links.some(({ to }) => isSamePort(to, { node, port }));
      return isFixed || isLinked || !isValid(spec, value) ? [] : [[{ node, port }, value]];
    });
    const inner = (entry.graph ? valuesInside(entry.graph, types) : []).map(([port, value]): PortValue => [
      { ...port, node: node + INNER_SEPARATOR + port.node },
      value,
    ]);
    return [...own, ...inner];
  });
}

/**
 * Every value of these nodes, and of the nodes grouped in them, that a timeline could set, except file names.
 * Defaults are included, or recalling the snapshot would not restore them.
 */
export function valuesOf(document: GraphDocument, types: Types, ids: readonly string[]): ParamSettings {
  return Object.fromEntries(
    settableValues(document, types, ids).map(([port, value]) => [formatPortRef(port), value]),
  );
}

/** Whether a timeline entry at this time can recall the snapshot. After a change of graph, only that graph's can be. */
export function canRecallAt(document: GraphDocument, name: string, seconds: number): boolean {
  const changes = (document.timeline ?? []).filter(({ at, graph }) => graph && at <= seconds);
  const graph = changes.toSorted((a, b) => a.at - b.at).at(-1)?.graph ?? document;
  return ownValue(graph.snapshots, name) !== undefined;
}

/** Types the values into their nodes. A value that a node already has is left as it is written. */
export function withValues(document: GraphDocument, types: Types, values: ParamSettings): GraphDocument {
  return Object.entries(values).reduce((changed, [name, value]) => {
    const [target, found] = [parsePortRef(name), findParam(changed, types, name)];
    return target && found && !isSameValue(found.value, value) ? setWithin(changed, target, value) : changed;
  }, document);
}

/** Part of the way from one snapshot to another, as a glide would go. What cannot travel changes halfway. */
export function blend(
  document: GraphDocument,
  types: Types,
  [first, second]: readonly ParamSettings[],
  share: number,
): ParamSettings {
  const values = Object.keys({ ...first, ...second }).flatMap((name) => {
    const found = findParam(document, types, name);
    if (!found) return [];
    const { spec } = found;
    const [from, to] = [first, second].map((each) => ownValue(each, name) ?? found.value);
    const travels =
      share > 0 && share < 1 && !isSameValue(from, to) && isValid(spec, from) && isValid(spec, to);
    const ramp = travels ? Ramp.between(spec, readParam(spec, from), readParam(spec, to), 0, 1) : undefined;
    const value = ramp?.valueAt(share) ?? (share < 0.5 ? from : to);
    const short = ramp && typeof value === 'number' ? Number(value.toPrecision(SLIDER_DIGITS)) : value;
    return [[name, isValid(spec, short) ? short : value] as const];
  });
  return Object.fromEntries(values);
}

export const putSnapshot = (document: GraphDocument, name: string, values: ParamSettings): GraphDocument => ({
  ...document,
  snapshots: { ...document.snapshots, [name]: values },
});

/** A to Z, and then A2, B2, … */
export function unusedSnapshotName({ snapshots }: GraphDocument): string {
  for (let count = 0; ; count++) {
    const name = String.fromCodePoint(65 + (count % 26)) + (count < 26 ? '' : 1 + Math.floor(count / 26));
    if (!ownValue(snapshots, name)) return name;
  }
}

/** With no new name, the snapshot is deleted, and so are the timeline entries that recall it. */
export function renameSnapshot(
  document: GraphDocument,
  name: string,
  newName: string | undefined,
): GraphDocument {
  const renamed = ({ snapshots }: GraphDocument): GraphDocument['snapshots'] => {
    const kept = Object.entries(snapshots ?? {}).flatMap(([each, values]) =>
      each !== name ? [[each, values] as const] : newName === undefined ? [] : [[newName, values] as const],
    );
    return kept.length > 0 ? Object.fromEntries(kept) : undefined;
  };
  const timeline = document.timeline?.flatMap((entry) => {
    // The entries after a change of graph recall the snapshots of that graph.
    if (entry.graph) return [{ ...entry, graph: { ...entry.graph, snapshots: renamed(entry.graph) } }];
    if (entry.snapshot !== name) return [entry];
    return newName === undefined ? [] : [{ ...entry, snapshot: newName }];
  });
  return { ...document, snapshots: renamed(document), timeline: timeline?.length ? timeline : undefined };
}
