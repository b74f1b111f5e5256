import { INNER_SEPARATOR, ownValue, type ParamSettings } from '../document/document.ts';
import { parsePortRef, type PortRef } from '../document/links.ts';
import { unknownSnapshot } from '../document/overrides.ts';
import { isSameValue, readParam } from '../node/param-values.ts';
import type { ParamSpec } from '../node/params.ts';
import { countOutputs } from '../plan/channels.ts';
import type { FileLoader } from '../plan/file-loader.ts';
import type { NodeMap, PlannedNode } from '../plan/plan.ts';
import { GraphError, InputError, isError, messageOf, type Problem } from '../problems.ts';
import type { Expansion, Instance } from '../subgraphs/expansion.ts';
import { besideFile } from '../subgraphs/file-names.ts';
import { quote, suggestName } from '../wording.ts';
import type { Edit } from './cue.ts';
import { SettingsMigration } from './settings-migration.ts';

/** What names are relative to: the top graph, or an instance of a subgraph. */
type NameScope = Pick<Instance, 'prefix' | 'file'>;

export interface FoundParam {
  readonly node: PlannedNode;
  readonly param: string;
  readonly spec: ParamSpec;
}

const TOP: NameScope = { prefix: '' };

const refusal = (message: string, place?: Pick<Problem, 'node' | 'param'>): GraphError =>
  new GraphError([{ severity: 'error', message, ...place }]);

/** Turns names such as `chain.rate` and typed values into edits of a plan's nodes. Each refusal is a `GraphError`. */
export class ParamDirectory {
  readonly #migrations = new Map<Instance, SettingsMigration>();

  constructor(
    /** Includes the nodes that do not run. */
    private readonly nodes: NodeMap,
    private readonly expansion: Expansion,
    private readonly files: FileLoader,
  ) {}

  /** A subgraph's parameter may stand for several. A node of unknown type has none. */
  find(name: string, { prefix }: NameScope = TOP): FoundParam[] {
    const given = parsePortRef(name);
    if (!given)
      throw refusal(`cannot set ${quote(name)}: name a node and its parameter, as in "chain.rate".`);
    const target = { node: prefix + given.node, port: given.port };
    const inner = this.expansion.paramsInside(target.node);
    if (!inner) return this.#findFlat(target);
    const targets = ownValue(inner, target.port);
    if (targets)
      return [targets].flat().flatMap((text) => this.find(text, { prefix: target.node + INNER_SEPARATOR }));
    const message = `the subgraph has no such parameter. ${suggestName(target.port, Object.keys(inner))}`;
    throw refusal(message, { node: target.node, param: target.port });
  }

  /** Rewrites what a graph says of its parameters for the current versions of its nodes. */
  migrationOf(instance: Instance): SettingsMigration {
    const migration =
      this.#migrations.get(instance) ??
      new SettingsMigration(instance.graph, (id) => this.nodes.get(instance.prefix + id)?.definition);
    this.#migrations.set(instance, migration);
    return migration;
  }

  /** The values of one of the top graph's snapshots. Throws an `InputError` if it has none of that name. */
  snapshot(name: string): ParamSettings {
    const [top] = this.expansion.instances;
    const values = ownValue(top.graph.snapshots, name);
    if (!values) throw new InputError(unknownSnapshot(name, top.graph));
    return this.migrationOf(top).apply(values);
  }

  /** A file stays a name until `load`. */
  read(name: string, typed: unknown, scope: NameScope = TOP): Edit[] {
    return this.find(name, scope).map(({ node, param, spec }) => {
      try {
        const value = readParam(spec, typed);
        const isMoved = spec.kind === 'file' && scope.file !== undefined && value !== '';
        if (spec.kind === 'file' && spec.required && value === '')
          throw new Error('it needs a file. Give the name of one.');
        return { node: node.id, param, value: isMoved ? besideFile(scope.file, value as string) : value };
      } catch (error) {
        throw refusal(messageOf(error), { node: node.id, param });
      }
    });
  }

  readonly namesFile = ({ node, param }: Edit): boolean =>
    this.#nodeOf(node).shape.params[param].kind === 'file';

  readonly isLinked = ({ node, param }: Edit): boolean => this.#nodeOf(node).sources.has(param);

  /** The same edits, with what each file holds in place of its name. */
  async load(edits: readonly Edit[], warn: (warning: Problem) => void): Promise<Edit[]> {
    const loaded: Edit[] = [];
    for (const { node, param, value } of edits) {
      const spec = this.#nodeOf(node).shape.params[param];
      const problems: Problem[] = [];
      const content =
        spec.kind === 'file'
          ? await this.files.loadParam(spec, value as string, { node, param }, problems)
          : value;
      if (problems.some(isError)) throw new GraphError(problems);
      for (const warning of problems) warn(warning);
      loaded.push({ node, param, value: content });
    }
    return loaded;
  }

  /** Refuses edits that would change a node's ports or channels, given the values that it has by then. */
  checkFit(edits: readonly Edit[], playedIn: (node: string) => object | undefined): void {
    for (const { node: id, param, value } of edits) {
      const node = this.#nodeOf(id);
      const refuse = (change: string): GraphError =>
        refusal(`${change}, which cannot happen while the piece runs. Type it into the node instead.`, {
          node: id,
          param,
        });
      if (isSameValue(value, node.params[param])) continue;
      if (param === node.definition.numbered?.count)
        throw refuse('this would change the number of its ports');
      if (!node.definition.channels) continue;
      const params: Record<string, unknown> = Object.assign({}, node.params, playedIn(id));
      for (const edit of edits) if (edit.node === id) params[edit.param] = edit.value;
      const count = channelsWith(node, params);
      if (count !== node.channels && count !== channelsWith(node, node.params))
        throw refuse(
          `this would change its channel count from ${node.channels}${count ? ` to ${count}` : ''}`,
        );
    }
  }

  #findFlat({ node: id, port: param }: PortRef): FoundParam[] {
    const node = this.nodes.get(id);
    if (!node) {
      const declared = this.expansion.document.nodes;
      if (ownValue(declared, id) || this.expansion.isInBypassed(id)) return [];
      throw refusal(`there is no node ${quote(id)}. ${suggestName(id, this.expansion.nodeIds)}`);
    }
    const spec = ownValue(node.shape.params, param);
    if (spec) return [{ node, param, spec }];
    const cure = suggestName(param, Object.keys(node.shape.params));
    throw refusal(`${node.definition.type} has no such parameter. ${cure}`, { node: id, param });
  }

  #nodeOf(id: string): PlannedNode {
    return this.nodes.get(id) as PlannedNode;
  }
}

function channelsWith(node: PlannedNode, params: PlannedNode['params']): number | undefined {
  try {
    return countOutputs({ ...node, params });
  } catch {
    return undefined;
  }
}
