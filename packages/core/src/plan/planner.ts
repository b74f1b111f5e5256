import { inject, injectable } from 'inversify';
import {
  DEFAULT_SAMPLE_RATE,
  DEFAULT_SEED,
  SUBGRAPH_TYPE,
  type GraphDocument,
} from '../document/document.ts';
import type { PortRef } from '../document/links.ts';
import { LIMITS } from '../limits.ts';
import type { NodeDefinition } from '../node/define-node.ts';
import { Catalog } from '../plugins/catalog.ts';
import { Keyboard } from '../plugins/services.ts';
import { capProblems, isError, type Problem } from '../problems.ts';
import { Expansion } from '../subgraphs/expansion.ts';
import { GraphIncluder } from '../subgraphs/graph-includer.ts';
import type { NodeOutlines } from '../subgraphs/node-outlines.ts';
import { ParamDirectory } from '../timeline/param-directory.ts';
import { TimelinePlanner, type Stage } from '../timeline/plan-timeline.ts';
import { quote } from '../wording.ts';
import { bypassOf, dropBypassedLinks } from './bypass.ts';
import { countChannels } from './channels.ts';
import { FileLoader } from './file-loader.ts';
import { refuseOverweight } from './memory.ts';
import { upstreamOf, type NodeMap, type Plan, type PlannedNode, type PlanTarget } from './plan.ts';
import { dropUnusable, unmetRequirements } from './requirements.ts';
import { outputFault, resolveLinks, unknownNodeFault } from './resolve-links.ts';
import { loadFiles, resolveNode } from './resolve-node.ts';
import { schedule, type Schedule } from './schedule.ts';

interface Wanted {
  readonly target: PlanTarget;
  /** The target's ports, with a subgraph's output replaced by the inner one that it stands for. */
  readonly ports: readonly PortRef[];
  readonly runsAll: boolean;
}

function checkTracedPort(
  target: PortRef,
  document: GraphDocument,
  nodes: NodeMap,
  problems: Problem[],
): void {
  const shape = nodes.get(target.node)?.shape;
  const fault = unknownNodeFault(target, document) ?? (shape && outputFault(target, shape));
  if (fault) problems.push({ severity: 'error', ...fault });
}

function outputOf(sink: PlannedNode | undefined): Plan['output'] {
  const input = sink?.definition.renders ?? '';
  return {
    sources: sink?.sources.get(input) ?? [],
    channels: sink?.inputChannels.get(input) ?? 1,
    isMuted: sink?.muted.has(input),
  };
}

function portsOf(target: PlanTarget): readonly PortRef[] {
  if (typeof target === 'string') return [];
  return 'outputAnd' in target ? target.outputAnd : [target];
}

function fadeOf({ duration, fadeOut }: GraphDocument, sampleRate: number, problems: Problem[]): Plan['fade'] {
  if (!fadeOut) return undefined;
  if (duration !== undefined)
    return { endFrame: Math.round(duration * sampleRate), frames: fadeOut * sampleRate };
  const message = '"fadeOut" fades the end of a duration, and there is none. Give the graph a "duration".';
  problems.push({ severity: 'warning', message, path: ['fadeOut'] });
  return undefined;
}

/** Turns a document into a plan, finding every problem that can be found without running it. */
@injectable()
export class Planner {
  constructor(
    @inject(Catalog) private readonly catalog: Catalog,
    @inject(FileLoader) private readonly files: FileLoader,
  ) {}

  async plan(document: GraphDocument, target: PlanTarget): Promise<Plan> {
    const { timeline = [] } = document;
    const isPerformance = timeline.some(({ live }) => live);
    // A later graph may link any node to the output, and it must have run until then.
    const runsAll = target === 'everything' || isPerformance || timeline.some(({ graph }) => graph);
    const first = await this.#planStage(document, target, runsAll);
    const timed = new TimelinePlanner(first, (graph) => this.#planStage(graph, 'everything', true));
    await timed.plan();
    const end = timeline.reduce((time, entry) => (entry.end ? Math.min(time, entry.at) : time), Infinity);
    return {
      ...first.plan,
      duration: end < Infinity ? end : document.duration,
      cues: timed.cues,
      isPerformance,
      problems: capProblems([...first.plan.problems, ...timed.problems]),
    };
  }

  /** Plans a graph as if it had no timeline. */
  async #planStage(document: GraphDocument, target: PlanTarget, runsAll: boolean): Promise<Stage> {
    const includer = new GraphIncluder(
      (type) => this.catalog.find(type),
      (name) => this.files.loadGraph(name),
    );
    await includer.includeFor(document);
    const expansion = new Expansion(document, includer);
    const outputFor = (port: PortRef): PortRef => expansion.outputFor(port);
    const place = (problem: Problem): Problem => expansion.place(problem);

    const problems: Problem[] = [];
    const nodes = this.#resolveNodes(expansion.document, includer.outlines, problems);
    for (const { node, port } of expansion.mutedPorts) nodes.get(node)?.muted.add(port);
    const declared = new Map(nodes);
    const wanted = { target, ports: portsOf(target).map(outputFor), runsAll };
    const flat = await this.#planFlat(expansion.document, nodes, wanted, problems);
    const sampleRate = document.sampleRate ?? DEFAULT_SAMPLE_RATE;
    const plan: Plan = {
      ...flat,
      seed: document.seed ?? DEFAULT_SEED,
      sampleRate,
      duration: document.duration,
      fade: fadeOf(document, sampleRate, problems),
      cues: [],
      isPerformance: false,
      params: new ParamDirectory(declared, expansion, this.files),
      problems: capProblems([...expansion.problems, ...capProblems(problems).map(place)]),
      included: includer.graphs,
      outputFor,
      place,
    };
    const hasKeyboard = [...declared.values()].some(
      ({ definition, isBypassed }) => isBypassed || Object.values(definition.services).includes(Keyboard),
    );
    return { plan, instances: expansion.instances, hasKeyboard };
  }

  async #planFlat(
    document: GraphDocument,
    nodes: NodeMap,
    { target, ports, runsAll }: Wanted,
    problems: Problem[],
  ): Promise<Pick<Plan, 'nodes' | 'loops' | 'output'>> {
    const faulty = new Set(problems.map((problem) => problem.node));
    const refusedInputs = resolveLinks(document, nodes, problems);
    for (const node of nodes.values()) if (node.isBypassed) dropBypassedLinks(node);

    for (const port of ports) checkTracedPort(port, document, nodes, problems);
    const isTrace = typeof target === 'object' && 'node' in target;
    const sink = isTrace ? undefined : this.#findOutput(nodes, target, problems);
    const needed = upstreamOf(
      [...(sink === undefined ? [] : [sink]), ...ports.map(({ node }) => node)],
      nodes,
    );
    for (const node of nodes.values()) {
      problems.push(...unmetRequirements(node, needed.has(node.id), refusedInputs));
      const fileProblems: Problem[] = [];
      await loadFiles(node, this.files, fileProblems);
      problems.push(...capProblems(fileProblems));
      if (fileProblems.some(isError)) faulty.add(node.id);
    }

    const runs = (id: string): boolean => runsAll || needed.has(id);
    const usable = this.#scheduleUsable(nodes, faulty, problems);
    const running = usable.order.filter((node) => runs(node.id));
    const overweight = refuseOverweight(running, document.sampleRate ?? DEFAULT_SAMPLE_RATE, problems);
    const { order, loops } =
      overweight.length > 0 ? this.#scheduleUsable(nodes, new Set(overweight), problems) : usable;
    return {
      nodes: order.filter((node) => runs(node.id)),
      loops: loops.filter((loop) => [...loop.members].every(runs)),
      output: outputOf(sink === undefined ? undefined : nodes.get(sink)),
    };
  }

  #resolveNodes(document: GraphDocument, outlines: NodeOutlines, problems: Problem[]): NodeMap {
    const nodes: NodeMap = new Map();
    let size = 0;
    for (const [id, entry] of Object.entries(document.nodes)) {
      const bypassed = entry.bypass ? outlines.of(entry) : undefined;
      const definition = bypassed ? bypassOf(bypassed) : this.catalog.find(entry.type);
      if (definition) {
        const node = resolveNode(id, entry, definition, problems);
        nodes.set(id, node);
        size += Object.keys(node.shape.inputs).length + Object.keys(node.shape.params).length;
        if (size <= LIMITS.inputsAndParams) continue;
        const message = `the graph is past the limit of ${LIMITS.inputsAndParams} inputs and parameters. Use fewer or smaller mixers.`;
        problems.push({ severity: 'error', message, path: ['nodes'] });
        return new Map([...nodes].filter(([, kept]) => kept.definition.renders !== undefined));
      } else if (entry.type !== SUBGRAPH_TYPE) {
        const message = this.catalog.explainUnknown(entry.type, entry.plugin);
        problems.push({ severity: 'error', node: id, message, path: ['nodes', id, 'type'] });
      }
    }
    return nodes;
  }

  #typesWith(role: keyof NodeDefinition): string[] {
    return this.catalog.definitions.filter((definition) => definition[role]).map(({ type }) => type);
  }

  #findOutput(nodes: NodeMap, target: PlanTarget, problems: Problem[]): string | undefined {
    const [first, ...others] = [...nodes.values()].filter((node) => node.definition.renders !== undefined);
    if (!first) {
      const message = `the graph has no output. Add a ${this.#typesWith('renders').join(' or ')} node and link the sound to it.`;
      problems.push({ severity: target === 'everything' ? 'warning' : 'error', message });
      return undefined;
    }
    for (const { id } of others) {
      const message = `${quote(first.id)} is the output already. Remove one, and link every sound to the other.`;
      problems.push({ severity: 'error', node: id, message });
    }
    return first.id;
  }

  /** Leaves out what cannot run. That can open a loop or change a channel count, so it repeats until it is stable. */
  #scheduleUsable(nodes: NodeMap, faulty: Set<string | undefined>, problems: Problem[]): Schedule {
    const closers = this.#typesWith('feedback');
    for (;;) {
      const before = nodes.size;
      const result = schedule(nodes, closers, problems);
      for (const id of [...faulty, ...result.refused]) if (id !== undefined) nodes.delete(id);
      dropUnusable(result.order, nodes);
      if (nodes.size === before)
        for (const id of countChannels(result.order, nodes, problems)) nodes.delete(id);
      if (nodes.size === before) return result;
    }
  }
}
