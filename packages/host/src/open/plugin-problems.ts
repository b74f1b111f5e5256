import { isError, quote, type Catalog, type Plan, type Problem } from '@grainloom/core';
import { builtInPlugins } from '../engine.ts';

const BUILT_IN_TYPES = new Set(builtInPlugins.flatMap(({ nodes }) => nodes.map(({ type }) => type)));

/** Undefined for a type that is built in. */
export const addedPluginOf = (catalog: Catalog, type: string): string | undefined =>
  BUILT_IN_TYPES.has(type) ? undefined : catalog.pluginOf(type);

/** Says whose code a running node's failure comes from. `source` is the line that threw. */
export function withPlugin(problem: Problem, plan: Plan, catalog: Catalog, source?: string): Problem {
  const node = plan.nodes.find(({ id }) => id === problem.node);
  const plugin = node && addedPluginOf(catalog, node.definition.type);
  if (plugin === undefined || !isError(problem)) return problem;
  return {
    ...problem,
    message: `${problem.message} (plugin ${quote(plugin)}${source ? `, ${source}` : ''})`,
  };
}
