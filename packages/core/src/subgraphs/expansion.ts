import {
  INNER_SEPARATOR,
  ownValue,
  SUBGRAPH_TYPE,
  type GraphDocument,
  type GraphInterface,
  type NodeEntry,
} from '../document/document.ts';
import { formatLink, parseLink, parsePortRef, type PortRef } from '../document/links.ts';
import { LIMITS } from '../limits.ts';
import type { JsonPath, Problem } from '../problems.ts';
import { quote, suggestName } from '../wording.ts';
import { normalFileName } from './file-names.ts';
import { TOO_DEEP, TOO_MANY, type GraphIncluder } from './graph-includer.ts';

/** More than any graph within the limit on nodes has a use for. */
const MOST_LINKS = 500_000;

type Side = 'inputs' | 'outputs';

/** One instance of a graph. */
export interface Instance {
  readonly graph: GraphDocument;
  readonly prefix: string;
  /** The included file that holds it. */
  readonly file?: string;
  /** Where something in this graph stands in the top file. For an included file, that is where it is named. */
  readonly pathOf: (...keys: JsonPath) => JsonPath;
}

interface Scope extends Instance {
  readonly depth: number;
  /** The instances of its subgraph nodes. */
  readonly inner: Map<string, Scope>;
}

interface TypedValue {
  readonly value: unknown;
  readonly path: JsonPath;
}

/** Values that come from outside an instance, by node and parameter. */
type Settings = Map<string, Map<string, TypedValue>>;

class LimitReached extends Error {}

/** A document with each subgraph replaced by its nodes, and the way back to the file for problems. */
export class Expansion {
  readonly document: GraphDocument;
  readonly problems: Problem[] = [];
  /** The inner outputs that muted subgraphs send from. */
  readonly mutedPorts: PortRef[] = [];
  readonly #top: Scope;
  /** By the id of their subgraph node. */
  readonly #instances = new Map<string, Scope>();
  readonly #bypassed: string[] = [];
  readonly #nodes = new Map<string, NodeEntry>();
  readonly #links: string[] = [];
  readonly #linkPaths: JsonPath[] = [];
  readonly #origins = new Map<
    string,
    { path: (...keys: JsonPath) => JsonPath; params: Map<string, TypedValue> }
  >();
  #size = 0;
  #endsFollowed = 0;

  constructor(
    top: GraphDocument,
    private readonly includer: GraphIncluder,
  ) {
    this.#top = { graph: top, prefix: '', depth: 0, pathOf: (...keys) => keys, inner: new Map() };
    try {
      this.#checkInterface(this.#top, { severity: 'warning' });
      this.#expand(this.#top, new Map());
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
      this.problems.push({ severity: 'error', message: error.message, path: ['nodes'] });
      this.#nodes.clear();
      this.#instances.clear();
      this.#links.length = 0;
    }
    this.document = { ...top, nodes: Object.fromEntries(this.#nodes), links: this.#links };
  }

  /** The top graph, and then each instance of a subgraph. */
  get instances(): Instance[] {
    return [this.#top, ...this.#instances.values()];
  }

  get nodeIds(): string[] {
    return [...this.#nodes.keys(), ...this.#instances.keys()];
  }

  /** The parameters of a subgraph node, or undefined for any other id. */
  paramsInside(id: string): GraphInterface['params'] {
    const instance = this.#instances.get(id);
    return instance && (instance.graph.interface?.params ?? {});
  }

  isInBypassed(id: string): boolean {
    return this.#bypassed.some((outer) => id.startsWith(outer + INNER_SEPARATOR));
  }

  /** The inner output that a subgraph's output stands for, at any depth. Any other port stands for itself. */
  outputFor(port: PortRef): PortRef {
    const find = (scope: Scope): PortRef | undefined => {
      if (!port.node.startsWith(scope.prefix)) return undefined;
      const node = port.node.slice(scope.prefix.length);
      if (scope.inner.has(node)) return this.#ends(scope, { node, port: port.port }, 'outputs')[0];
      return [...scope.inner.values()].map(find).find(Boolean);
    };
    this.#endsFollowed = 0;
    return find(this.#top) ?? port;
  }

  /** Points a problem of the expanded document at the top file. */
  place(problem: Problem): Problem {
    const { node, param, path = [] } = problem;
    if (path[0] === 'links') return { ...problem, path: this.#linkPaths[path[1] as number] };
    const origin = node === undefined ? undefined : this.#origins.get(node);
    if (!origin) return problem;
    const typed = param === undefined ? undefined : origin.params.get(param);
    if (typed) return { ...problem, path: [...typed.path, ...path.slice(4)] };
    return { ...problem, path: origin.path(...(param === undefined ? path.slice(2) : ['params', param])) };
  }

  #expand(scope: Scope, settings: Settings): void {
    for (const [id, entry] of Object.entries(scope.graph.nodes)) {
      if (++this.#size > LIMITS.nodes) throw new LimitReached(TOO_MANY);
      const params = new Map<string, TypedValue>();
      for (const [name, value] of Object.entries(entry.params ?? {})) {
        params.set(name, { value, path: scope.pathOf('nodes', id, 'params', name) });
      }
      for (const [name, typed] of settings.get(id) ?? []) params.set(name, typed);
      const graph = this.includer.outlines.graphOf(entry);
      if (graph && entry.bypass) this.#bypassed.push(scope.prefix + id);
      if (graph && !entry.bypass) this.#expandInstance(scope, id, graph, params);
      else if (!this.#isAuditionOutput(scope, id)) this.#addNode(scope, id, params);
    }
    scope.graph.links?.forEach((text, index) => this.#addLink(scope, text, scope.pathOf('links', index)));
  }

  /** A subgraph may have an output node, so that it can be heard alone. Inside another graph, that is left out. */
  #isAuditionOutput({ graph, depth }: Scope, id: string): boolean {
    const entry = ownValue(graph.nodes, id);
    return depth > 0 && entry !== undefined && this.includer.outlines.of(entry)?.renders !== undefined;
  }

  #addNode(scope: Scope, id: string, params: Map<string, TypedValue>): void {
    const entry = scope.graph.nodes[id];
    const node = scope.prefix + id;
    const path = (...keys: JsonPath): JsonPath => scope.pathOf('nodes', id, ...keys);
    if (entry.type === SUBGRAPH_TYPE && !this.includer.outlines.graphOf(entry))
      this.#refuse(node, path('file'), this.includer.faultOf(entry));
    if (this.#nodes.has(node))
      this.#refuse(node, path(), 'a node in a subgraph has this id too. Rename one of them.');
    const values = [...params].map(([name, { value }]) => [name, value]);
    this.#nodes.set(node, { ...entry, params: Object.fromEntries(values) });
    this.#origins.set(node, { path, params });
  }

  #expandInstance(scope: Scope, id: string, graph: GraphDocument, params: Map<string, TypedValue>): void {
    if (scope.depth >= LIMITS.nesting) throw new LimitReached(TOO_DEEP);
    const node = scope.prefix + id;
    const entry = scope.graph.nodes[id];
    const inner: Scope = {
      graph,
      prefix: node + INNER_SEPARATOR,
      file: entry.file === undefined ? scope.file : normalFileName(entry.file),
      depth: scope.depth + 1,
      pathOf: (...keys) => scope.pathOf('nodes', id, ...(entry.graph ? ['graph', ...keys] : ['file'])),
      inner: new Map(),
    };
    scope.inner.set(id, inner);
    this.#instances.set(node, inner);
    this.#checkInterface(inner, { severity: 'error', node });

    const chosen = graph.interface?.params ?? {};
    const settings: Settings = new Map();
    for (const [param, typed] of params) {
      const targets = ownValue(chosen, param);
      const cure = suggestName(param, Object.keys(chosen));
      if (!targets) this.#refuse(node, typed.path, `the subgraph has no such parameter. ${cure}`, { param });
      for (const target of [targets ?? []].flat().flatMap((text) => parsePortRef(text) ?? [])) {
        settings.set(
          target.node,
          (settings.get(target.node) ?? new Map<string, TypedValue>()).set(target.port, typed),
        );
      }
    }
    this.#expand(inner, settings);
    for (const port of entry.mute ? Object.keys(chosenPorts(graph, 'outputs')) : [])
      this.mutedPorts.push(...this.#ends(scope, { node: id, port }, 'outputs'));
  }

  #checkInterface({ graph, pathOf }: Scope, place: Pick<Problem, 'severity' | 'node'>): void {
    for (const side of ['inputs', 'outputs', 'params'] as const) {
      for (const [name, targets] of Object.entries(graph.interface?.[side] ?? {})) {
        for (const text of [targets].flat()) {
          const cure = this.#interfaceCure(graph, side, parsePortRef(text) as PortRef);
          if (!cure) continue;
          const message = `${place.node === undefined ? 'the' : 'its'} interface gives ${quote(name)} as ${quote(text)}, which does not exist. ${cure}`;
          this.problems.push({ ...place, message, path: pathOf('interface', side, name) });
        }
      }
    }
  }

  #interfaceCure(graph: GraphDocument, side: Side | 'params', { node, port }: PortRef): string | undefined {
    const entry = ownValue(graph.nodes, node);
    if (!entry) return suggestName(node, Object.keys(graph.nodes));
    const { outlines } = this.includer;
    // A listener's knob follows its parameter through a migration.
    if (graph === this.#top.graph && (entry.version ?? 1) < (outlines.of(entry)?.version ?? 1))
      return undefined;
    const shape = outlines.shapeOf(entry);
    const known =
      shape && Object.keys(side === 'inputs' ? { ...shape.inputs, ...shape.params } : shape[side]);
    return !known || known.includes(port) ? undefined : suggestName(port, known);
  }

  #addLink(scope: Scope, text: string, path: JsonPath): void {
    const link = parseLink(text);
    if (link && this.#isAuditionOutput(scope, link.to.node)) return;
    const sources = link ? this.#checkedEnds(scope, link.from, 'outputs', path) : [];
    const targets = link ? this.#checkedEnds(scope, link.to, 'inputs', path) : [];
    // A link that cannot be read goes on as it is, for the planner to explain.
    for (const each of link
      ? sources.flatMap((from) => targets.map((to) => formatLink({ from, to })))
      : [text]) {
      this.#links.push(each);
      this.#linkPaths.push(path);
    }
  }

  #checkedEnds(scope: Scope, port: PortRef, side: Side, path: JsonPath): PortRef[] {
    const inner = scope.inner.get(port.node);
    const known = inner && Object.keys(chosenPorts(inner.graph, side));
    if (known && !known.includes(port.port)) {
      const message = `the subgraph has no such ${side.slice(0, -1)}. ${suggestName(port.port, known)}`;
      this.#refuse(scope.prefix + port.node, path, message, { port: port.port });
    }
    return this.#ends(scope, port, side);
  }

  /** The ports of real nodes that a port stands for. */
  #ends(scope: Scope, { node, port }: PortRef, side: Side): PortRef[] {
    if (++this.#endsFollowed > MOST_LINKS) {
      throw new LimitReached(
        `with its subgraphs, the graph is past the limit of ${MOST_LINKS} link ends. Split the piece.`,
      );
    }
    const inner = scope.inner.get(node);
    if (!inner) return [{ node: scope.prefix + node, port }];
    return [ownValue(chosenPorts(inner.graph, side), port) ?? []]
      .flat()
      .flatMap((text) => parsePortRef(text) ?? [])
      .filter((target) => Object.hasOwn(inner.graph.nodes, target.node))
      .flatMap((target) => this.#ends(inner, target, side));
  }

  #refuse(node: string, path: JsonPath, message: string, part?: Pick<Problem, 'param' | 'port'>): void {
    this.problems.push({ severity: 'error', node, message, path, ...part });
  }
}

/** A parameter is also an input. */
function chosenPorts(graph: GraphDocument, side: Side): Readonly<Record<string, string | readonly string[]>> {
  const { inputs, outputs = {}, params } = graph.interface ?? {};
  return side === 'outputs' ? outputs : { ...inputs, ...params };
}
