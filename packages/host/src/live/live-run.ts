import {
  GraphError,
  InputError,
  isError,
  upgradeGraph,
  type Catalog,
  type Engine,
  type GraphDocument,
  type KeyExpression,
  type ParamSettings,
  type ParamSpec,
  type PortKind,
  type PortRef,
  type Problem,
  type Run,
} from '@grainloom/core';
import type { Observable } from 'rxjs';
import { portOf } from '../builder/graph-node.ts';
import type { OpenGraph } from '../open/open-graph.ts';
import { withPlugin } from '../open/plugin-problems.ts';
import { Turns } from '../turns.ts';
import { followPort } from './follow-port.ts';
import { JobQueue } from './job-queue.ts';
import { LiveOutput } from './live-output.ts';
import { Performer, type Action, type PlannedDocument } from './performer.ts';
import { Recorder } from './recorder.ts';
import { SoundEnding } from './sound-ending.ts';

export interface LiveOptions {
  /** Keeps every edit and key, for `recording`. */
  readonly record?: boolean;
}

export interface SeekOptions {
  /** Lets the host do its own work between two turns. */
  readonly pause?: () => Promise<void>;
  /** Hears now and then how far it is, in seconds. */
  readonly onProgress?: (seconds: number) => void;
  readonly isCancelled?: () => boolean;
}

/**
 * A run that is played and edited while it sounds, and goes on through an unfinished patch. Each change
 * takes effect at the next block. A call that has no file to read is carried out before it returns.
 */
export class LiveRun {
  /** The block that the last step made, with the channels that the piece began with, and as left and right. */
  readonly output: LiveOutput['block'];
  readonly stereo: LiveOutput['stereo'];
  protected readonly run: Run;
  readonly #engine: Engine;
  readonly #catalog: Catalog;
  readonly #performer: Performer;
  readonly #recorder: Recorder | undefined;
  readonly #output: LiveOutput;
  readonly #ending: SoundEnding;
  readonly #warnings = new Map<string, Problem>();
  readonly #jobs = new JobQueue();
  #isStopped = false;

  /** The plan is one for `'everything'`. */
  constructor(engine: Engine, planned: PlannedDocument, { record }: LiveOptions = {}) {
    this.#engine = engine;
    this.#catalog = engine.catalog;
    this.run = engine.start(planned.plan);
    this.run.isPlayed = true;
    this.#output = new LiveOutput(this.run.output.channelCount, () => this.step());
    this.output = this.#output.block;
    this.stereo = this.#output.stereo;
    this.#ending = new SoundEnding(this.run, this);
    const upgraded = this.#upgraded(planned);
    this.#recorder = record ? new Recorder(upgraded.document, planned.plan.sampleRate) : undefined;
    this.#performer = new Performer(this.run, upgraded, this.#recorder);
  }

  /** Throws a `GraphError` unless the graph can run. */
  static async open(graph: OpenGraph, options?: LiveOptions): Promise<LiveRun> {
    return new LiveRun(
      graph.engine,
      { document: graph.document, plan: await graph.plan('everything') },
      options,
    );
  }

  get clock(): Run['clock'] {
    return this.run.clock;
  }

  /** The frames that have been taken, by `step`, `read` or `seek`. */
  get position(): number {
    return this.clock.frame - this.#output.unread;
  }

  /** The graph as it was last edited, for the current versions of its nodes, and the last plan that it needed. */
  get planned(): PlannedDocument {
    return this.#performer.planned;
  }

  get problems(): Problem[] {
    return [
      ...this.planned.plan.problems,
      ...this.#warnings.values(),
      ...this.run.problems.map((problem) => withPlugin(problem, this.run.plan, this.#catalog)),
    ];
  }

  /** The frame at which the duration is up. */
  get endFrame(): number {
    return Math.round((this.run.plan.duration ?? Infinity) * this.clock.sampleRate);
  }

  /** Whether the duration is up. With no duration, whether the sound has ended by itself. */
  get isOver(): boolean {
    return this.endFrame < Infinity ? this.position >= this.endFrame : this.#ending.state === 'natural';
  }

  /** Whether the sound has ended for any reason, including a failure or a half-made patch. */
  get hasFallenSilent(): boolean {
    return this.#ending.state !== 'none';
  }

  /** The node whose end ended the sound, if that has ended by itself. */
  get endedBy(): string | undefined {
    return this.#ending.state === 'natural' ? this.run.endedBy : undefined;
  }

  /** Emits after each edit or timeline entry that may have replaced a node. */
  get rewired(): Observable<void> {
    return this.run.rewired;
  }

  /** What was last set by hand, for a run that is to take over from this one. */
  get playedValues(): ParamSettings {
    return Object.fromEntries(this.#performer.playedValues);
  }

  /** Whether the recording has reached a limit of the graph file, and ends there. */
  get isRecordingFull(): boolean {
    return this.#recorder?.fullAt !== undefined;
  }

  /** Computes the next block. Past the duration, that is silent. */
  step(): void {
    this.#performer.flush();
    const left = this.endFrame - this.clock.frame;
    this.run.step();
    this.#output.put(this.#isStopped ? undefined : this.run.output.current, left);
    this.#ending.follow();
  }

  /** The next frames, with an array for each channel. */
  read(frames: number): Float32Array[] {
    return this.#output.read(frames);
  }

  /** Runs on unheard to frame round(seconds · sampleRate), or to the end. `read` goes on from that very frame. */
  async seek(
    seconds: number,
    { pause = async () => {}, onProgress, isCancelled }: SeekOptions = {},
  ): Promise<void> {
    const target = Math.round(seconds * this.clock.sampleRate);
    if (!(target >= this.position && target < Infinity))
      throw new InputError('a run only seeks forward, to a number of seconds. Start another to go back.');
    const turns = new Turns(pause, () => onProgress?.(this.clock.time));
    while (this.position < target && !this.isOver && !this.#isStopped && !isCancelled?.()) {
      this.#output.take(target - this.position);
      if (turns.isOver) await turns.next();
    }
  }

  /** Sets `node.parameter`, over so many seconds. It rejects, and changes nothing, if the name or the value is wrong. */
  set(name: string, value: unknown, seconds?: number): Promise<void> {
    return this.setAll({ [name]: value }, seconds);
  }

  setAll(values: ParamSettings, seconds?: number): Promise<void> {
    return this.#play({ set: values, over: seconds });
  }

  snapshot(name: string, seconds?: number): Promise<void> {
    return this.#play({ snapshot: name, over: seconds });
  }

  /** Plays a key into the graph's keyboards. A velocity of 0 lifts it. */
  note(key: number, velocity = 1, midi?: KeyExpression): void {
    this.#refuseIfStopped();
    this.#performer.play(this.#performer.read({ key, velocity, midi }));
  }

  /** The declarations of what a name stands for. Throws a `GraphError` if the name is wrong. */
  specsOf(name: string): ParamSpec[] {
    return this.run.plan.params.find(name).map(({ spec }) => spec);
  }

  /** The value that the parameter had in the last block, wherever the timeline or a player has taken it. */
  currentValue(name: string): unknown {
    const [found] = this.run.plan.params.find(name);
    return found && (this.run.paramsOf(found.node.id) ?? found.node.params)[found.param];
  }

  /** Follows an edited graph. With an error in it, it rejects with a `GraphError` and plays on as it was. */
  edit(document: GraphDocument): Promise<void> {
    return this.#inTurn(() => {
      if (this.tryValueEdit(document)) return undefined;
      return this.#engine.plan(document, 'everything').then((plan) => {
        if (plan.problems.some(isError)) throw new GraphError(plan.problems);
        return this.#isStopped ? undefined : this.update({ document, plan });
      });
    });
  }

  /**
   * Follows an edited graph at once and with no new plan, if it differs in values alone. Says whether it did.
   * If those are a snapshot's values, `recall` names it and the seconds to move to them in.
   */
  tryValueEdit(document: GraphDocument, recall?: Pick<Action, 'snapshot' | 'over'>): boolean {
    if (this.#isStopped || !this.#performer.retype(upgradeGraph(document, this.#catalog), recall))
      return false;
    this.#ending.noteEdit();
    return true;
  }

  /** Follows a graph that the host has planned, and plays what it can of one with errors. */
  update(planned: PlannedDocument): void {
    this.#performer.replace(this.#upgraded(planned));
    this.#warnings.clear();
    this.#ending.noteEdit();
  }

  kindOf(output: PortRef | string): PortKind {
    return this.run.typeOf(portOf(output)).kind;
  }

  /** What leaves an output, through all edits, until the run is stopped. A signal comes in copies. */
  observe<T = unknown>(output: PortRef | string): Observable<T> {
    return followPort(this.run, portOf(output), () => this.#isStopped);
  }

  /** The graph whose render is the first `frames` frames of what was played. It needs the option `record`. */
  recording(frames = Math.min(this.position, this.endFrame)): GraphDocument {
    if (!this.#recorder) throw new InputError('this run keeps no recording. Start it with { record: true }.');
    return this.#recorder.graphUpTo(frames);
  }

  stop(): void {
    this.#isStopped = true;
    this.run.stop();
  }

  #play(action: Action): Promise<void> {
    const performer = this.#performer;
    return this.#inTurn(() => {
      const ready = performer.read(action);
      if (!performer.needsFiles(ready)) return performer.play(ready);
      const warn = (warning: Problem): void => void this.#warnings.set(warning.message, warning);
      return performer
        .load(ready, warn)
        .then((loaded) => (this.#isStopped ? undefined : performer.play(loaded)));
    });
  }

  /** Does a job now, unless an earlier one is still waiting. */
  async #inTurn(job: () => Promise<void> | void): Promise<void> {
    this.#refuseIfStopped();
    return this.#jobs.add(() => (this.#isStopped ? undefined : job()));
  }

  /** A player uses the current names of parameters, so the graph that is recorded with them must too. */
  #upgraded(planned: PlannedDocument): PlannedDocument {
    const document = upgradeGraph(planned.document, this.#catalog);
    return document === planned.document ? planned : { ...planned, document };
  }

  #refuseIfStopped(): void {
    if (this.#isStopped) throw new InputError('this run has been stopped. Start another.');
  }
}
