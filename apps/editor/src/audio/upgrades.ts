import { migratedParams, type Catalog, type GraphDocument, type NodeEntry } from '@grainloom/core';

/** A node's parameters for the current version of its type. */
export interface Upgrade extends Required<Pick<NodeEntry, 'version' | 'params'>> {
  /** The ids of the subgraphs that hold it, and then its own. */
  readonly path: readonly string[];
}

/** For the nodes that were saved for an older version, also inside inline subgraphs. */
export function findUpgrades({ nodes }: GraphDocument, catalog: Catalog): Upgrade[] {
  return Object.entries(nodes).flatMap(([id, entry]) => {
    if (entry.graph)
      return findUpgrades(entry.graph, catalog).map((inner) => ({ ...inner, path: [id, ...inner.path] }));
    const definition = catalog.find(entry.type);
    if (!definition || (entry.version ?? 1) >= definition.version) return [];
    try {
      const params: unknown = JSON.parse(JSON.stringify(migratedParams(definition, structuredClone(entry))));
      if (typeof params !== 'object' || params === null || Array.isArray(params)) return [];
      return [{ path: [id], version: definition.version, params: params as Upgrade['params'] }];
    } catch {
      // The node stays as it was saved, and the plan reports why.
      return [];
    }
  });
}

export function applyUpgrade(document: GraphDocument, { path, version, params }: Upgrade): GraphDocument {
  const [id, ...inner] = path;
  const entry = document.nodes[id];
  const upgraded = entry.graph
    ? { ...entry, graph: applyUpgrade(entry.graph, { path: inner, version, params }) }
    : { ...entry, version, params };
  return { ...document, nodes: { ...document.nodes, [id]: upgraded } };
}
