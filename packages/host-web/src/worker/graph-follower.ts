import { HeldKeys, type Clock, type Engine, type GraphDocument, type ParamSettings } from '@grainloom/core';
import type { QueuedInput } from '@grainloom/host';
import type { LiveRun, PlannedDocument } from '@grainloom/host/live';
import type { Cueing, PictureRequest, PlayCommand, Recall, Report, Scope } from '../playback/messages.ts';
import { hearMessages } from './hear-messages.ts';
import { PicturedRun } from './pictured-run.ts';
import { PortTaps } from './port-taps.ts';
import { rehearse } from './rehearse.ts';
import { SoundingTake } from './sounding-take.ts';
import { Standby } from './standby.ts';
import { Surveyor } from './surveyor.ts';

/** How long the next run is computed at a time: while stopped, between two chunks, and while a loop waits for it. */
const STANDBY_MILLISECONDS = { alone: 25, spare: 6, waiting: 1 };
/** The next lap is computed again once the edits have paused for this long. */
const QUIET_MILLISECONDS = 200;

/** The worker's side of the player. Of the commands that came while it was busy, it acts on the newest alone. */
export class GraphFollower {
  readonly taps = new PortTaps();
  readonly keys = new HeldKeys();
  /** The run of the last take that was recorded. */
  recordedRun: LiveRun | undefined;
  readonly #surveyor = new Surveyor((survey) => this.report(survey));
  readonly #standby = new Standby(
    (planned) => this.#startRun(planned),
    () => this.#requests,
  );
  #document: GraphDocument | undefined;
  #scope: Scope = 'everything';
  #planned: PlannedDocument | undefined;
  #requests: readonly PictureRequest[] = [];
  #cueing: Cueing = { start: 0 };
  /** The run whose pictures and problems are shown while nothing plays. */
  #still: PicturedRun | undefined;
  /** What has been set by hand, which every later take starts from. */
  #played: ParamSettings = {};
  #playedIsSet: Promise<unknown> | undefined;
  readonly #jobs: ((run: LiveRun) => Promise<void>)[] = [];
  #take: SoundingTake | undefined;
  #wantedTake: PlayCommand | undefined;
  #needsPlan = false;
  #needsLapPlan = false;
  #editedAt = 0;
  #needsStills = false;
  #isBusy = false;
  #mayHaveNewProblems = false;
  readonly #reported = new Map<Report['kind'], string>();

  constructor(
    private readonly engine: Engine,
    private readonly microphone: QueuedInput,
    private readonly report: (report: Report) => void,
    /** Whether runs send their spectrogram and keep what is played. */
    private readonly hasRuler = false,
  ) {}

  /** With no document, it plans the same one again. */
  follow(document?: GraphDocument, scope = this.#scope, recall?: Recall): void {
    const canRetype = document && !this.#needsPlan && !this.#isBusy && scope === this.#scope;
    this.#document = document ?? this.#document;
    this.#scope = scope;
    this.#editedAt = performance.now();
    if (canRetype && this.#take?.run.tryValueEdit(document, recall)) return;
    this.#needsPlan = true;
    void this.#catchUp();
  }

  cue(cueing: Cueing): void {
    this.#cueing = cueing;
    if (this.#take) this.#take.loop = cueing.loop;
    void this.#catchUp();
  }

  play(command: PlayCommand): void {
    this.stop();
    this.#wantedTake = command;
    void this.#catchUp();
  }

  stop(): void {
    this.#wantedTake?.port.close();
    this.#wantedTake = undefined;
    this.#surveyor.send(undefined, true);
    if (!this.#take) return;
    this.#take.stop();
    this.#still = this.#take.run;
    this.#take = undefined;
    // An edit may have come after the last block, or have needed no plan until now.
    if (this.#mayHaveNewProblems || this.#document !== this.#planned?.document) this.follow();
    else void this.#catchUp();
  }

  watch(requests: readonly PictureRequest[]): void {
    this.#requests = requests;
    if (this.#take) return this.#take.run.watch(requests);
    this.#needsStills = true;
    void this.#catchUp();
  }

  /** Whether the run of this clock is the one that sounds. */
  isHeard(clock: Clock): boolean {
    return clock === this.#take?.run.clock;
  }

  /** Does a job on the run that plays, or else on the one that will. */
  withRun<Result>(job: (run: LiveRun) => Result | Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#jobs.push((run) => Promise.resolve(run).then(job).then(resolve, reject));
      void this.#catchUp();
    });
  }

  /** The same, for a job that sets values. */
  perform(job: (run: LiveRun) => Promise<void>): Promise<void> {
    return this.withRun(async (run) => {
      await job(run);
      this.#played = run.playedValues;
    });
  }

  noteProblem(): void {
    this.#mayHaveNewProblems = true;
  }

  async #catchUp(): Promise<void> {
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      while (this.#document) {
        if (this.#needsPlan) await this.#plan(this.#document);
        else if (this.#planned && this.#jobs.length > 0) await this.#doJobs(this.#planned);
        else if (this.#planned && this.#wantedTake) await this.#approach(this.#planned, this.#wantedTake);
        else if (this.#planned && this.#needsStills) await this.#refreshStills(this.#planned);
        else if (this.#needsLapPlan) await this.#planLap(this.#document);
        else if (!this.#planned || !this.#workTowardsCue(this.#planned)) break;
        // Edits that are already waiting replace each other, rather than each being planned.
        await hearMessages();
      }
    } catch (error) {
      reportError(error);
    } finally {
      this.#isBusy = false;
    }
  }

  async #plan(document: GraphDocument): Promise<void> {
    this.#needsPlan = false;
    const plan = await this.engine.plan(document, this.#scope);
    if (this.#needsPlan) return;
    this.#planned = { document, plan };
    this.#reportIfChanged({ kind: 'included', graphs: plan.included }, [...plan.included]);
    this.#mayHaveNewProblems = true;
    if (this.#take) return this.#take.run.update(this.#planned);
    this.#standby.keepOnly(this.#planned);
    await this.#rehearse(this.#planned);
    this.#reportProblems();
    this.#sendStills();
  }

  /** Values reach the run that plays with no plan, but the next lap needs one. */
  async #planLap(document: GraphDocument): Promise<void> {
    this.#needsLapPlan = false;
    const plan = await this.engine.plan(document, this.#scope);
    if (document === this.#document) this.#planned = { document, plan };
  }

  async #rehearse(planned: PlannedDocument): Promise<void> {
    this.#needsStills = false;
    const onColumn = this.hasRuler ? this.#surveyor.addColumn : undefined;
    const run = (this.#still = new PicturedRun(this.engine, planned, { onColumn }));
    run.watch(this.#requests);
    await rehearse(run, this.#requests, {
      isAwaited: () => this.#wantedTake !== undefined,
      isOutdated: () => this.#needsPlan,
    });
  }

  async #refreshStills(planned: PlannedDocument): Promise<void> {
    this.#needsStills = false;
    if (this.#still?.pictures.covers(this.#requests)) this.#still.watch(this.#requests);
    else await this.#rehearse(planned);
    this.#sendStills();
  }

  #sendStills(): void {
    if (this.#still) this.report({ kind: 'stills', drawings: this.#still.pictures.drawAll() });
    this.#surveyor.send(undefined, true);
  }

  #startRun(planned: PlannedDocument): PicturedRun {
    const options = this.hasRuler ? { record: true, onColumn: this.#surveyor.addColumn } : {};
    const run = new PicturedRun(this.engine, planned, options);
    // The values of a node that is gone are forgotten.
    const settings = Object.entries(this.#played).map(([name, value]) => run.set(name, value));
    this.#playedIsSet = Promise.allSettled(settings);
    return run;
  }

  async #runInHand(planned: PlannedDocument): Promise<PicturedRun> {
    const run = this.#take?.run ?? this.#standby.runOf(planned);
    await this.#playedIsSet;
    return run;
  }

  async #doJobs(planned: PlannedDocument): Promise<void> {
    for (const job of this.#jobs.splice(0)) await job(await this.#runInHand(planned));
  }

  /** While nothing plays, gets ready to start where the page has said. Says whether there was work to do. */
  #workTowardsCue(planned: PlannedDocument): boolean {
    if (this.#take || this.#cueing.start === 0) return false;
    this.#standby.aimAt(this.#cueing.start);
    this.#standby.keepOnly(planned);
    if (this.#standby.isReadyWith(planned)) return false;
    this.#standby.advance(planned, STANDBY_MILLISECONDS.alone);
    this.#surveyor.send(undefined, this.#standby.isReadyWith(planned));
    return true;
  }

  /** Computes a little more of what comes before a take, and starts the take once it has arrived. */
  async #approach(planned: PlannedDocument, command: PlayCommand): Promise<void> {
    this.#standby.aimAt(command.from);
    await this.#runInHand(planned);
    if (command !== this.#wantedTake) return;
    this.#standby.advance(planned, STANDBY_MILLISECONDS.alone);
    const run = this.#standby.take();
    this.#surveyor.send(run ? undefined : this.#standby.progress, run !== undefined);
    if (run) this.#startTake(run, command);
  }

  #startTake(run: PicturedRun, command: PlayCommand): void {
    const { keys, microphone, taps, report } = this;
    this.#wantedTake = undefined;
    this.#needsStills = false;
    this.#mayHaveNewProblems = true;
    if (command.isRecorded) this.recordedRun = run;
    const take = (this.#take = new SoundingTake(run, command, {
      keys,
      microphone,
      taps,
      report,
      nextLap: () => this.#nextLap(),
      onSpareTime: () => this.#prepareLap(STANDBY_MILLISECONDS.spare),
      onLevels: () => {
        if (this.#mayHaveNewProblems) this.#reportProblems();
        this.#surveyor.send(take.isWaiting ? this.#standby.progress : undefined);
      },
    }));
    take.loop = this.#cueing.loop;
    take.start();
  }

  #prepareLap(milliseconds: number): void {
    const { loop, isWaiting } = this.#take ?? {};
    const isQuiet = performance.now() - this.#editedAt >= QUIET_MILLISECONDS;
    if (!this.#planned || !(isWaiting || (loop && isQuiet))) return;
    if (loop) this.#standby.aimAt(loop.from);
    if (isQuiet && this.#planned.document !== this.#document) {
      this.#needsLapPlan = true;
      void this.#catchUp();
    } else this.#standby.advance(this.#planned, milliseconds);
  }

  /** A lap that was computed before the last edits takes them at its start. */
  #nextLap(): PicturedRun | undefined {
    if (this.#take?.loop) this.#standby.aimAt(this.#take.loop.from);
    if (this.#take?.isWaiting) this.#prepareLap(STANDBY_MILLISECONDS.waiting);
    const run = this.#standby.take();
    if (!run || !this.#planned || !this.#document) return run;
    if (run.planned.plan !== this.#planned.plan) run.update(this.#planned);
    if (!this.#needsPlan) run.tryValueEdit(this.#document);
    this.#mayHaveNewProblems = true;
    return run;
  }

  #reportProblems(): void {
    this.#mayHaveNewProblems = false;
    const problems = (this.#take?.run ?? this.#still)?.problems ?? [];
    this.#reportIfChanged({ kind: 'problems', problems }, problems);
  }

  #reportIfChanged(report: Report, content: unknown): void {
    const text = JSON.stringify(content);
    if (text !== this.#reported.get(report.kind)) this.report(report);
    this.#reported.set(report.kind, text);
  }
}
