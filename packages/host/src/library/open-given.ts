import {
  Cures,
  Diagnostics,
  provide,
  toDocument,
  type GraphDocument,
  type Plugin,
  type Problem,
} from '@grainloom/core';
import { GraphBuilder } from '../builder/graph-builder.ts';
import type { OpenGraph, OpenOptions } from '../open/open-graph.ts';
import type { GraphSource } from '../open/read-graph.ts';
import { isPlace, type Graph, type GraphOptions } from './options.ts';

/** How a host opens a graph that a script names or holds, with its own services. */
export type Opener<Open extends OpenGraph = OpenGraph> = (
  graph: string | URL | GraphSource,
  options: OpenOptions & Pick<GraphOptions, 'folder'>,
) => Open | Promise<Open>;

const SCRIPT_CURES = provide(Cures, () => ({
  loadPlugin: (name) =>
    `Import it, and pass it in the "plugins" option.${name ? ` If it is a package that you trust, "npm install ${name}" gets it.` : ''}`,
  listTypes: '"grainloom nodes" lists the types.',
}));

/** The given plugins, and those of a builder that they do not stand in for. */
function pluginsOf(graph: Graph, given: readonly Plugin[]): Plugin[] {
  const givenNodes = new Set(given.flatMap(({ nodes }) => nodes));
  const brought = graph instanceof GraphBuilder ? graph.plugins : [];
  const missing = brought.filter(({ nodes }) => !nodes.some((node) => givenNodes.has(node)));
  return [...new Set([...missing, ...given])];
}

export const documentOf = (graph: GraphDocument | GraphBuilder): GraphDocument =>
  graph instanceof GraphBuilder ? graph.document : toDocument(graph);

const sourceOf = (graph: Graph): Parameters<Opener>[0] =>
  isPlace(graph) ? graph : { document: documentOf(graph) };

/** Opens a graph as a script gave it. `warnings` fills as the work goes on. */
export async function openGiven<Open extends OpenGraph>(
  opener: Opener<Open>,
  graph: Graph,
  options: GraphOptions,
): Promise<{ open: Open; warnings: Problem[] }> {
  const warnings: Problem[] = [];
  const listener = provide(Diagnostics, () => ({ report: (warning) => void warnings.push(warning) }));
  const open = await opener(sourceOf(graph), {
    ...options,
    input: options.input?.toString(),
    plugins: pluginsOf(graph, options.plugins ?? []),
    services: [SCRIPT_CURES, listener, ...(options.services ?? [])],
  });
  return { open, warnings };
}
