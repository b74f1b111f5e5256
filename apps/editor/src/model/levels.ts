import {
  INNER_SEPARATOR,
  NodeOutlines,
  ownValue,
  type GraphDocument,
  type IncludedGraphs,
  type PortRef,
  type Problem,
} from '@grainloom/core';
import { changeNode, redirectPorts } from './edits.ts';
import { findOuterPort, outerPortsOf, type InterfaceSide } from './interface-edits.ts';
import { followInside } from './timed-edits.ts';

/** The ids of the subgraph nodes that lead from the piece to a graph inside it. */
export type Path = readonly string[];

export const prefixOf = (path: Path): string => path.map((id) => id + INNER_SEPARATOR).join('');

/** The root, and then the graph at each step of the path, for as far as that leads. */
export function levelsAlong(root: GraphDocument, path: Path, included: IncludedGraphs): GraphDocument[] {
  const outlines = new NodeOutlines(() => undefined, included);
  const levels = [root];
  for (const id of path) {
    const entry = ownValue(levels[levels.length - 1].nodes, id);
    const graph = entry && outlines.graphOf(entry);
    if (!graph) break;
    levels.push(graph);
  }
  return levels;
}

/** What an interface name has become: itself, a new name for the same inner ports, or nothing. */
function nameAfter(before: GraphDocument, after: GraphDocument, side: InterfaceSide, name: string): string[] {
  const old = findOuterPort(before, side, name);
  if (!old || findOuterPort(after, side, name)) return [name];
  const renamed = outerPortsOf(after).find(
    (port) =>
      port.side === old.side &&
      !findOuterPort(before, side, port.name) &&
      JSON.stringify(port.targets) === JSON.stringify(old.targets),
  );
  return renamed ? [renamed.name] : [];
}

/** Gives a subgraph node its changed graph. Its links and values follow the names of the interface. */
function replaceGraph(
  outer: GraphDocument,
  id: string,
  before: GraphDocument,
  graph: GraphDocument,
): GraphDocument {
  const replaced = changeNode(followInside(outer, id, before, graph), id, { graph, file: undefined });
  if (before.interface === graph.interface) return replaced;
  const follow = (name: string, side: InterfaceSide = 'params'): string[] =>
    nameAfter(before, graph, side, name);
  const entry = outer.nodes[id];
  const params = Object.entries(entry.params ?? {}).flatMap(([name, value]) =>
    follow(name).map((newName) => [newName, value]),
  );
  const exposed = entry.exposed?.flatMap((name) => follow(name));
  return redirectPorts(
    changeNode(replaced, id, {
      params: params.length > 0 ? Object.fromEntries(params) : undefined,
      exposed: exposed?.length ? exposed : undefined,
    }),
    (end, side): PortRef[] =>
      end.node === id ? follow(end.port, side).map((port) => ({ node: id, port })) : [end],
  );
}

/**
 * The root, once the last of the levels is `graph`. A file on the way is replaced by a copy. `settle` has the last
 * word on each changed level.
 */
export function liftToRoot(
  levels: readonly GraphDocument[],
  path: Path,
  graph: GraphDocument,
  settle: (level: GraphDocument, depth: number) => GraphDocument = (level) => level,
): GraphDocument {
  return path.reduceRight(
    (inner, id, depth) => settle(replaceGraph(levels[depth], id, levels[depth + 1], inner), depth),
    settle(graph, path.length),
  );
}

/** The problems within the graph at `path`, by its own ids. One from deeper inside goes to its subgraph node. */
export function problemsAt(problems: readonly Problem[], path: Path, graph: GraphDocument): Problem[] {
  const prefix = prefixOf(path);
  return problems.flatMap((problem) => {
    if (!problem.node?.startsWith(prefix)) return path.length === 0 ? [problem] : [];
    const node = problem.node.slice(prefix.length);
    const holder = Object.hasOwn(graph.nodes, node)
      ? undefined
      : Object.keys(graph.nodes).find((id) => node.startsWith(id + INNER_SEPARATOR));
    if (holder === undefined) return [{ ...problem, node }];
    const place = [node.slice(holder.length + 1), problem.param ?? problem.port].filter(Boolean).join('.');
    return [{ severity: problem.severity, node: holder, message: `inside, at ${place}: ${problem.message}` }];
  });
}
