import {
  mapTimedValues,
  normalFileName,
  ownValue,
  parsePortRef,
  type Catalog,
  type GraphDocument,
  type NodeEntry,
} from '@grainloom/core';

export const isAbsoluteName = (name: string): boolean => /^([\\/]|[a-z]:[\\/])/i.test(name);
export const bareName = (name: string): string => name.slice(name.search(/[^\\/]*$/));

/** A copy of the graph with each file name changed. Any text of a type that the catalog lacks may be one. */
export function mapFileNames(
  graph: GraphDocument,
  catalog: Catalog,
  change: (name: string) => string,
): GraphDocument {
  const changeValue = (entry: NodeEntry | undefined, param: string, value: unknown): unknown => {
    if (typeof value !== 'string') return value;
    const specs = entry && catalog.find(entry.type)?.params;
    return !specs || specs[param]?.kind === 'file' ? change(value) : value;
  };
  const changeNode = (entry: NodeEntry): NodeEntry => {
    const params = Object.entries(entry.params ?? {}).map(
      ([name, value]) => [name, changeValue(entry, name, value)] as const,
    );
    return {
      ...entry,
      params: entry.params && Object.fromEntries(params),
      file: entry.file && change(entry.file),
      graph: entry.graph && mapFileNames(entry.graph, catalog, change),
    };
  };
  const nodes = Object.entries(graph.nodes).map(([id, entry]) => [id, changeNode(entry)] as const);
  const timed = mapTimedValues(
    graph,
    (value, name, holder) => {
      const { node = '', port = '' } = parsePortRef(name) ?? {};
      return changeValue(ownValue(holder.nodes, node), port, value);
    },
    (later) => mapFileNames(later, catalog, change),
  );
  // A schema's address may be a path too.
  return { ...timed, $schema: undefined, nodes: Object.fromEntries(nodes) };
}

export function fileNamesIn(graph: GraphDocument, catalog: Catalog): string[] {
  const names: string[] = [];
  mapFileNames(graph, catalog, (name) => {
    names.push(name);
    return name;
  });
  return names;
}

/**
 * Gives each absolute name a relative one that no other file has. What lies in the folder of an included
 * graph keeps its place relative to that graph, whose text cannot be changed.
 */
export function portableNames(
  names: readonly string[],
  included: readonly string[],
): (name: string) => string {
  const tidy = [...new Set(names.map(normalFileName))].toSorted();
  const taken = new Set(tidy);
  const folders = included
    .filter(isAbsoluteName)
    .map((name) => name.slice(0, name.lastIndexOf('/') + 1))
    .filter((folder) => folder !== '/')
    .toSorted((a, b) => a.length - b.length);
  const folderOf = (name: string): string | undefined => folders.find((folder) => name.startsWith(folder));
  const groups = new Map<string, string[]>();
  for (const name of tidy.filter(isAbsoluteName)) {
    const key = folderOf(name) ?? name;
    groups.set(key, [...(groups.get(key) ?? []), name]);
  }
  const renamed = new Map<string, string>();
  for (const group of groups.values()) {
    const short = group.map((name) => name.slice(folderOf(name)?.length ?? name.lastIndexOf('/') + 1));
    const isFree = (prefix: string): boolean => short.every((name) => !taken.has(prefix + name));
    let prefix = '';
    for (let number = 2; !isFree(prefix); number++) prefix = `${number}/`;
    for (const [index, name] of group.entries()) {
      renamed.set(name, prefix + short[index]);
      taken.add(prefix + short[index]);
    }
  }
  return (name) => renamed.get(normalFileName(name)) ?? name;
}
