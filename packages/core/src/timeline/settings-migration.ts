import { ownValue, type GraphDocument, type MidiKnob, type ParamSettings } from '../document/document.ts';
import { formatPortRef, parsePortRef, type PortRef } from '../document/links.ts';
import type { NodeDefinition } from '../node/define-node.ts';
import { defaultOf } from '../node/params.ts';
import { migratedParams } from '../plan/resolve-node.ts';

type Params = Readonly<Record<string, unknown>>;
type Knobs = Readonly<Record<string, MidiKnob>>;

interface OldNode {
  readonly definition: NodeDefinition;
  /** The node's parameters in the current version, had it been saved with these changes. */
  readonly migrate: (changes: Params) => Params;
}

/** Tried for a name that comes with no value. They differ both as numbers and as flags. */
const TRIAL_VALUES = [0, 1];

/**
 * Rewrites the values of a graph's snapshots, timeline and knobs for the nodes that were saved for an older version.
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
    for (const values of Object.values(graph.snapshots ?? {})) this.apply(values);
    for (const { set } of graph.timeline ?? []) if (set) this.apply(set);
  }

  apply(values: ParamSettings): ParamSettings {
    if (this.#oldNodes.size === 0) return values;
    const changesOf = new Map<string, Params>();
    const entries = Object.entries(values).filter(([name, value]) => {
      const target = this.#oldParam(name);
      if (target) changesOf.set(target.node, { ...changesOf.get(target.node), [target.port]: value });
      return !target;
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

  /** The current names of a `node.parameter`. One that has none stays, so that checking can refuse it. */
  rename(name: string, values: readonly unknown[] = TRIAL_VALUES): string[] {
    const target = this.#oldParam(name);
    if (!target) return [name];
    const ports = new Set(this.#successors.get(formatPortRef(target)));
    for (const value of values) {
      try {
        for (const port of this.#changedBy(target, value)) ports.add(port);
      } catch {
        // A migration may refuse a value that is only tried.
      }
    }
    return ports.size > 0 ? Array.from(ports, (port) => formatPortRef({ ...target, port })) : [name];
  }

  /** Each knob turns the parameters that replace its own, between the values that replace its ends. */
  applyToKnobs(knobs: Knobs): Knobs {
    const entries = Object.entries(knobs).flatMap(([name, { range, ...knob }]) =>
      this.rename(name, range).map((current): [string, MidiKnob] => {
        const [first, last] = (range ?? []).map((end) => this.apply({ [name]: end })[current]);
        if (typeof first === 'number' && typeof last === 'number' && first !== last)
          return [current, { ...knob, range: [first, last] }];
        return [current, range && current === name ? { ...knob, range } : knob];
      }),
    );
    return Object.fromEntries(entries);
  }

  #oldParam(name: string): PortRef | undefined {
    const target = parsePortRef(name);
    return target && this.#oldNodes.has(target.node) ? target : undefined;
  }

  /** The current parameters that differ once an old one has this value, and any that has kept its name. */
  #changedBy({ node, port }: PortRef, value: unknown): string[] {
    const { migrate } = this.#oldNodes.get(node) as OldNode;
    const [saved, tried] = [migrate({}), migrate({ [port]: value })];
    return Object.keys({ ...saved, ...tried }).filter(
      (name) => name === port || JSON.stringify(saved[name]) !== JSON.stringify(tried[name]),
    );
  }

  #migrate(node: string, changes: Params): Params {
    const { definition, migrate } = this.#oldNodes.get(node) as OldNode;
    const changed = migrate(changes);
    const names = Object.entries(changes).flatMap(([port, value]) => {
      const successors = this.#successors.get(formatPortRef({ node, port })) ?? new Set();
      this.#successors.set(formatPortRef({ node, port }), successors);
      for (const name of this.#changedBy({ node, port }, value)) successors.add(name);
      return [...successors];
    });
    const valueOf = (name: string): unknown => {
      const spec = ownValue(definition.params, name);
      return ownValue(changed, name) ?? (spec && defaultOf(spec));
    };
    return Object.fromEntries(names.map((name) => [name, valueOf(name)]));
  }
}
