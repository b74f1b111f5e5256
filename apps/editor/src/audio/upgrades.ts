import {
  migratedParams,
  SettingsMigration,
  type Catalog,
  type GraphDocument,
  type NodeEntry,
} from '@grainloom/core';

/** A node's parameters for the current version of its type. */
export interface Upgrade extends Required<Pick<NodeEntry, 'version' | 'params'>> {
  /** The ids of the subgraphs that hold it, and then its own. */
  readonly path: readonly string[];
  /** Those of the graph that holds it, for the current versions of all its nodes. */
  readonly timed: Pick<GraphDocument, 'snapshots' | 'timeline'>;
}

function upgradeTimedValues(graph: GraphDocument, catalog: Catalog): Upgrade['timed'] {
  const { nodes, snapshots, timeline } = graph;
  const migration = new SettingsMigration(graph, (id) => catalog.find(nodes[id].type));
  // Later entries belong to a graph in the timeline, whose nodes keep their versions.
  const end = (timeline ?? []).reduce(
    (time, entry) => (entry.graph ? Math.min(time, entry.at) : time),
    Infinity,
  );
  const upgraded = Object.entries(snapshots ?? {}).map(
    ([name, values]) => [name, migration.apply(values)] as const,
  );
  return {
    ...(snapshots && { snapshots: Object.fromEntries(upgraded) }),
    ...(timeline && {
      timeline: timeline.map((entry) =>
        entry.set && !entry.live && entry.at <= end ? { ...entry, set: migration.apply(entry.set) } : entry,
      ),
    }),
  };
}

/** For the nodes that were saved for an older version, also inside inline subgraphs. */
export function findUpgrades(graph: GraphDocument, catalog: Catalog): Upgrade[] {
  let timed: Upgrade['timed'] | undefined;
  return Object.entries(graph.nodes).flatMap(([id, entry]) => {
    if (entry.graph)
      return findUpgrades(entry.graph, catalog).map((inner) => ({ ...inner, path: [id, ...inner.path] }));
    const definition = catalog.find(entry.type);
    if (!definition || (entry.version ?? 1) >= definition.version) return [];
    try {
      const params: unknown = JSON.parse(JSON.stringify(migratedParams(definition, structuredClone(entry))));
      if (typeof params !== 'object' || params === null || Array.isArray(params)) return [];
      timed ??= upgradeTimedValues(structuredClone(graph), catalog);
      return [{ path: [id], version: definition.version, params: params as Upgrade['params'], timed }];
    } catch {
      // The node stays as it was saved, and the plan reports why.
      return [];
    }
  });
}

export function applyUpgrade(document: GraphDocument, upgrade: Upgrade): GraphDocument {
  const { path, version, params, timed } = upgrade;
  const [id, ...inner] = path;
  const entry = document.nodes[id];
  const upgraded = entry.graph
    ? { ...entry, graph: applyUpgrade(entry.graph, { ...upgrade, path: inner }) }
    : { ...entry, version, params };
  return { ...document, ...(!entry.graph && timed), nodes: { ...document.nodes, [id]: upgraded } };
}
