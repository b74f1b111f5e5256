import { formatPortRef, type PortRef } from '../document/links.ts';
import { reachable, type Plan, type PlannedNode } from '../plan/plan.ts';
import { closingInput } from '../plan/schedule.ts';
import { InputError } from '../problems.ts';
import { quote } from '../wording.ts';
import type { SignalInlet } from './inlets.ts';
import type { Wiring } from './node-inputs.ts';
import { ValueOutlet, type Outlet } from './outlets.ts';
import { isEdited, needsRestart } from './restart-rule.ts';
import { RunningLoop } from './running-loop.ts';
import { RunningNode, type RunEnvironment } from './running-node.ts';

export interface Change {
  /** Whether it starts again the nodes that it touches after their end, and all that have failed. */
  readonly wakes: boolean;
  /** The nodes that count as edited even where their values are still the same. */
  readonly touched?: ReadonlySet<string>;
}

interface Revision extends Change {
  readonly plan: Plan;
  /** The value outputs that the edit may change, so that it also wakes the ended nodes below them. */
  readonly revised: Set<Outlet>;
}

function closerIn({ loops }: Plan, node: PlannedNode): string | undefined {
  const loop = loops.find(({ members }) => members.has(node.id));
  return closingInput(node, loop);
}

/** The nodes of a run and their wiring. It decides which nodes an edit restarts. */
export class RunningGraph {
  nodes = new Map<string, RunningNode>();
  order: RunningNode[] = [];
  loops: RunningLoop[] = [];

  constructor(
    public plan: Plan,
    private environment: RunEnvironment,
  ) {}

  /** `planned` are the plan's nodes, with the values that they are to have. */
  follow(plan: Plan, planned: readonly PlannedNode[], change: Change): void {
    const previous = this.nodes;
    const reusable = plan.seed === this.environment.seed ? previous : new Map<string, RunningNode>();
    const revision = { ...change, plan, revised: new Set<Outlet>() };
    this.environment = { ...this.environment, seed: plan.seed };
    this.nodes = new Map();
    this.order = planned.map((each) => {
      const existing = reusable.get(each.id);
      const node =
        existing && this.#canKeep(existing, each, revision)
          ? existing
          : new RunningNode(each, this.environment);
      this.nodes.set(each.id, node);
      return node;
    });
    this.plan = plan;
    this.#connect(planned);
    for (const [id, node] of previous) if (this.nodes.get(id) !== node) node.stop();
  }

  stop(): void {
    for (const node of this.order) node.stop();
    this.order = [];
    this.loops = [];
  }

  findOutlet(port: PortRef): Outlet | undefined {
    const { node, port: name } = this.nodes.has(port.node) ? port : this.plan.outputFor(port);
    return this.nodes.get(node)?.outlets.get(name);
  }

  outletOf(port: PortRef): Outlet {
    const outlet = this.findOutlet(port);
    if (!outlet) throw new InputError(`${quote(formatPortRef(port))} is not an output of a running node.`);
    return outlet;
  }

  /** The nodes that keep these outputs from ending, sources first. */
  unfinishedBehind(ports: readonly PortRef[]): string[] {
    const senders = (refs: readonly PortRef[]): string[] =>
      refs
        .map(this.plan.outputFor)
        .filter((ref) => this.#isStream(ref) && !this.outletOf(ref).ended)
        .map((ref) => ref.node);
    const unfinished = reachable(senders(ports), (id) =>
      senders([...(this.nodes.get(id)?.planned.sources.values() ?? [])].flat()),
    );
    return [...this.nodes.keys()].filter((id) => unfinished.has(id));
  }

  /** The node whose end led to that of these outputs. */
  enderOf(ports: readonly PortRef[]): string | undefined {
    const endOf = (ref: PortRef): number => this.outletOf(ref).endFrame;
    const latest = (refs: readonly PortRef[]): PortRef | undefined =>
      refs.toSorted((a, b) => endOf(b) - endOf(a)).at(0);
    const trail = new Set<string>();
    let port = latest(ports);
    while (port && !trail.has(port.node)) {
      trail.add(port.node);
      const end = endOf(port);
      const { sources, shape } = (this.nodes.get(port.node) as RunningNode).planned;
      const streams = (names: string[]): PortRef[] =>
        names.flatMap((name) => sources.get(name) ?? []).filter((ref) => this.#isStream(ref));
      const inputs = streams(Object.keys(shape.inputs));
      // A tail may follow the end of a node's inputs, but a control that ends a node does so at once.
      const ranOut = inputs.length > 0 && inputs.every((ref) => endOf(ref) <= end);
      port = latest(ranOut ? inputs : streams([...sources.keys()]).filter((ref) => endOf(ref) === end));
    }
    return [...trail].at(-1);
  }

  #isStream(port: PortRef): boolean {
    return this.outletOf(port).type.kind !== 'value';
  }

  #canKeep(node: RunningNode, planned: PlannedNode, { plan, wakes, touched, revised }: Revision): boolean {
    const closer = closerIn(plan, planned);
    if (closer !== closerIn(this.plan, node.planned)) return false;
    const isOver = node.state !== 'running' && node.state !== 'new';
    const isSameKind =
      node.planned.definition === planned.definition && node.planned.channels === planned.channels;
    if (isOver && !wakes && isSameKind) return true;
    const wiring = new Map(this.#wiringOf(planned, closer));
    if (closer !== undefined) {
      // The nodes that feed it are not placed yet. A loop that has died away starts afresh, in case they sound.
      if (wakes && (node.inputs.inlets[closer] as SignalInlet).ended) return false;
      wiring.set(closer, node.wiring.get(closer) ?? []);
    }
    if (needsRestart(node, planned, wiring)) return false;
    const isTouched =
      touched?.has(planned.id) ||
      isEdited(node, planned, wiring) ||
      [...wiring.values()].flat().some((source) => revised.has(source));
    if (!isTouched) return true;
    for (const outlet of node.outlets.values()) if (outlet instanceof ValueOutlet) revised.add(outlet);
    return node.state === 'running';
  }

  #connect(planned: readonly PlannedNode[]): void {
    for (const node of this.order) for (const outlet of node.outlets.values()) outlet.isLinked = false;
    this.order.forEach((node, index) => {
      node.configure(planned[index], this.#wiringOf(planned[index]));
      for (const outlet of [...node.wiring.values()].flat()) outlet.isLinked = true;
    });
    this.loops = this.plan.loops.map(
      (loop) =>
        new RunningLoop(
          loop,
          this.order.filter((node) => loop.members.has(node.planned.id)),
        ),
    );
  }

  #wiringOf({ sources }: PlannedNode, except?: string): Wiring {
    const entries = [...sources].filter(([name]) => name !== except);
    return new Map(entries.map(([name, refs]) => [name, refs.map((ref) => this.outletOf(ref))]));
  }
}
