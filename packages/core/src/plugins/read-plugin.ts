import type { NodeDefinition } from '../node/define-node.ts';
import { readParam } from '../node/param-values.ts';
import { defaultOf, param, type ParamSpec } from '../node/params.ts';
import { InputError, messageOf } from '../problems.ts';
import { quote } from '../wording.ts';
import { definePlugin, Plugin, type PluginDeclaration } from './plugin.ts';

// No compiler has checked a plugin's declarations, so a host does before it trusts them.

type Fields = Readonly<Record<string, unknown>>;

const fieldsOf = (value: unknown): Fields => Object(value) as Fields;
const isName = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isNode = (value: unknown): value is NodeDefinition =>
  isName(fieldsOf(value).type) && ('create' in fieldsOf(value) || 'outputs' in fieldsOf(value));
const isPlugin = (value: unknown): value is PluginDeclaration =>
  typeof value === 'object' &&
  !isNode(value) &&
  ['nodes', 'services', 'views'].some((key) => key in fieldsOf(value));
const isService = (value: unknown): boolean => typeof value === 'symbol' || typeof value === 'function';

function demand(holds: boolean, fault: string): asserts holds {
  if (!holds) throw new InputError(fault);
}

function checkParam(label: string, spec: unknown): void {
  const { kind, min, max } = fieldsOf(spec);
  demand(isName(kind) && Object.hasOwn(param, kind), `${label} must come from param.number(…) or the like.`);
  const hasRange = typeof min === 'number' && typeof max === 'number' && min <= max;
  demand(
    hasRange || !['number', 'list', 'matrix'].includes(kind),
    `${label} needs a min, and a max above it.`,
  );
  if (kind === 'file') return;
  try {
    readParam(spec as ParamSpec, defaultOf(spec as ParamSpec));
  } catch (error) {
    throw new InputError(`${label} refuses its own default: ${messageOf(error)}`);
  }
}

function checkNode(node: unknown, index: number): void {
  const { type, summary, create, version, inputs, outputs, params, services, numbered } = fieldsOf(node);
  demand(isName(type), `nodes[${index}] is not a node with a type. Make it with defineNode.`);
  const label = `the node ${quote(type)}`;
  demand([inputs, outputs, params, services].every(Boolean), `${label} must be made with defineNode.`);
  demand(typeof create === 'function', `${label} needs a create function.`);
  demand(typeof summary === 'string', `${label} needs a summary: one sentence.`);
  const { keywords = [] } = fieldsOf(node);
  demand(
    Array.isArray(keywords) && keywords.every(isName),
    `the keywords of ${label} must be a list of words, such as ['echo'].`,
  );
  demand(Number.isInteger(version) && Number(version) >= 1, `${label} needs a whole version from 1 up.`);
  const entriesOf = (...groups: unknown[]): [string, unknown][] =>
    groups.flatMap((group) => Object.entries(fieldsOf(group)));
  for (const [name, spec] of entriesOf(inputs, outputs, fieldsOf(numbered).inputs)) {
    const { type: portType, help } = fieldsOf(spec);
    demand(
      isName(fieldsOf(portType).name) && typeof help === 'string',
      `the port ${quote(name)} of ${label} must be a call with its help, such as port.signal('The sound.').`,
    );
  }
  for (const [name, spec] of entriesOf(params, fieldsOf(numbered).params)) {
    const paramLabel = `the parameter ${quote(name)} of ${label}`;
    checkParam(paramLabel, spec);
    demand(typeof fieldsOf(spec).help === 'string', `${paramLabel} needs its help: one sentence.`);
  }
  for (const [name, service] of entriesOf(services)) {
    demand(
      isService(service),
      `the service ${quote(name)} of ${label} must be a class or come from defineService.`,
    );
  }
}

function checkPlugin({ name, nodes, services, views }: Plugin): void {
  demand(isName(name), 'it needs a name: definePlugin({ name, nodes }).');
  for (const [key, list] of Object.entries({ nodes, services, views })) {
    demand(Array.isArray(list), `its ${quote(key)} must be an array.`);
  }
  nodes.forEach(checkNode);
  nodes.forEach(({ type }, index) =>
    demand(nodes.findIndex((node) => node.type === type) === index, `it defines ${quote(type)} twice.`),
  );
  services.forEach((offer, index) =>
    demand(isService(fieldsOf(offer).service), `services[${index}] must come from provide(…).`),
  );
  views.forEach((view, index) =>
    demand(
      isName(fieldsOf(view).node ?? fieldsOf(fieldsOf(view).type).name),
      `views[${index}] must come from defineView(port, …) or defineNodeView(node, …).`,
    ),
  );
}

function findPlugin(exports: Fields, name: string): PluginDeclaration {
  // A CommonJS module's exports are all inside its default.
  const { default: main } = exports;
  const values = [main, fieldsOf(main).default, ...Object.values(exports)];
  const plugins = [...new Set(values.filter(isPlugin))];
  demand(plugins.length < 2 || isPlugin(main), 'it exports several plugins. Make one the default export.');
  const [plugin] = plugins;
  if (plugin) return plugin instanceof Plugin ? plugin : { ...plugin, name: plugin.name ?? name };
  const nodes = [...new Set(values.flat().filter(isNode))];
  demand(
    nodes.length > 0,
    'it exports no plugin or node. End it with: export default definePlugin({ name, nodes }).',
  );
  return { name, nodes };
}

/** The plugin that a module exports, checked. Nodes that are exported without one make a plugin called `name`. */
export function readPlugin(exports: Fields, name: string): Plugin {
  const found = findPlugin(exports, name);
  const plugin = found instanceof Plugin ? found : definePlugin(found);
  checkPlugin(plugin);
  return plugin;
}
