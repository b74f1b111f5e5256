import type { Engine, GraphDocument, IncludedGraphs, PortRef } from '@grainloom/core';
import { Turns } from '@grainloom/host';
import type { PlannedDocument } from '@grainloom/host/live';
import type { PictureRequest, PlayCommand, Report } from '../playback/messages.ts';
import { feedSpeakers } from '../speakers/feed-speakers.ts';
import { PicturedRun } from './pictured-run.ts';

const REHEARSAL_SECONDS = 2;
const REHEARSAL_MILLISECONDS = 250;
const DRAWING_MILLISECONDS = 2;

const hearMessages = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** The worker's side of the player. It acts on the newest wishes alone, however many came while it was busy. */
export class GraphFollower {
  #document: GraphDocument | undefined;
  #planned: PlannedDocument | undefined;
  #requests: readonly PictureRequest[] = [];
  readonly #observed = new Map<number, PortRef>();
  /** The one that plays, or else the one whose pictures are shown. */
  #run: PicturedRun | undefined;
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
    private readonly runs: 'output' | 'everything',
    private readonly report: (report: Report) => void,
  ) {}

  /** With no document, it plans the same one again. */
  follow(document = this.#document): void {
    this.#document = document;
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
    this.#stopFeed = undefined;
    this.#run?.stop();
    // An edit may have come after the last block.
    if (this.#mayHaveNewProblems) this.follow();
  }

  watch(requests: readonly PictureRequest[]): void {
    this.#requests = requests;
    if (this.#stopFeed) return this.#run?.pictures.watch(requests);
    this.#needsStills = true;
    void this.#catchUp();
  }

  /** With no port, that observer has left. */
  observe(id: number, port: PortRef | undefined): void {
    if (port) this.#observed.set(id, port);
    else this.#observed.delete(id);
    if (this.#stopFeed) this.#run?.taps.reconnect();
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
    const plan = await this.engine.plan(document, this.runs);
    if (this.#needsPlan) return;
    this.#planned = { document, plan };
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
    const deadline = performance.now() + REHEARSAL_MILLISECONDS;
    const turns = new Turns(hearMessages);
    do {
      run.step();
      if (turns.isOver) await turns.next();
    } while (
      run.clock.time < REHEARSAL_SECONDS &&
      !run.isOver &&
      !this.#needsPlan &&
      performance.now() < deadline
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

  async #startTake(planned: PlannedDocument, command: PlayCommand): Promise<void> {
    const run = new PicturedRun(this.engine, planned, this.#requests, this.#observed);
    const turns = new Turns(hearMessages);
    while (run.clock.time < command.from && !run.isOver) {
      run.step();
      run.taps.take();
      if (turns.isOver) await turns.next();
      if (command !== this.#wantedTake) return run.stop();
    }
    // The page may have asked for more in the meantime.
    run.pictures.watch(this.#requests);
    run.taps.reconnect();
    this.#run = run;
    this.#wantedTake = undefined;
    this.#needsStills = false;
    this.#mayHaveNewProblems = true;
    const { take } = command;
    this.#stopFeed = feedSpeakers(run, command, {
      onLevels: (levels) => {
        this.report({ kind: 'moment', take, time: levels.time, levels, items: run.taps.take() });
        if (this.#mayHaveNewProblems) this.#reportProblems();
        run.pictures.startRound();
      },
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
