import { GraphError } from '../problems.ts';
import { quote, suggestName } from '../wording.ts';
import {
  INNER_SEPARATOR,
  ownValue,
  SUBGRAPH_TYPE,
  type GraphDocument,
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

/** A copy of the nodes with one other value. An id such as `voice/chain` reaches into a subgraph. */
function withValue(nodes: Nodes, name: string, { node, port }: PortRef, value: unknown): Nodes {
  const entry = ownValue(nodes, node);
  if (entry) return { ...nodes, [node]: { ...entry, params: { ...entry.params, [port]: value } } };
  const outer = Object.keys(nodes).find(
    (id) => nodes[id].type === SUBGRAPH_TYPE && node.startsWith(id + INNER_SEPARATOR),
  );
  if (outer === undefined)
    throw refusal(name, `there is no node ${quote(node)}. ${suggestName(node, Object.keys(nodes))}`);
  const { graph } = nodes[outer];
  if (!graph)
    throw refusal(name, `${quote(outer)} is in a file of its own. Set a parameter of its interface.`);
  const inner = withValue(graph.nodes, name, { node: node.slice(outer.length + 1), port }, value);
  return { ...nodes, [outer]: { ...nodes[outer], graph: { ...graph, nodes: inner } } };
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
  for (const [name, value] of Object.entries({
    ...snapshotOf(document, overrides.snapshot),
    ...overrides.set,
  })) {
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
