import { ownValue, type NodeEntry } from '../document/document.ts';
import { LIMITS } from '../limits.ts';
import type { NodeDefinition } from '../node/define-node.ts';
import { readParam, ValueError } from '../node/param-values.ts';
import { defaultOf } from '../node/params.ts';
import { shapeOf } from '../node/shape.ts';
import { messageOf, type Problem } from '../problems.ts';
import { quote, suggestName } from '../wording.ts';
import type { FileLoader } from './file-loader.ts';
import type { PlannedNode } from './plan.ts';

/** The node's saved parameters as its type's current version means them. */
export function migratedParams(
  definition: NodeDefinition,
  entry: NodeEntry,
): Readonly<Record<string, unknown>> {
  const { version = 1, params = {} } = entry;
  if (version > definition.version) {
    throw new Error(
      `it was saved for version ${version} of ${quote(definition.type)}, and this is version ` +
        `${definition.version}. Update Grainloom or the plugin.`,
    );
  }
  return version < definition.version && definition.migrate ? definition.migrate(params, version) : params;
}

/** Checks a node's parameters. A wrong one is reported and replaced by its default, so that checking goes on. */
export function resolveNode(
  id: string,
  entry: NodeEntry,
  definition: NodeDefinition,
  problems: Problem[],
): PlannedNode {
  let typed: Readonly<Record<string, unknown>> = {};
  try {
    typed = migratedParams(definition, entry);
  } catch (error) {
    problems.push({ severity: 'error', node: id, message: messageOf(error), path: ['nodes', id, 'version'] });
  }
  const shape = shapeOf(definition, typed);
  const known = Object.keys(shape.params);
  for (const param of Object.keys(typed).filter((name) => !known.includes(name))) {
    const message = ownValue(shape.inputs, param)
      ? 'this is an input, which takes no typed value. Link an output to it.'
      : `${definition.type} has no such parameter. ${suggestName(param, known)}`;
    problems.push({ severity: 'error', node: id, param, message });
    if (problems.length > LIMITS.problems) break;
  }

  const params: Record<string, unknown> = {};
  for (const [param, spec] of Object.entries(shape.params)) {
    const value = ownValue(typed, param);
    try {
      params[param] = readParam(spec, value === undefined ? defaultOf(spec) : value);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      const path = ['nodes', id, 'params', param, ...error.path];
      problems.push({ severity: 'error', node: id, param, message: error.message, path });
      params[param] = defaultOf(spec);
    }
  }
  return {
    id,
    definition,
    shape,
    params,
    sources: new Map(),
    inputChannels: new Map(),
    channels: 1,
    isBypassed: entry.bypass ?? false,
    muted: new Set(entry.mute ? [...Object.keys(shape.outputs), definition.renders ?? ''] : []),
  };
}

/** Replaces the name in each file parameter by what the file holds. */
export async function loadFiles(node: PlannedNode, loader: FileLoader, problems: Problem[]): Promise<void> {
  for (const [param, spec] of Object.entries(node.shape.params)) {
    if (spec.kind !== 'file') continue;
    const name = node.params[param] as string;
    node.params[param] = await loader.loadParam(spec, name, { node: node.id, param }, problems);
  }
}
