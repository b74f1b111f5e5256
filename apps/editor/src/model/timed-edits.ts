import {
  formatPortRef,
  INNER_SEPARATOR,
  ownValue,
  parsePortRef,
  type GraphDocument,
  type PortRef,
  type TimelineEntry,
} from '@grainloom/core';

// Snapshots, the timeline and MIDI knobs name parameters, and must follow the nodes that have them.

type Change = (param: PortRef) => readonly PortRef[];

function mapSettings<T>(values: Readonly<Record<string, T>>, change: Change): Readonly<Record<string, T>> {
  const changed = Object.entries(values).flatMap(([name, value]) => {
    const param = parsePortRef(name);
    return (param ? change(param).map(formatPortRef) : [name]).map((newName) => [newName, value] as const);
  });
  const names = Object.keys(values);
  const isSame = changed.length === names.length && changed.every(([name], at) => name === names[at]);
  return isSame ? values : Object.fromEntries(changed);
}

/** Replaces each parameter that is named by any number of others. An entry with nothing left to set goes. */
export function mapTimedParams(document: GraphDocument, change: Change): GraphDocument {
  const midi = document.midi && mapSettings(document.midi, change);
  let result = midi === document.midi ? document : { ...document, midi };
  for (const [name, values] of Object.entries(document.snapshots ?? {})) {
    const changed = mapSettings(values, change);
    if (changed !== values) result = { ...result, snapshots: { ...result.snapshots, [name]: changed } };
  }
  const { timeline = [] } = document;
  // The entries after a change of graph name the nodes of that graph.
  const last = timeline.reduce((time, { at, graph }) => (graph ? Math.min(time, at) : time), Infinity);
  const firstGraph = timeline.findIndex(({ at, graph }) => graph && at === last);
  const entries = timeline.flatMap((entry, index) => {
    const isLater = entry.at > last || (entry.at === last && index > firstGraph);
    const set = entry.set && !isLater ? mapSettings(entry.set, change) : entry.set;
    if (!set || set === entry.set) return [entry];
    return Object.keys(set).length > 0 ? [{ ...entry, set }] : [];
  });
  const isSame = entries.length === timeline.length && entries.every((entry, at) => entry === timeline[at]);
  return isSame ? result : { ...result, timeline: entries };
}

/** Takes these parameters out of the snapshots, the timeline and the MIDI knobs. `prefix` leads to their subgraph. */
export function forgetTimedParams(
  document: GraphDocument,
  params: readonly PortRef[],
  prefix = '',
): GraphDocument {
  if (params.length === 0) return document;
  const names = new Set(params.map((param) => prefix + formatPortRef(param)));
  return mapTimedParams(document, (param) => (names.has(formatPortRef(param)) ? [] : [param]));
}

/** Follows nodes to their new ids, and with them all that is inside them. Null stands for a node that is gone. */
export function moveTimedNodes(
  document: GraphDocument,
  newIds: ReadonlyMap<string, string | null>,
): GraphDocument {
  return mapTimedParams(document, (param) => {
    const id = Object.hasOwn(document.nodes, param.node)
      ? param.node
      : [...newIds.keys()].find(
          (each) => each === param.node || param.node.startsWith(each + INNER_SEPARATOR),
        );
    const newId = id === undefined ? undefined : newIds.get(id);
    if (id === undefined || newId === undefined) return [param];
    return newId === null ? [] : [{ ...param, node: newId + param.node.slice(id.length) }];
  });
}

/** Adds what a subgraph's own timeline does, and those of its snapshots whose names are free. */
export function adoptTimeline(document: GraphDocument, inner: GraphDocument): GraphDocument {
  const adopted = (inner.timeline ?? []).flatMap(({ snapshot, ...entry }): TimelineEntry[] => {
    const set = snapshot === undefined ? entry.set : ownValue(inner.snapshots, snapshot);
    return set ? [{ ...entry, set }] : [];
  });
  return {
    ...document,
    ...(inner.snapshots && { snapshots: { ...inner.snapshots, ...document.snapshots } }),
    ...(adopted.length > 0 && { timeline: [...adopted, ...(document.timeline ?? [])] }),
  };
}

/** The type of each node by its id, with those of inline subgraphs. */
function typesById({ nodes }: GraphDocument, prefix: string): [string, string][] {
  return Object.entries(nodes).flatMap(([id, { type, graph }]) => [
    [prefix + id, type] as [string, string],
    ...(graph ? typesById(graph, prefix + id + INNER_SEPARATOR) : []),
  ]);
}

/**
 * Follows an edit inside a subgraph node. A node that has vanished counts as renamed or regrouped if there is just one
 * new node of its type, or one of its type and name. Otherwise it counts as deleted.
 */
export function followInside(
  outer: GraphDocument,
  id: string,
  before: GraphDocument,
  after: GraphDocument,
): GraphDocument {
  if (!outer.snapshots && !outer.timeline && !outer.midi) return outer;
  const [old, now] = [before, after].map((graph) => new Map(typesById(graph, id + INNER_SEPARATOR)));
  const ownName = (node: string): string => node.slice(node.lastIndexOf(INNER_SEPARATOR));
  return mapTimedParams(outer, (param) => {
    if (!old.has(param.node) || now.has(param.node)) return [param];
    const heirs = [...now.keys()].filter((node) => !old.has(node) && now.get(node) === old.get(param.node));
    const heir = heirs.length === 1 ? heirs[0] : heirs.find((node) => ownName(node) === ownName(param.node));
    return heir === undefined ? [] : [{ ...param, node: heir }];
  });
}
