import {
  migratedParams,
  upgradeGraph,
  type Catalog,
  type GraphDocument,
  type NodeEntry,
} from '@grainloom/core';

/** A node's parameters for the current version of its type. */
export interface Upgrade extends Required<Pick<NodeEntry, 'version' | 'params'>> {
  /** The ids of the subgraphs that hold it, and then its own. */
  readonly path: readonly string[];
  /** What names parameters in the graph that holds it, for the current versions of all its nodes. */
  readonly references: Pick<GraphDocument, 'snapshots' | 'timeline' | 'midi' | 'interface'>;
}

/** A subgraph's interface stays, since the values that it passes on are set outside. */
function upgradeReferences(graph: GraphDocument, catalog: Catalog, isTop: boolean): Upgrade['references'] {
  const { snapshots, timeline, midi, interface: shown } = upgradeGraph(structuredClone(graph), catalog);
  return {
    ...(snapshots && { snapshots }),
    ...(timeline && { timeline }),
    ...(midi && { midi }),
    ...(shown && isTop && { interface: shown }),
  };
}

/** For the nodes that were saved for an older version, also inside inline subgraphs. */
export function findUpgrades(graph: GraphDocument, catalog: Catalog, isTop = true): Upgrade[] {
  let references: Upgrade['references'] | undefined;
  return Object.entries(graph.nodes).flatMap(([id, entry]) => {
    if (entry.graph)
      return findUpgrades(entry.graph, catalog, false).map((inner) => ({
        ...inner,
        path: [id, ...inner.path],
      }));
    const definition = catalog.find(entry.type);
    if (!definition || (entry.version ?? 1) >= definition.version) return [];
    try {
      const params: unknown = JSON.parse(JSON.stringify(migratedParams(definition, structuredClone(entry))));
      if (typeof params !== 'object' || params === null || Array.isArray(params)) return [];
      references ??= upgradeReferences(graph, catalog, isTop);
      return [{ path: [id], version: definition.version, params: params as Upgrade['params'], references }];
    } catch {
      // The node stays as it was saved, and the plan reports why.
      return [];
    }
  });
}

export function applyUpgrade(document: GraphDocument, upgrade: Upgrade): GraphDocument {
  const { path, version, params, references } = upgrade;
  const [id, ...inner] = path;
  const entry = document.nodes[id];
  const upgraded = entry.graph
    ? { ...entry, graph: applyUpgrade(entry.graph, { ...upgrade, path: inner }) }
    : { ...entry, version, params };
  return { ...document, ...(!entry.graph && references), nodes: { ...document.nodes, [id]: upgraded } };
}
