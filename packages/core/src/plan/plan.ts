import type { PortRef } from '../document/links.ts';
import type { NodeDefinition } from '../node/define-node.ts';
import type { NodeShape } from '../node/shape.ts';
import type { Problem } from '../problems.ts';
import type { IncludedGraphs } from '../subgraphs/node-outlines.ts';
import type { Cue } from '../timeline/cue.ts';
import type { ParamDirectory } from '../timeline/param-directory.ts';

/** What must run: all that the output needs, all that one port needs, all that the output and some ports need, or every node. */
export type PlanTarget = 'output' | 'everything' | PortRef | { readonly outputAnd: readonly PortRef[] };

export interface PlannedNode {
  readonly id: string;
  readonly definition: NodeDefinition;
  readonly shape: NodeShape;
  /** Every parameter, checked, with files read. */
  readonly params: Record<string, unknown>;
  /** The outputs linked to each input or parameter, in an order that does not depend on the file's. */
  readonly sources: Map<string, PortRef[]>;
  /** The channels of each linked signal input or parameter. */
  readonly inputChannels: Map<string, number>;
  /** The channels of the signal outputs. */
  channels: number;
  /** Its definition is then a stand-in that passes its inputs on. */
  readonly isBypassed: boolean;
  /** The ports from which nothing leaves. */
  readonly muted: Set<string>;
}

/** Nodes that all feed each other. */
export interface PlannedLoop {
  readonly members: ReadonlySet<string>;
}

/** A checked graph, ready to run. */
export interface Plan {
  readonly seed: number;
  readonly sampleRate: number;
  /** The graph's own, unless its timeline has an end. */
  readonly duration: number | undefined;
  readonly fade?: { readonly endFrame: number; readonly frames: number };
  /** In the order of their effect. */
  readonly cues: readonly Cue[];
  /** Whether the timeline was recorded. Then every node runs and a failure ends nothing, as when it was played. */
  readonly isPerformance: boolean;
  readonly params: ParamDirectory;
  /** Each comes after those that it reads, except through a loop's feedback input. */
  readonly nodes: readonly PlannedNode[];
  readonly loops: readonly PlannedLoop[];
  /** What is linked to the output node. */
  readonly output: {
    readonly sources: readonly PortRef[];
    readonly channels: number;
    readonly isMuted?: boolean;
  };
  readonly problems: readonly Problem[];
  /** The graphs that subgraph nodes read from files. */
  readonly included: IncludedGraphs;
  /** The inner output that a subgraph's output stands for. Any other port stands for itself. */
  readonly outputFor: (port: PortRef) => PortRef;
  /** Points a problem of a node inside a subgraph at its place in the top file. */
  readonly place: (problem: Problem) => Problem;
}

export type NodeMap = Map<string, PlannedNode>;

export function sourceIdsOf(node: PlannedNode): string[] {
  return [...node.sources.values()].flat().map((source) => source.node);
}

/** The ids that can be reached from `starts`, those included. */
export function reachable(starts: Iterable<string>, next: (id: string) => Iterable<string>): Set<string> {
  const found = new Set(starts);
  for (const id of found) for (const other of next(id)) found.add(other);
  return found;
}

/** The nodes that these depend on, themselves included. */
export function upstreamOf(starts: Iterable<string>, nodes: NodeMap): Set<string> {
  return reachable(starts, (id) => {
    const node = nodes.get(id);
    return node ? sourceIdsOf(node) : [];
  });
}
