import {
  definePlugin,
  FORMAT_VERSION,
  formatDocument,
  formatLink,
  GraphError,
  isValidNodeId,
  linkFault,
  messageOf,
  ownValue,
  parsePortRef,
  quote,
  readEntry,
  readParam,
  shapeOf,
  suggestName,
  toDocument,
  unknownSnapshot,
  type GraphDocument,
  type NodeDefinition,
  type NodeEntry,
  type NodeShape,
  type ParamSettings,
  type Plugin,
  type PortRef,
  type Problem,
  type TimelineEntry,
} from '@grainloom/core';
import { BUILT_IN_NODES, type BuiltInNodes } from './built-in-nodes.ts';
import {
  graphNodeOf,
  type GivenParams,
  type GraphNode,
  type InputPort,
  type OutputPort,
} from './graph-node.ts';

export interface GraphSettings extends Pick<
  GraphDocument,
  'title' | 'description' | 'seed' | 'sampleRate' | 'duration' | 'fadeOut' | 'midi' | 'snapshots' | 'timeline'
> {
  /** The plugins whose nodes the graph uses. The document records their names, and a run loads them. */
  readonly plugins?: readonly Plugin[];
}

export type NodeSwitches = Pick<NodeEntry, 'bypass' | 'mute'>;

type NodeType = keyof BuiltInNodes | NodeDefinition;
type DefinitionOf<Type extends NodeType> = Type extends keyof BuiltInNodes
  ? BuiltInNodes[Type]
  : Extract<Type, NodeDefinition>;

const builtIn = (type: string): NodeDefinition | undefined => ownValue<NodeDefinition>(BUILT_IN_NODES, type);

/** A script may go on to change its lists. */
const copyOf = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;

function refusal(problem: Omit<Problem, 'severity'>): GraphError {
  return new GraphError([{ severity: 'error', ...problem }]);
}

function checkParam(node: string, { params }: NodeShape, param: string, value: unknown): void {
  const spec = ownValue(params, param);
  try {
    if (!spec) throw new Error(`there is no such parameter. ${suggestName(param, Object.keys(params))}`);
    readParam(spec, value);
  } catch (error) {
    throw refusal({ node, param, message: messageOf(error) });
  }
}

/** A graph that is built in code. A call that is refused throws a `GraphError`, and changes nothing. */
export class GraphBuilder {
  readonly #settings: GraphDocument;
  readonly #plugins: readonly Plugin[];
  readonly #nodes = new Map<string, { entry: NodeEntry; shape: NodeShape; definition: NodeDefinition }>();
  readonly #links = new Set<string>();
  #snapshots: GraphDocument['snapshots'];
  #timeline: TimelineEntry[] | undefined;

  constructor({ plugins = [], ...settings }: GraphSettings) {
    this.#plugins = plugins;
    const given = Object.entries(settings).filter(([, value]) => value !== undefined);
    this.#settings = toDocument({ grainloom: FORMAT_VERSION, ...Object.fromEntries(given), nodes: {} });
    this.#snapshots = this.#settings.snapshots;
    this.#timeline = this.#settings.timeline && [...this.#settings.timeline];
  }

  /** The graph as plain data. */
  get document(): GraphDocument {
    const nodes = Object.fromEntries(Array.from(this.#nodes, ([id, { entry }]) => [id, entry]));
    return copyOf({
      ...this.#settings,
      nodes,
      links: [...this.#links],
      snapshots: this.#snapshots,
      timeline: this.#timeline,
    });
  }

  /** The graph as a file holds it. */
  get text(): string {
    return formatDocument(this.document);
  }

  /** The plugins that it was given, and one for each node definition that is in none of them. */
  get plugins(): Plugin[] {
    const definitions = new Set(Array.from(this.#nodes.values(), ({ definition }) => definition));
    const loose = [...definitions].filter((each) => builtIn(each.type) !== each && !this.#pluginOf(each));
    return [...this.#plugins, ...loose.map((each) => definePlugin({ name: each.type, nodes: [each] }))];
  }

  /** Adds a node, given the name of a built-in type or what `defineNode` returned. */
  add<const Type extends NodeType>(
    id: string,
    type: Type,
    params?: NoInfer<GivenParams<DefinitionOf<Type>['params']>>,
    switches?: NodeSwitches,
  ): GraphNode<DefinitionOf<Type>>;
  add(
    id: string,
    type: NodeType,
    given: Readonly<Record<string, unknown>> = {},
    { bypass, mute }: NodeSwitches = {},
  ): unknown {
    if (typeof id !== 'string' || !isValidNodeId(id) || this.#nodes.has(id)) {
      const fault = this.#nodes.has(id) ? 'is taken' : 'cannot be named in a link';
      throw refusal({ message: `the node id ${quote(id)} ${fault}. Choose another.` });
    }
    const definition = typeof type === 'string' ? builtIn(type) : type;
    if (typeof definition?.create !== 'function') {
      const cure =
        typeof type === 'string'
          ? `there is no built-in type ${quote(type)}. ${suggestName(type, Object.keys(BUILT_IN_NODES).toSorted())}`
          : 'give the name of a built-in type, or what defineNode returned.';
      throw refusal({ node: id, message: cure });
    }
    const shape = shapeOf(definition, given);
    const params = Object.entries(given).filter(([, value]) => value !== undefined);
    for (const [name, value] of params) checkParam(id, shape, name, value);
    const entry: NodeEntry = {
      type: definition.type,
      plugin: this.#pluginOf(definition)?.name,
      version: definition.version > 1 ? definition.version : undefined,
      bypass: bypass ? true : undefined,
      mute: mute ? true : undefined,
      params: params.length > 0 ? copyOf(Object.fromEntries(params)) : undefined,
    };
    this.#nodes.set(id, { entry, shape, definition });
    return graphNodeOf(id, shape);
  }

  /** Links an output to an input or a parameter of its type. */
  link<T>(from: OutputPort<T>, to: InputPort<NoInfer<T>>): this {
    const fault = linkFault({ from, to }, this.#shapeAt(from, 'outputs'), this.#shapeAt(to, 'inputs'));
    if (fault) throw refusal(fault);
    this.#links.add(formatLink({ from, to }));
    return this;
  }

  /** Names a set of values, each given by `node.parameter`. */
  snapshot(name: string, values: ParamSettings): this {
    this.#checkSettings(values);
    this.#snapshots = { ...this.#snapshots, [name]: copyOf(values) };
    return this;
  }

  /** Adds an entry to the timeline, as in `at(10, { set: { 'chain.rate': 40 }, over: 5 })`. */
  at(seconds: number, action: Omit<TimelineEntry, 'at' | 'graph' | 'keep'>): this {
    const entry = readEntry({ ...action, at: seconds }, (_path, message) => {
      throw refusal({ message });
    });
    this.#checkSettings(entry.set ?? {});
    if (entry.snapshot !== undefined && !ownValue(this.#snapshots, entry.snapshot))
      throw refusal({ message: unknownSnapshot(entry.snapshot, this.document) });
    (this.#timeline ??= []).push(copyOf(entry));
    return this;
  }

  #checkSettings(values: ParamSettings): void {
    for (const [name, value] of Object.entries(values)) {
      const { node = name, port = '' } = parsePortRef(name) ?? {};
      const shape = this.#nodes.get(node)?.shape;
      if (shape) checkParam(node, shape, port, value);
      else
        throw refusal({
          message: `cannot set ${quote(name)}: there is no node ${quote(node)}. ${suggestName(node, [...this.#nodes.keys()])}`,
        });
    }
  }

  #pluginOf(definition: NodeDefinition): Plugin | undefined {
    return this.#plugins.find(({ nodes }) => nodes.includes(definition));
  }

  #shapeAt(port: PortRef | undefined, side: 'inputs' | 'outputs'): NodeShape {
    const node = port && this.#nodes.get(port.node);
    if (node) return node.shape;
    const end = side === 'inputs' ? 'end' : 'start';
    throw refusal({
      message: `a link must ${end} at one of the ${side} of a node of this graph. Check the port's name, and the count of a numbered one.`,
    });
  }
}

export function createGraph(settings: GraphSettings = {}): GraphBuilder {
  return new GraphBuilder(settings);
}
