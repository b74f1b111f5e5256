import type { Engine, GraphDocument, IncludedGraphs, ParamSettings } from '@grainloom/core';
import { Turns, type QueuedInput } from '@grainloom/host';
import type { LiveRun, PlannedDocument } from '@grainloom/host/live';
import type { PictureRequest, PlayCommand, Report, Scope } from '../playback/messages.ts';
import { feedSpeakers } from '../speakers/feed-speakers.ts';
import { hearMessages } from './hear-messages.ts';
import { PicturedRun } from './pictured-run.ts';
import { PortTaps } from './port-taps.ts';

const REHEARSAL_SECONDS = 2;
const REHEARSAL_MILLISECONDS = 250;
const DRAWING_MILLISECONDS = 2;

/** The worker's side of the player. It acts on the newest wishes alone, however many came while it was busy. */
export class GraphFollower {
  readonly taps = new PortTaps();
  #document: GraphDocument | undefined;
  #scope: Scope = 'everything';
  #planned: PlannedDocument | undefined;
  #requests: readonly PictureRequest[] = [];
  /** The one that plays, or else the one whose pictures are shown. */
  #run: PicturedRun | undefined;
  /** The one that will play next, once something has been asked of it. */
  #nextRun: PicturedRun | undefined;
  /** What has been set by hand, which every later take starts from. */
  #played: ParamSettings = {};
  readonly #jobs: ((run: LiveRun) => Promise<void>)[] = [];
  #stopFeed: (() => void) | undefined;
  #wantedTake: PlayCommand | undefined;
  #needsPlan = false;
  #needsStills = false;
  #isBusy = false;
  #mayHaveNewProblems = false;
  #reportedProblems = '';
  #reportedGraphs = '';

  constructor(
    private readonly engine: Engine,
    private readonly microphone: QueuedInput,
    private readonly report: (report: Report) => void,
  ) {}

  /** With no document, it plans the same one again. */
  follow(document?: GraphDocument, scope = this.#scope): void {
    const canRetype = document && this.#stopFeed && !this.#isBusy && scope === this.#scope;
    this.#document = document ?? this.#document;
    this.#scope = scope;
    if (canRetype && this.#run?.tryValueEdit(document)) return;
    this.#needsPlan = true;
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
    if (!this.#stopFeed) return;
    this.#stopFeed();
    this.microphone.clear();
    this.#stopFeed = undefined;
    this.#run?.stop();
    this.taps.moveTo(undefined);
    // An edit may have come after the last block, or have needed no plan until now.
    if (this.#mayHaveNewProblems || this.#document !== this.#planned?.document) this.follow();
  }

  watch(requests: readonly PictureRequest[]): void {
    this.#requests = requests;
    if (this.#stopFeed) return this.#run?.pictures.watch(requests);
    this.#needsStills = true;
    void this.#catchUp();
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
        else if (this.#planned && this.#wantedTake) await this.#startTake(this.#planned, this.#wantedTake);
        else if (this.#planned && this.#needsStills) await this.#refreshStills(this.#planned);
        else break;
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
    this.#nextRun?.stop();
    this.#nextRun = undefined;
    this.#reportIncluded(plan.included);
    this.#mayHaveNewProblems = true;
    if (this.#stopFeed) return this.#run?.update(this.#planned);
    await this.#rehearse(this.#planned);
    this.#reportProblems();
    this.#sendStills();
  }

  /** Runs the start of the piece unheard. That finds its problems, fills its pictures and warms the compiler up. */
  async #rehearse(planned: PlannedDocument): Promise<void> {
    this.#needsStills = false;
    const run = (this.#run = new PicturedRun(this.engine, planned, this.#requests));
    const start = performance.now();
    const seconds = Math.max(REHEARSAL_SECONDS, ...this.#requests.map((each) => each.previewSeconds ?? 0));
    const turns = new Turns(hearMessages);
    do {
      run.step();
      if (turns.isOver) await turns.next();
    } while (
      run.clock.time < (this.#wantedTake ? REHEARSAL_SECONDS : seconds) &&
      !run.isOver &&
      !this.#needsPlan &&
      performance.now() - start <
        REHEARSAL_MILLISECONDS * (this.#wantedTake ? 1 : seconds / REHEARSAL_SECONDS)
    );
    run.stop();
  }

  async #refreshStills(planned: PlannedDocument): Promise<void> {
    this.#needsStills = false;
    if (this.#run?.pictures.covers(this.#requests)) this.#run.pictures.watch(this.#requests);
    else await this.#rehearse(planned);
    this.#sendStills();
  }

  #sendStills(): void {
    if (this.#run) this.report({ kind: 'stills', drawings: this.#run.pictures.drawAll() });
  }

  async #runInHand(planned: PlannedDocument): Promise<PicturedRun> {
    if (this.#stopFeed && this.#run) return this.#run;
    if (this.#nextRun) return this.#nextRun;
    const run = (this.#nextRun = new PicturedRun(this.engine, planned, this.#requests));
    // The values of a node that is gone are forgotten.
    for (const [name, value] of Object.entries(this.#played))
      await run.set(name, value).catch(() => undefined);
    return run;
  }

  async #doJobs(planned: PlannedDocument): Promise<void> {
    for (const job of this.#jobs.splice(0)) await job(await this.#runInHand(planned));
  }

  async #startTake(planned: PlannedDocument, command: PlayCommand): Promise<void> {
    const run = await this.#runInHand(planned);
    const isCancelled = (): boolean => command !== this.#wantedTake;
    this.#nextRun = undefined;
    run.pictures.watch(this.#requests);
    await run.seek(command.from, { pause: hearMessages, isCancelled });
    if (isCancelled()) return run.stop();
    // The page may have asked for others in the meantime.
    run.pictures.watch(this.#requests);
    this.taps.moveTo(run);
    this.#run = run;
    this.#wantedTake = undefined;
    this.#needsStills = false;
    this.#mayHaveNewProblems = true;
    const { take } = command;
    this.#stopFeed = feedSpeakers(run, command, {
      onInput: (channels) => this.microphone.push(channels),
      onLevels: (levels) => {
        const takesInput = this.microphone.isTakenBy(run.clock);
        this.report({ kind: 'moment', take, time: levels.time, levels, takesInput, items: this.taps.take() });
        if (this.#mayHaveNewProblems) this.#reportProblems();
        run.pictures.startRound();
      },
      onEnd: () => this.report({ kind: 'moment', take, time: run.clock.time, items: this.taps.take() }),
      onSpareTime: () => {
        const drawings = run.pictures.draw(DRAWING_MILLISECONDS);
        if (drawings.size > 0) this.report({ kind: 'moment', take, time: run.clock.time, drawings });
      },
    });
  }

  #reportIncluded(graphs: IncludedGraphs): void {
    const text = JSON.stringify([...graphs]);
    if (text !== this.#reportedGraphs) this.report({ kind: 'included', graphs });
    this.#reportedGraphs = text;
  }

  #reportProblems(): void {
    this.#mayHaveNewProblems = false;
    const problems = this.#run?.problems ?? [];
    const text = JSON.stringify(problems);
    if (text !== this.#reportedProblems) this.report({ kind: 'problems', problems });
    this.#reportedProblems = text;
  }
}
