import {
  DEFAULT_SAMPLE_RATE,
  type GraphDocument,
  type NodeEntry,
  type TimelineEntry,
} from '../document/document.ts';
import { migratedParams } from '../plan/resolve-node.ts';
import type { Catalog } from '../plugins/catalog.ts';
import { byEffect } from './cue.ts';
import { SettingsMigration } from './settings-migration.ts';

type Types = Pick<Catalog, 'find'>;

const mapValues = <T>(record: Readonly<Record<string, T>>, change: (value: T) => T): Record<string, T> =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));

const migrationOf = (graph: GraphDocument, types: Types): SettingsMigration =>
  new SettingsMigration(graph, (id) => types.find(graph.nodes[id].type));

function isOld({ type, version = 1 }: NodeEntry, types: Types): boolean {
  const definition = types.find(type);
  return definition?.migrate !== undefined && version < definition.version;
}

const hasOldNodes = ({ nodes, timeline = [] }: GraphDocument, types: Types): boolean =>
  Object.values(nodes).some((entry) => isOld(entry, types)) ||
  timeline.some(({ graph }) => graph && hasOldNodes(graph, types));

function upgradeNode(entry: NodeEntry, types: Types): NodeEntry {
  const definition = types.find(entry.type);
  if (!definition || !isOld(entry, types)) return entry;
  try {
    return { ...entry, version: definition.version, params: migratedParams(definition, entry) };
  } catch {
    // The node stays as it was saved, and its plan says why.
    return entry;
  }
}

/** Each entry names the nodes of the graph that plays by then. The list keeps its order. */
function upgradeTimeline(graph: GraphDocument, first: SettingsMigration, types: Types): TimelineEntry[] {
  const entries = [...(graph.timeline ?? [])];
  const order = byEffect(graph.sampleRate ?? DEFAULT_SAMPLE_RATE);
  let migration = first;
  for (const [index, entry] of [...entries.entries()].toSorted(([, a], [, b]) => order(a, b))) {
    if (entry.set) entries[index] = { ...entry, set: migration.apply(entry.set) };
    if (!entry.graph) continue;
    const keep = entry.keep?.flatMap((name) => migration.rename(name));
    entries[index] = { ...entry, graph: upgradeGraph(entry.graph, types), ...(keep && { keep }) };
    migration = migrationOf(entry.graph, types);
  }
  return entries;
}

/**
 * The same piece, written for the current versions of its own nodes, or the graph itself if it already is.
 * Subgraphs stay as they are, since the values that they get from outside pass through their nodes' migrations.
 */
export function upgradeGraph(graph: GraphDocument, types: Types): GraphDocument {
  if (!hasOldNodes(graph, types)) return graph;
  const migration = migrationOf(graph, types);
  const { midi, snapshots, timeline } = graph;
  const shown = graph.interface?.params;
  const params = mapValues(shown ?? {}, (names) => [names].flat().flatMap((name) => migration.rename(name)));
  return {
    ...graph,
    nodes: mapValues(graph.nodes, (entry) => upgradeNode(entry, types)),
    ...(shown && { interface: { ...graph.interface, params } }),
    ...(midi && { midi: migration.applyToKnobs(midi) }),
    ...(snapshots && { snapshots: mapValues(snapshots, (values) => migration.apply(values)) }),
    ...(timeline && { timeline: upgradeTimeline(graph, migration, types) }),
  };
}
