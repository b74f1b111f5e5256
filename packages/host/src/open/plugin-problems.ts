import { isError, quote, type Catalog, type Plan, type Problem } from '@grainloom/core';
import { isAddedType } from '../engine.ts';

/** Undefined for a type that is built in. */
export const addedPluginOf = (catalog: Catalog, type: string): string | undefined =>
  isAddedType(type) ? catalog.pluginOf(type) : undefined;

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
