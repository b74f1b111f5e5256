import { ContainerModule } from 'inversify';
import type { NodeDefinition } from '../node/define-node.ts';
import type { NodeView, View } from '../views/view.ts';
import type { Provider } from './services.ts';

export interface PluginDeclaration {
  readonly name: string;
  readonly nodes?: readonly NodeDefinition[];
  readonly services?: readonly Provider[];
  /** A later view of a port type or a node type replaces an earlier one. */
  readonly views?: readonly (View | NodeView)[];
}

/** The one token that every plugin binds its contribution to. */
export const CONTRIBUTION = Symbol.for('grainloom.Contribution');

export class Plugin extends ContainerModule implements Required<PluginDeclaration> {
  readonly name: string;
  readonly nodes: readonly NodeDefinition[];
  readonly services: readonly Provider[];
  readonly views: readonly (View | NodeView)[];

  constructor({ name, nodes = [], services = [], views = [] }: PluginDeclaration) {
    super(({ bind }) => void bind(CONTRIBUTION).toConstantValue({ name, nodes, services, views }));
    this.name = name;
    this.nodes = nodes;
    this.services = services;
    this.views = views;
  }
}

export type Contribution = Required<PluginDeclaration>;

export function definePlugin(declaration: PluginDeclaration): Plugin {
  return new Plugin(declaration);
}
