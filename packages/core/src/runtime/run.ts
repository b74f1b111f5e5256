import type { Observable } from 'rxjs';
import { formatPortRef, type PortRef } from '../document/links.ts';
import type { Clock, SignalInput } from '../node/context.ts';
import { reachable, type Plan, type PlannedNode } from '../plan/plan.ts';
import { closingInput } from '../plan/schedule.ts';
import { TurnListener, type GetService } from '../plugins/services.ts';
import type { PortType } from '../ports/port-type.ts';
import { capProblems, InputError, type NodeFailure, type Problem } from '../problems.ts';
import { quote } from '../wording.ts';
import { RunClock } from './clock.ts';
import { SignalInlet } from './inlets.ts';
import { MemoryBudget } from './memory-budget.ts';
import type { Wiring } from './node-inputs.ts';
import { ValueOutlet, type Outlet } from './outlets.ts';
import { isEdited, needsRestart } from './restart-rule.ts';
import { RunningLoop } from './running-loop.ts';
import { RunningNode, type RunEnvironment } from './running-node.ts';

function closerIn({ loops }: Plan, node: PlannedNode): string | undefined {
  const loop = loops.find(({ members }) => members.has(node.id));
  return closingInput(node, loop);
}

/** A graph that is running. The host calls `step` for each block, as fast or as slowly as it likes. */
export class Run {
  /** The first node that failed since the last update. The others go on without it. */
  failure: NodeFailure | undefined;

  #plan: Plan;
  #environment: RunEnvironment;
  #nodes = new Map<string, RunningNode>();
  #order: RunningNode[] = [];
  #loops: RunningLoop[] = [];
  readonly #clock: RunClock;
  readonly #output: SignalInlet;
  readonly #onTurn: TurnListener['onTurn'];

  constructor(plan: Plan, getService: GetService) {
    this.#plan = plan;
    this.#clock = new RunClock(plan.sampleRate);
    this.#output = new SignalInlet(this.#clock);
    this.#onTurn = getService(TurnListener).onTurn;
    const onFailure = (failure: NodeFailure): void => void (this.failure ??= failure);
    this.#environment = {
      seed: plan.seed,
      clock: this.#clock,
      getService,
      onFailure,
      memory: new MemoryBudget(),
    };
    this.update(plan);
  }

  get plan(): Plan {
    return this.#plan;
  }

  /** Between steps, it stands at the block that comes next. */
  get clock(): Clock {
    return this.#clock;
  }

  /** The sound. Its `current` block is the one that the last step made. */
  get output(): Pick<SignalInput, 'current' | 'ended' | 'channelCount'> {
    return this.#output;
  }

  /** The warnings and failures of the nodes that are in the run now, or were when it stopped. */
  get problems(): Problem[] {
    return capProblems([...this.#nodes.values()].flatMap((node) => node.problems));
  }

  /** Computes one block. */
  step(): void {
    const order = this.#order;
    for (let index = 0; index < order.length; index++) {
      const node = order[index];
      this.#onTurn?.({ id: node.planned.id, type: node.planned.definition.type });
      node.takeTurn();
    }
    this.#onTurn?.(undefined);
    for (const loop of this.#loops) loop.closeBlock();
    this.#output.gather();
    this.#clock.advance();
  }

  /** Follows an edit from the next block on. Nodes that it does not touch keep their state; a new seed touches all. */
  update(plan: Plan): void {
    if (plan.sampleRate !== this.#clock.sampleRate) {
      throw new InputError('the sample rate cannot change while a graph runs. Start it again.');
    }
    const previous = this.#nodes;
    const reusable = plan.seed === this.#environment.seed ? previous : new Map<string, RunningNode>();
    this.#environment = { ...this.#environment, seed: plan.seed };
    this.#nodes = new Map();
    const revised = new Set<Outlet>();
    this.#order = plan.nodes.map((planned) => this.#place(planned, plan, reusable.get(planned.id), revised));
    this.#plan = plan;
    this.failure = undefined;
    this.#connect();
    for (const [id, node] of previous) if (this.#nodes.get(id) !== node) node.stop();
  }

  typeOf(port: PortRef): PortType {
    return this.#outletOf(port).type;
  }

  /** What leaves an output from the next step on. It completes when the output ends or its node is replaced. */
  observe<T = unknown>(port: PortRef): Observable<T> {
    return this.#outletOf(port).observe() as Observable<T>;
  }

  /** The last value of a value output, for a host that starts to look after it was sent. */
  latestValue(port: PortRef): unknown {
    const outlet = this.#outletOf(port);
    return outlet instanceof ValueOutlet ? outlet.value : undefined;
  }

  /** The nodes that keep these outputs from ending, sources first. */
  unfinishedBehind(ports: readonly PortRef[]): string[] {
    const senders = (refs: readonly PortRef[]): string[] =>
      refs
        .map(this.#plan.outputFor)
        .filter((ref) => this.typeOf(ref).kind !== 'value' && !this.#outletOf(ref).ended)
        .map((ref) => ref.node);
    const unfinished = reachable(senders(ports), (id) =>
      senders([...(this.#nodes.get(id)?.planned.sources.values() ?? [])].flat()),
    );
    return [...this.#nodes.keys()].filter((id) => unfinished.has(id));
  }

  stop(): void {
    for (const node of this.#order) node.stop();
    this.#order = [];
    this.#loops = [];
  }

  #place(
    planned: PlannedNode,
    plan: Plan,
    existing: RunningNode | undefined,
    revised: Set<Outlet>,
  ): RunningNode {
    const node =
      existing && this.#canKeep(existing, planned, plan, revised)
        ? existing
        : new RunningNode(planned, this.#environment);
    this.#nodes.set(planned.id, node);
    return node;
  }

  /** `revised` gathers the value outputs that the edit may change, so that it also wakes the ended nodes below them. */
  #canKeep(node: RunningNode, planned: PlannedNode, plan: Plan, revised: Set<Outlet>): boolean {
    const closer = closerIn(plan, planned);
    if (closer !== closerIn(this.#plan, node.planned)) return false;
    const wiring = new Map(this.#wiringOf(planned, closer));
    if (closer !== undefined) {
      // The nodes that feed it are not placed yet. A loop that has died away starts afresh, in case they sound.
      if ((node.inputs.inlets[closer] as SignalInlet).ended) return false;
      wiring.set(closer, node.wiring.get(closer) ?? []);
    }
    if (needsRestart(node, planned, wiring)) return false;
    const isTouched =
      isEdited(node, planned, wiring) || [...wiring.values()].flat().some((source) => revised.has(source));
    if (!isTouched) return true;
    for (const outlet of node.outlets.values()) if (outlet instanceof ValueOutlet) revised.add(outlet);
    return node.state === 'running';
  }

  #connect(): void {
    const { nodes, loops, output } = this.#plan;
    for (const node of this.#order) for (const outlet of node.outlets.values()) outlet.isLinked = false;
    this.#order.forEach((node, index) => {
      node.configure(nodes[index], this.#wiringOf(nodes[index]));
      for (const outlet of [...node.wiring.values()].flat()) outlet.isLinked = true;
    });
    const sources = output.sources.map((source) => this.#outletOf(source));
    for (const source of sources) source.isLinked = true;
    this.#output.connect(sources, output.channels, this.#clock.frame > 0);
    this.#loops = loops.map(
      (loop) =>
        new RunningLoop(
          loop,
          this.#order.filter((node) => loop.members.has(node.planned.id)),
        ),
    );
  }

  #wiringOf({ sources }: PlannedNode, except?: string): Wiring {
    const entries = [...sources].filter(([name]) => name !== except);
    return new Map(entries.map(([name, refs]) => [name, refs.map((ref) => this.#outletOf(ref))]));
  }

  #outletOf(port: PortRef): Outlet {
    const { node, port: name } = this.#nodes.has(port.node) ? port : this.#plan.outputFor(port);
    const outlet = this.#nodes.get(node)?.outlets.get(name);
    if (!outlet) throw new InputError(`${quote(formatPortRef(port))} is not an output of a running node.`);
    return outlet;
  }
}
