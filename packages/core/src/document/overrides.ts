import { GraphError } from '../problems.ts';
import { quote, suggestName } from '../wording.ts';
import {
  INNER_SEPARATOR,
  ownValue,
  SUBGRAPH_TYPE,
  type GraphDocument,
  type NodeEntry,
  type ParamSettings,
} from './document.ts';
import { parsePortRef, type PortRef } from './links.ts';
import { toDocument } from './read-document.ts';
import { SETTING_NAMES } from './settings.ts';

export interface Overrides {
  readonly seed?: number;
  readonly sampleRate?: number;
  readonly duration?: number;
  readonly fadeOut?: number;
  /** The name of the snapshot to start from. `set` goes on top of it. */
  readonly snapshot?: string;
  /** Values by `node.parameter`. */
  readonly set?: Readonly<Record<string, unknown>>;
}

type Nodes = GraphDocument['nodes'];

function refusal(name: string, cure: string): GraphError {
  return new GraphError([{ severity: 'error', message: `cannot set ${quote(name)}: ${cure}` }]);
}

const isWithin = (id: string, outer: string): boolean => id.startsWith(outer + INNER_SEPARATOR);

/** Moves the subgraph's own values that set the node `id` into its graph, or they would overrule a new inner value. */
function withValuesInside(
  entry: NodeEntry,
  graph: GraphDocument,
  id: string,
): NodeEntry & { graph: GraphDocument } {
  let { nodes } = graph;
  const left = Object.entries(entry.params ?? {}).filter(([name, value]) => {
    const targets = [ownValue(graph.interface?.params, name) ?? []]
      .flat()
      .flatMap((text) => parsePortRef(text) ?? [])
      .filter(({ node }) => Object.hasOwn(nodes, node));
    if (!targets.some(({ node }) => node === id || isWithin(id, node))) return true;
    for (const target of targets) nodes = withValue(nodes, name, target, value);
    return false;
  });
  return { ...entry, ...(entry.params && { params: Object.fromEntries(left) }), graph: { ...graph, nodes } };
}

/** A copy of the nodes with one other value. An id such as `voice/chain` reaches into a subgraph. */
function withValue(nodes: Nodes, name: string, { node, port }: PortRef, value: unknown): Nodes {
  const entry = ownValue(nodes, node);
  if (entry) return { ...nodes, [node]: { ...entry, params: { ...entry.params, [port]: value } } };
  const outer = Object.keys(nodes).find((id) => nodes[id].type === SUBGRAPH_TYPE && isWithin(node, id));
  if (outer === undefined)
    throw refusal(name, `there is no node ${quote(node)}. ${suggestName(node, Object.keys(nodes))}`);
  const { graph } = nodes[outer];
  if (!graph) {
    throw refusal(
      name,
      `the subgraph ${quote(outer)} is a file of its own, so only the parameters of its "interface" can be set. ` +
        'Add this one there, or put a copy of the file under "graph".',
    );
  }
  const target = { node: node.slice(outer.length + 1), port };
  const holder = withValuesInside(nodes[outer], graph, target.node);
  const inner = withValue(holder.graph.nodes, name, target, value);
  return { ...nodes, [outer]: { ...holder, graph: { ...graph, nodes: inner } } };
}

export const unknownSnapshot = (name: string, { snapshots = {} }: GraphDocument): string =>
  `there is no snapshot ${quote(name)}. ${suggestName(name, Object.keys(snapshots))}`;

function snapshotOf(document: GraphDocument, name: string | undefined): ParamSettings {
  if (name === undefined) return {};
  const values = ownValue(document.snapshots, name);
  if (values) return values;
  throw new GraphError([{ severity: 'error', message: unknownSnapshot(name, document) }]);
}

/** A copy of a graph that has been read, with other settings and parameters. */
export function applyOverrides(document: GraphDocument, overrides: Overrides): GraphDocument {
  const { timeline, ...graph } = document;
  let { nodes } = graph;
  const layers = [snapshotOf(document, overrides.snapshot), overrides.set ?? {}];
  for (const [name, value] of layers.flatMap((values) => Object.entries(values))) {
    const target = parsePortRef(name);
    if (!target) throw refusal(name, 'name a node and its parameter, as in "chain.rate".');
    nodes = withValue(nodes, name, target, value);
  }
  const given = SETTING_NAMES.filter((name) => overrides[name] !== undefined);
  const settings = Object.fromEntries(given.map((name) => [name, overrides[name]]));
  // The timeline may be very long, and needs no second check.
  const checked = toDocument({ ...graph, ...settings, nodes });
  if (!timeline) return checked;
  const end = given.includes('duration') ? checked.duration : undefined;
  return {
    ...checked,
    timeline: timeline.map((entry) => (entry.end ? { ...entry, at: end ?? entry.at } : entry)),
  };
}
