export interface Graph {
  readonly nodes: Record<string, { params?: object; readonly graph?: Graph }>;
}

/** Sets `node.parameter` as `--set` does. An id such as `voice/chain` reaches into a subgraph. */
export function setValue({ nodes }: Graph, target: string, value: unknown): void {
  const dot = target.lastIndexOf('.');
  const id = target.slice(0, dot);
  if (Object.hasOwn(nodes, id)) {
    nodes[id].params = { ...nodes[id].params, [target.slice(dot + 1)]: value };
    return;
  }
  for (const [outer, { graph }] of Object.entries(nodes))
    if (graph && id.startsWith(`${outer}/`)) return setValue(graph, target.slice(outer.length + 1), value);
  throw new Error(`the graph has no node "${id}".`);
}
