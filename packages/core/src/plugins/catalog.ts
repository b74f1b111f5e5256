import { inject, injectable, multiInject, optional } from 'inversify';
import type { NodeDefinition } from '../node/define-node.ts';
import { InputError } from '../problems.ts';
import type { NodeView, View } from '../views/view.ts';
import { nearestName, quote } from '../wording.ts';
import { CONTRIBUTION, type Contribution } from './plugin.ts';
import { Cures } from './services.ts';

const PACKAGE_NAME = /^(@[a-z\d][\w.-]{0,99}\/)?[a-z\d][a-z\d_.-]{0,99}$/;

/** The node types and views of the plugins that are loaded. */
@injectable()
export class Catalog {
  readonly #entries = new Map<string, { definition: NodeDefinition; plugin: string }>();
  readonly #views = new Map<string, View>();
  readonly #nodeViews = new Map<string, NodeView>();

  constructor(
    @inject(Cures) private readonly cures: Cures,
    @multiInject(CONTRIBUTION) @optional() contributions: readonly Contribution[] = [],
  ) {
    for (const { name: plugin, nodes, views } of contributions) {
      for (const definition of nodes) this.#entries.set(definition.type, { definition, plugin });
      for (const view of views) {
        if ('node' in view) this.#nodeViews.set(view.node, view);
        else this.#views.set(view.type.name, view);
      }
    }
  }

  static refuseClashes(contributions: readonly { name: string; nodes: readonly { type: string }[] }[]): void {
    const owners = new Map<string, string>();
    for (const { name, nodes } of contributions) {
      for (const { type } of nodes) {
        if (owners.has(type)) {
          throw new InputError(
            `the plugins ${quote(owners.get(type))} and ${quote(name)} both define the node type ` +
              `${quote(type)}. Load only one of them, or rename the type.`,
          );
        }
        owners.set(type, name);
      }
    }
  }

  get definitions(): NodeDefinition[] {
    return Array.from(this.#entries.values(), ({ definition }) => definition);
  }

  find(type: string): NodeDefinition | undefined {
    return this.#entries.get(type)?.definition;
  }

  viewOf(portType: string): View | undefined {
    return this.#views.get(portType);
  }

  nodeViewOf(type: string): NodeView | undefined {
    return this.#nodeViews.get(type);
  }

  pluginOf(type: string): string | undefined {
    return this.#entries.get(type)?.plugin;
  }

  /** Says that a type is unknown, with the cure. */
  explainUnknown(type: string, plugin?: string): string {
    if (plugin !== undefined && ![...this.#entries.values()].some((entry) => entry.plugin === plugin)) {
      const cure = this.cures.loadPlugin(PACKAGE_NAME.test(plugin) ? plugin : undefined);
      return `the type ${quote(type)} needs the plugin ${quote(plugin)}. ${cure}`;
    }
    const nearest = nearestName(type, this.#entries.keys());
    const cure = nearest ? `Did you mean ${quote(nearest)}?` : this.cures.listTypes;
    return `there is no node type ${quote(type)}. ${cure}`;
  }
}
