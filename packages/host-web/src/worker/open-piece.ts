import {
  applyOverrides,
  defaultOf,
  GraphError,
  InputError,
  isError,
  locateProblems,
  NodeOutlines,
  SUBGRAPH_TYPE,
  toDocument,
  upgradeGraph,
  type ChoiceSpec,
  type Engine,
  type FlagSpec,
  type GraphDocument,
  type NumberSpec,
  type Plan,
  type Problem,
} from '@grainloom/core';
import { readGraph, type GraphSource } from '@grainloom/host';
import { checkOptions, GRAPH_OPTIONS, type GraphOptions } from '@grainloom/host/library';

/** A parameter of the graph's `interface`, which a listener may change. */
export interface Control {
  readonly name: string;
  /** Each is `node.parameter`. */
  readonly targets: readonly string[];
  readonly spec: NumberSpec | ChoiceSpec | FlagSpec;
  readonly value: number | string | boolean;
}

/** What a page needs to know of a graph that can be played. */
export interface Piece {
  readonly document: GraphDocument;
  /** In seconds. The end of a timeline, such as a recording's, replaces the graph's own. */
  readonly duration: number | undefined;
  readonly warnings: readonly Problem[];
  readonly controls: readonly Control[];
}

function controlsOf(document: GraphDocument, plan: Plan, { catalog }: Engine): Control[] {
  const graph = upgradeGraph(document, catalog);
  const outline = new NodeOutlines((type) => catalog.find(type), plan.included).of({
    type: SUBGRAPH_TYPE,
    graph,
  });
  return Object.entries(outline?.params ?? {}).flatMap(([name, spec]) => {
    if (spec.kind !== 'number' && spec.kind !== 'choice' && spec.kind !== 'flag') return [];
    const targets = [graph.interface?.params?.[name] ?? []].flat();
    return [{ name, targets, spec, value: defaultOf(spec) as Control['value'] }];
  });
}

/** Reads and checks a graph, or the bytes of its file. Throws a `GraphError` unless it can run. */
export async function openPiece(engine: Engine, graph: unknown, options: GraphOptions): Promise<Piece> {
  const source: GraphSource =
    graph instanceof Uint8Array ? readGraph(graph) : { document: toDocument(graph) };
  const document = applyOverrides(source.document, checkOptions(options, GRAPH_OPTIONS));
  if (options.input)
    throw new InputError('a player takes no "input". Give the file to a signal.player instead.');
  const plan = await engine.plan(document);
  const problems = source.text === undefined ? plan.problems : locateProblems(source.text, plan.problems);
  if (problems.some(isError)) throw new GraphError(problems);
  return {
    document,
    duration: plan.duration,
    warnings: problems,
    controls: controlsOf(document, plan, engine),
  };
}
