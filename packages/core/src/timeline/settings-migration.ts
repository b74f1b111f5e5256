import { ownValue, type GraphDocument, type ParamSettings } from '../document/document.ts';
import { formatPortRef, parsePortRef } from '../document/links.ts';
import type { NodeDefinition } from '../node/define-node.ts';
import { defaultOf } from '../node/params.ts';
import { migratedParams } from '../plan/resolve-node.ts';

type Params = Readonly<Record<string, unknown>>;

interface OldNode {
  readonly definition: NodeDefinition;
  /** The node's parameters in the current version, had it been saved with these changes. */
  readonly migrate: (changes: Params) => Params;
}

/**
 * Rewrites the values of a graph's snapshots and timeline for the nodes that were saved for an older version.
 * `migrate` takes all of a node's parameters, so which new ones an old one stands for is found by trying its values.
 */
export class SettingsMigration {
  readonly #oldNodes = new Map<string, OldNode>();
  /** For each old `node.parameter`, the current parameters that any of its values changes. */
  readonly #successors = new Map<string, Set<string>>();

  constructor(graph: GraphDocument, definitionOf: (id: string) => NodeDefinition | undefined) {
    for (const [id, entry] of Object.entries(graph.nodes)) {
      const definition = definitionOf(id);
      if (!definition?.migrate || (entry.version ?? 1) >= definition.version) continue;
      const migrate = (changes: Params): Params =>
        migratedParams(definition, { ...entry, params: { ...entry.params, ...changes } });
      this.#oldNodes.set(id, { definition, migrate });
    }
    if (this.#oldNodes.size === 0) return;
    const written = (graph.timeline ?? []).flatMap(({ set, live }) => (set && !live ? [set] : []));
    for (const values of [...Object.values(graph.snapshots ?? {}), ...written]) this.apply(values);
  }

  apply(values: ParamSettings): ParamSettings {
    if (this.#oldNodes.size === 0) return values;
    const changesOf = new Map<string, Params>();
    const entries = Object.entries(values).filter(([name, value]) => {
      const target = parsePortRef(name);
      if (!target || !this.#oldNodes.has(target.node)) return true;
      changesOf.set(target.node, { ...changesOf.get(target.node), [target.port]: value });
      return false;
    });
    for (const [node, changes] of changesOf) {
      let current = changes;
      try {
        current = this.#migrate(node, changes);
      } catch {
        // Checking the old value names the fault.
      }
      for (const [port, value] of Object.entries(current))
        entries.push([formatPortRef({ node, port }), value]);
    }
    return Object.fromEntries(entries);
  }

  #migrate(node: string, changes: Params): Params {
    const { definition, migrate } = this.#oldNodes.get(node) as OldNode;
    const [saved, changed] = [migrate({}), migrate(changes)];
    const names = Object.entries(changes).flatMap(([port, value]) => {
      const successors = this.#successors.get(formatPortRef({ node, port })) ?? new Set();
      this.#successors.set(formatPortRef({ node, port }), successors);
      const tried = migrate({ [port]: value });
      for (const name of Object.keys({ ...saved, ...tried }))
        if (name === port || JSON.stringify(saved[name]) !== JSON.stringify(tried[name]))
          successors.add(name);
      return [...successors];
    });
    const valueOf = (name: string): unknown => {
      const spec = ownValue(definition.params, name);
      return ownValue(changed, name) ?? (spec && defaultOf(spec));
    };
    return Object.fromEntries(names.map((name) => [name, valueOf(name)]));
  }
}
