import { merge, Observable, Subject, Subscription } from 'rxjs';
import type { PortRef } from '../document/links.ts';
import type { Clock } from '../node/context.ts';
import type { Plan } from '../plan/plan.ts';
import { Keyboard, TurnListener, type GetService, type Service } from '../plugins/services.ts';
import type { PortType } from '../ports/port-type.ts';
import { capProblems, InputError, type NodeFailure, type Problem } from '../problems.ts';
import { CueSheet } from '../timeline/cue-sheet.ts';
import type { Cue, Edit } from '../timeline/cue.ts';
import { HeldKeys } from '../timeline/held-keys.ts';
import { PlayedValues, type Move } from '../timeline/played-values.ts';
import { RunClock } from './clock.ts';
import { MemoryBudget } from './memory-budget.ts';
import { ValueOutlet } from './outlets.ts';
import { restartsFor } from './restart-rule.ts';
import { RunningGraph, type Change } from './running-graph.ts';
import { Tap, type TappedSignal } from './tap.ts';

/** A graph that is running. The host calls `step` for each block, as fast or as slowly as it likes. */
export class Run {
  /** The first node that failed since the last live edit. The others go on without it. */
  failure: NodeFailure | undefined;
  /** Set by a host that may play keys at any time. Otherwise the keyboard ends with the timeline's last key. */
  isPlayed = false;

  readonly #clock: RunClock;
  readonly #graph: RunningGraph;
  readonly #output: Tap;
  readonly #taps: { readonly port: PortRef; readonly tap: Tap }[] = [];
  readonly #onTurn: TurnListener['onTurn'];
  readonly #played = new PlayedValues();
  readonly #keys = new HeldKeys();
  readonly #rewired = new Subject<void>();
  #cues: CueSheet;

  constructor(plan: Plan, hostService: GetService) {
    this.#clock = new RunClock(plan.sampleRate);
    this.#output = new Tap(this.#clock);
    this.#onTurn = hostService(TurnListener).onTurn;
    this.#cues = new CueSheet(plan.cues, 0);
    const getService = <T>(service: Service<T>): T =>
      service === Keyboard ? (merge(hostService(Keyboard), this.#keys.keyboard) as T) : hostService(service);
    this.#graph = new RunningGraph(plan, {
      seed: plan.seed,
      clock: this.#clock,
      getService,
      onFailure: (failure) => void (this.failure ??= failure),
      memory: new MemoryBudget(),
    });
    this.#follow(plan, { wakes: true });
  }

  /** With the values as they were typed, whatever has been played since. */
  get plan(): Plan {
    return this.#graph.plan;
  }

  /** Between steps, it stands at the block that comes next. */
  get clock(): Clock {
    return this.#clock;
  }

  /** The sound. */
  get output(): TappedSignal {
    return this.#output;
  }

  /** The warnings and failures of the nodes that are in the run now, or were when it stopped. */
  get problems(): Problem[] {
    return capProblems([...this.#graph.nodes.values()].flatMap((node) => node.problems));
  }

  /** Emits after each change that may have replaced a node. */
  get rewired(): Observable<void> {
    return this.#rewired.asObservable();
  }

  /** The values that cues have laid over those of the plan. */
  get playedValues(): Edit[] {
    return this.#played.all;
  }

  /** The node whose end ended the sound, once that is over. */
  get endedBy(): string | undefined {
    return this.#output.ended ? this.#graph.enderOf(this.plan.output.sources) : undefined;
  }

  /** Computes one block. */
  step(): void {
    this.catchUp();
    if (!this.isPlayed && !this.#cues.hasPlayer) this.#keys.end();
    if (this.#played.isMoving) this.#played.advance(this.#clock.frame, this.#move);
    const { order, loops, plan } = this.#graph;
    for (let index = 0; index < order.length; index++) {
      const node = order[index];
      this.#onTurn?.({ id: node.planned.id, type: node.planned.definition.type });
      node.takeTurn();
    }
    this.#onTurn?.(undefined);
    for (const loop of loops) loop.closeBlock();
    this.#output.gather(plan.fade);
    for (const { tap } of this.#taps) tap.gather(plan.fade);
    this.#clock.advance();
  }

  /** Follows a cue from the next block on, after those that the timeline has for that block. */
  perform(cue: Cue): void {
    this.catchUp();
    this.#take(cue);
  }

  /**
   * Follows an edited graph from the next block on. Nodes that it does not touch keep their state; a new seed touches
   * all. The played values that `keep` names stay, and the others give way to the plan's.
   */
  update(plan: Plan, keep: readonly string[] = []): void {
    if (plan.sampleRate !== this.#clock.sampleRate) {
      throw new InputError('the sample rate cannot change while a graph runs. Start it again.');
    }
    this.catchUp();
    this.#cues = new CueSheet(plan.cues, this.#clock.frame + 1);
    this.#replace(plan, keep, true);
  }

  /** The values that a node has now. */
  paramsOf(node: string): Readonly<Record<string, unknown>> | undefined {
    return this.#graph.nodes.get(node)?.planned.params;
  }

  hasOutput(port: PortRef): boolean {
    return this.#graph.findOutlet(port) !== undefined;
  }

  typeOf(port: PortRef): PortType {
    return this.#graph.outletOf(port).type;
  }

  /** What leaves an output from the next step on, through any restart. It completes when the output ends or goes. */
  observe<T = unknown>(port: PortRef): Observable<T> {
    this.#graph.outletOf(port);
    return new Observable<T>((subscriber) => {
      let listening = Subscription.EMPTY;
      const listen = (ended?: unknown): void => {
        const outlet = this.#graph.findOutlet(port);
        if (!outlet || outlet === ended) return subscriber.complete();
        listening = outlet.observe().subscribe({
          next: (item) => subscriber.next(item as T),
          error: (error: unknown) => subscriber.error(error),
          complete: () => listen(outlet),
        });
      };
      listen();
      return () => listening.unsubscribe();
    });
  }

  /** A signal output, taken as the sound is. */
  tap(port: PortRef): TappedSignal {
    const tap = new Tap(this.#clock);
    this.#taps.push({ port, tap });
    this.#connectTaps();
    return tap;
  }

  /** The last value of a value output, for a host that starts to look after it was sent. */
  latestValue(port: PortRef): unknown {
    const outlet = this.#graph.outletOf(port);
    return outlet instanceof ValueOutlet ? outlet.value : undefined;
  }

  /** The nodes that keep these outputs from ending, sources first. */
  unfinishedBehind(ports: readonly PortRef[]): string[] {
    return this.#graph.unfinishedBehind(ports.filter((port) => this.hasOutput(port)));
  }

  stop(): void {
    this.#cues = new CueSheet([], 0);
    this.#graph.stop();
    this.#rewired.complete();
  }

  /** Follows the cues of the next block now, and not when it is computed. */
  catchUp(): void {
    const { frame } = this.#clock;
    for (let cue = this.#cues.takeDue(frame); cue; cue = this.#cues.takeDue(frame)) this.#take(cue);
  }

  #take({ key, edits, travel = 0, plan, keep = [], isLive }: Cue): void {
    if (key) this.#keys.press(key);
    if (edits) this.#edit(edits, travel, isLive);
    const { duration, cues, isPerformance } = this.plan;
    if (plan) this.#replace({ ...plan, duration, cues, isPerformance }, keep, isLive);
  }

  /** Hands values straight to the running nodes, and goes through the whole graph only if some node must restart. */
  #edit(edits: readonly Edit[], travel: number, wakes: boolean): void {
    const moves: Move[] = [];
    const touched = new Set<string>();
    let restarts = wakes && this.failure !== undefined;
    for (const edit of edits) {
      const node = this.#graph.nodes.get(edit.node);
      if (!node || node.planned.isBypassed) continue;
      const { value, changes } = this.#played.take(edit, node.planned, this.#clock.frame, travel);
      moves.push({ ...edit, value });
      if (!changes) continue;
      touched.add(edit.node);
      restarts ||= restartsFor(node.planned, edit.param) || (wakes && this.#mayWake(edit.node));
    }
    if (restarts) this.#follow(this.plan, { wakes, touched });
    else moves.forEach(this.#move);
  }

  #mayWake(id: string): boolean {
    const { nodes, order } = this.#graph;
    const sendsValues = [...(nodes.get(id)?.outlets.values() ?? [])].some(
      ({ type }) => type.kind === 'value',
    );
    return order.some(
      ({ state, planned }) => state !== 'running' && state !== 'new' && (sendsValues || planned.id === id),
    );
  }

  readonly #move = ({ node, param, value, slope }: Move): void =>
    this.#graph.nodes.get(node)?.retype(param, value, slope);

  #replace(plan: Plan, keep: readonly string[], wakes: boolean): void {
    const definitions = new Map(plan.nodes.map(({ id, definition }) => [id, definition]));
    this.#played.keepOnly(
      keep,
      ({ node }) => definitions.get(node) === this.#graph.nodes.get(node)?.planned.definition,
    );
    this.#follow(plan, { wakes });
  }

  #follow(plan: Plan, change: Change): void {
    if (change.wakes) this.failure = undefined;
    this.#graph.follow(plan, this.#played.over(plan.nodes), change);
    const { sources, channels, isMuted } = plan.output;
    this.#output.connect(
      sources.map((source) => this.#graph.outletOf(source)),
      channels,
      isMuted,
    );
    this.#connectTaps();
    this.#rewired.next();
  }

  #connectTaps(): void {
    for (const { port, tap } of this.#taps) {
      const outlet = this.#graph.findOutlet(port);
      const channels = this.#graph.nodes.get(this.plan.outputFor(port).node)?.planned.channels;
      tap.connect(outlet?.type.kind === 'signal' ? [outlet] : [], channels ?? tap.channelCount);
    }
  }
}
