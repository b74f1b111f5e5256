import { filter, map, startWith, Subscription, type Observable } from 'rxjs';
import type { Clock, NodeContext } from '../node/context.ts';
import { plannedBytes } from '../plan/memory.ts';
import type { PlannedNode } from '../plan/plan.ts';
import { AddedTypes, Diagnostics, type GetService } from '../plugins/services.ts';
import { NodeFailure, type NodePart, type Problem } from '../problems.ts';
import { Random } from '../random.ts';
import type { Slope } from '../timeline/ramp.ts';
import { Emitter } from './emitter.ts';
import { Listener, type Receiver } from './listener.ts';
import type { MemoryBudget } from './memory-budget.ts';
import { NodeInputs, type Wiring } from './node-inputs.ts';
import { createOutlet, type Outlet } from './outlets.ts';
import { withoutWallClock } from './wall-clock.ts';

export interface RunEnvironment {
  readonly seed: number;
  readonly clock: Clock;
  readonly getService: GetService;
  readonly memory: MemoryBudget;
  readonly onFailure: (failure: NodeFailure) => void;
}

/** `starved`: a value that it needs has not come, through no fault of its own. */
export type NodeState = 'new' | 'running' | 'ended' | 'failed' | 'starved';

/** One node of a run, from its first block until it ends, fails or is replaced. */
export class RunningNode {
  state: NodeState = 'new';
  wiring: Wiring = new Map();
  readonly inputs: NodeInputs;
  readonly outlets: ReadonlyMap<string, Outlet>;
  readonly problems: Problem[] = [];

  readonly #outlets: readonly Outlet[];
  readonly #streamCount: number;
  readonly #ticks = new Emitter<void>();
  readonly #subscriptions = new Subscription();
  readonly #isAdded: boolean;
  #heldBytes = 0;

  constructor(
    public planned: PlannedNode,
    private readonly environment: RunEnvironment,
  ) {
    const { clock } = environment;
    this.#isAdded = environment.getService(AddedTypes)(planned.definition.type);
    this.inputs = new NodeInputs(planned, clock);
    this.#outlets = Object.entries(planned.shape.outputs).map(([name, { type }]) =>
      createOutlet(name, type, clock, planned.channels),
    );
    this.#streamCount = this.#outlets.filter(({ type }) => type.kind !== 'value').length;
    this.outlets = new Map(this.#outlets.map((outlet) => [outlet.name, outlet]));
  }

  configure(planned: PlannedNode, wiring: Wiring): void {
    this.inputs.configure(planned, wiring, this.state === 'running');
    for (const outlet of this.#outlets)
      outlet.setMuted(planned.muted.has(outlet.name), this.state === 'running');
    this.planned = planned;
    this.wiring = wiring;
  }

  /** Takes a value of a live parameter. */
  retype(name: string, value: unknown, slope?: Slope): void {
    this.inputs.retype(name, value, this.state === 'running', slope);
    this.planned.params[name] = value;
  }

  /** Computes the current block. Every node upstream has had its turn. */
  takeTurn(): void {
    if (this.state !== 'running' && this.state !== 'new') return;
    try {
      if (!this.inputs.gather()) return this.#abort('starved');
      if (this.#isAdded) withoutWallClock(this, this.#compute.bind(this));
      else this.#compute();
      if (this.state === 'running') this.#publish();
    } catch (error) {
      this.fail(error);
    }
  }

  /** Releases all that the node holds, when it is removed or replaced. */
  stop(): void {
    this.#release();
    for (const outlet of this.#outlets) outlet.observers.complete();
  }

  #compute(): void {
    if (this.state === 'new') this.#start();
    this.inputs.deliver();
    this.#ticks.next(undefined);
  }

  #publish(): void {
    const outlets = this.#outlets;
    let ended = 0;
    for (let index = 0; index < outlets.length; index++) {
      outlets[index].publish();
      if (outlets[index].ended) ended++;
    }
    if (ended === 0 || ended < this.#streamCount) return;
    this.state = 'ended';
    this.#release();
  }

  #start(): void {
    this.state = 'running';
    this.inputs.forgetEdits();
    this.#holdMemory(plannedBytes(this.planned, this.environment.clock.sampleRate));
    const outputs = this.planned.definition.create(this.#createContext());
    for (const outlet of this.#outlets) {
      const source = outputs?.[outlet.name];
      if (typeof source?.subscribe !== 'function') {
        throw new Error(`create must return an Observable for the output "${outlet.name}".`);
      }
      // Every output is subscribed, linked or not, so that looking at a port changes no random choice.
      this.#listen(source, outlet);
    }
  }

  #listen<T>(source: Observable<T>, receiver: Receiver<T>): void {
    this.#subscriptions.add(source.subscribe(new Listener(this, receiver)));
  }

  #createContext(): NodeContext {
    const { id, definition, channels } = this.planned;
    const { seed, clock, getService } = this.environment;
    const { inlets, params, controls, edits } = this.inputs;
    const services = Object.entries(definition.services).map(([name, service]) => [
      name,
      getService(service),
    ]);
    return {
      inputs: inlets as unknown as NodeContext['inputs'],
      params: params as NodeContext['params'],
      controls,
      channels,
      clock,
      ticks: this.#ticks,
      random: new Random(`${seed}:${id}`),
      services: Object.fromEntries(services),
      watch: (...names) =>
        edits.pipe(
          filter((edited) => names.some((name) => edited.has(name))),
          startWith(undefined),
          map(() => undefined),
        ),
      listen: (source, accept) => this.#listen(source, { accept }),
      isWanted: (name) => this.outlets.get(name)?.isWanted ?? false,
      warn: (message, part) => this.#warn(message, part),
      holdMemory: (bytes) => this.#holdMemory(bytes),
      onStop: (release) => this.#subscriptions.add(release),
    };
  }

  #holdMemory(bytes: number): void {
    this.environment.memory.resize(this.#heldBytes, bytes);
    this.#heldBytes = bytes;
  }

  #warn(message: string, part?: NodePart): void {
    if (this.problems.some((problem) => problem.message === message)) return;
    this.#report({ severity: 'warning', node: this.planned.id, message, ...part });
  }

  #report(problem: Problem): void {
    this.problems.push(problem);
    this.environment.getService(Diagnostics).report(problem);
  }

  fail(error: unknown): void {
    if (this.state === 'failed') return;
    const failure = new NodeFailure(this.planned.id, error);
    this.state = 'failed';
    for (const outlet of this.#outlets) outlet.observers.error(failure);
    this.#abort('failed');
    this.#report(failure.problem);
    this.environment.onFailure(failure);
  }

  #abort(state: NodeState): void {
    this.state = state;
    for (const outlet of this.#outlets) outlet.abort();
    this.stop();
  }

  #release(): void {
    this.#holdMemory(0);
    try {
      this.#subscriptions.unsubscribe();
    } catch (error) {
      this.fail(error);
    }
  }
}
