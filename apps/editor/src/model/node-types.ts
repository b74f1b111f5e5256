import {
  NodeOutlines,
  type GraphDocument,
  type IncludedGraphs,
  type NodeDefinition,
  type NodeEntry,
  type NodeOutline,
  type NodeShape,
  type NodeView,
} from '@grainloom/core';

/** Nodes run only in workers, which can be stopped, so the page has their declarations alone. */
export type NodeType = NodeOutline & Pick<NodeEntry, 'plugin'>;

/** What a worker tells the page about the plugins that it has loaded. */
export interface TypeList {
  readonly nodes: readonly NodeType[];
  /** The port types that have a live picture. */
  readonly pictured: readonly string[];
  /** The node types that have a live picture of their own. */
  readonly nodeViews?: ReadonlyMap<string, Pick<NodeView, 'drags'>>;
}

export function toNodeType(definition: NodeDefinition): NodeType {
  const { services: _services, ...declaration } = definition;
  const withoutExamples = (_key: string, value: { examples?: unknown } | undefined): unknown =>
    value?.examples && 'kind' in value ? { ...value, examples: [] } : value;
  return JSON.parse(JSON.stringify(declaration, withoutExamples)) as NodeType;
}

export class NodeTypes {
  readonly #outlines: NodeOutlines;

  constructor(
    private readonly list: TypeList,
    included?: IncludedGraphs,
  ) {
    const byName = new Map(list.nodes.map((type) => [type.type, type]));
    this.#outlines = new NodeOutlines((name) => byName.get(name), included);
  }

  /** The same types, with these graphs for the subgraphs that name a file. */
  including(graphs: IncludedGraphs): NodeTypes {
    return new NodeTypes(this.list, graphs);
  }

  /** What a subgraph node holds. */
  graphOf(entry: NodeEntry): GraphDocument | undefined {
    return this.#outlines.graphOf(entry);
  }

  get all(): readonly NodeType[] {
    return this.list.nodes;
  }

  /** Undefined for a node whose plugin is missing. */
  of(entry: NodeEntry): NodeType | undefined {
    return this.#outlines.of(entry);
  }

  shapeOf(entry: NodeEntry): NodeShape | undefined {
    return this.#outlines.shapeOf(entry);
  }

  viewOf(entry: NodeEntry): Pick<NodeView, 'drags'> | undefined {
    return this.list.nodeViews?.get(entry.type);
  }

  isPictured(portType: string): boolean {
    return this.list.pictured.includes(portType);
  }
}
