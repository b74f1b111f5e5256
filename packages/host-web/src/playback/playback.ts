import {
  messageOf,
  type GraphDocument,
  type IncludedGraphs,
  type KeyEvent,
  type PortRef,
  type Problem,
} from '@grainloom/core';
import { sampleRateOf } from '@grainloom/host/live';
import type { Drawing } from '@grainloom/pictures';
import { BehaviorSubject, Subject, type Observable } from 'rxjs';
import type { Outlet } from '../speakers/connection.ts';
import type { Progress } from '../speakers/messages.ts';
import type { PluginFault, PluginTurn } from '../worker/plugin-messages.ts';
import type { Thread } from '../worker/start-worker.ts';
import { GuardedWorker } from './guarded-worker.ts';
import { HeardDisplay } from './heard-display.ts';
import {
  pictureKey,
  type Cueing,
  type PictureRequest,
  type PlaybackQuestions,
  type Questions,
  type Recall,
  type Report,
  type Scope,
  type Survey,
} from './messages.ts';
import { OpenQuestions } from './open-questions.ts';
import { Subscriptions } from './subscriptions.ts';
import { Take } from './take.ts';

/** It is `starting` until the first sound, and `silenced` while the sound device takes none. */
export type PlayState = 'stopped' | 'starting' | 'playing' | 'paused' | 'silenced' | 'ended';

export const CLOSED = 'the player was closed. Make a new one.';

export interface PlaybackUser {
  readonly scope: Scope;
  /** How long the worker may be silent before it counts as hung. */
  readonly patienceSeconds?: number;
  onReady?(faults: readonly PluginFault[]): void;
  onIncluded?(graphs: IncludedGraphs): void;
  /** The worker must be replaced. `turn` is the plugin's code that it last announced and never left. */
  onHang(turn: PluginTurn | undefined): void;
  /** It has stopped. The message is a whole sentence. */
  onFailure(message: string): void;
}

/**
 * Plays a document in a worker (serve-playback.ts), through an outlet. The editor, `createPlayer` and the
 * listener's page are each a user of it.
 */
export class Playback<Asked extends PlaybackQuestions & Questions = PlaybackQuestions> {
  readonly #display = new HeardDisplay();
  readonly state$ = new BehaviorSubject<PlayState>('stopped');
  /** The problems of the current document, whether or not it plays. */
  readonly problems$ = new BehaviorSubject<readonly Problem[]>([]);
  /** What to tell the user while the microphone is on, or is wanted and cannot be had. */
  readonly microphoneWarning$ = new BehaviorSubject<string | undefined>(undefined);
  readonly meters$ = this.#display.meters$;
  /** Emits, at most once an animation frame, when some picture has changed. */
  readonly picturesChanged$ = this.#display.picturesChanged$;
  readonly endings$ = this.#display.endings$;
  readonly surveys$ = new Subject<Survey>();
  readonly isRecording$ = new BehaviorSubject(false);

  readonly #worker: GuardedWorker;
  readonly #subscriptions = new Subscriptions((command) => this.#worker.send(command), this.#display.items$);
  readonly #questions = new OpenQuestions();
  #document: GraphDocument | undefined;
  #take: Take | undefined;
  #cueing: Cueing = { start: 0 };
  /** Where the next take starts, if not at the cue. */
  #from: number | undefined;
  #lastId = 0;
  #isClosed = false;

  constructor(
    private readonly outlet: Outlet,
    private readonly user: PlaybackUser,
  ) {
    this.#worker = new GuardedWorker(
      {
        onReport: (report) => this.#receive(report),
        onHang: (turn) => user.onHang(turn),
        onError: (message) => this.fail(`The sound engine failed: ${message}`),
      },
      user.patienceSeconds,
    );
  }

  /** Why it is `silenced`, with the cure. */
  get deviceFault(): string | undefined {
    return this.#take?.faultMessage;
  }

  /** Replaces the worker by one that has no document yet. */
  load(worker: Thread): void {
    this.#questions.refuseAll('the sound engine was started again.');
    this.#worker.start(worker);
    this.#subscriptions.sendAgain();
    this.cue(this.#cueing);
  }

  /** An edit is heard as the piece goes on. Otherwise a piece that plays starts again, and a new one loses its pictures. */
  follow(document: GraphDocument, change: 'edit' | 'restart' | 'new piece' = 'edit', recall?: Recall): void {
    const restarts = change !== 'edit' && this.#take !== undefined && !this.#take.isPaused;
    if (change !== 'edit') {
      this.#endTake();
      this.#from = undefined;
      if (!restarts) this.#enter('stopped');
    }
    if (change === 'new piece') {
      this.#display.drawings.clear();
      this.#display.rewind(0);
    }
    this.#document = document;
    this.#worker.send({ kind: 'document', document, scope: this.user.scope, recall });
    if (restarts) void this.#startTake();
  }

  cue(cueing: Cueing): void {
    this.#cueing = cueing;
    this.#worker.send({ kind: 'cue', ...cueing });
  }

  /** Resumes after a pause or a jump, and otherwise starts from the cue. */
  play(): void {
    const take = this.#take;
    if (!take) return void this.#startTake();
    // Only a new take asks for the device again.
    if (take.fault) {
      this.#from = this.meters$.value.time;
      this.#endTake();
      return void this.#startTake();
    }
    take.setPaused(false);
    this.#enterStateOf(take);
  }

  /** Starts a take whose `recording` can be asked for once `isRecording$` is false again. */
  record(from: number): void {
    this.#endTake();
    this.#from = from;
    void this.#startTake(true);
  }

  pause(): void {
    if (!this.#take) return;
    this.#take.setPaused(true);
    this.#enterStateOf(this.#take);
  }

  stop(): void {
    this.#endTake();
    this.#from = undefined;
    this.#enter('stopped');
  }

  /** A piece that plays goes on from there, once all that comes before has been computed. */
  seek(seconds: number): void {
    const goesOn = this.#take !== undefined && !this.#take.isPaused;
    this.#endTake();
    this.#from = seconds;
    this.#display.rewind(seconds);
    if (goesOn) void this.#startTake();
    else this.#enter('paused');
  }

  /** Plays `notes.keyboard`. A velocity of 0 lifts the key. */
  pressKey(key: number, velocity: number, midi?: KeyEvent['midi']): void {
    const event = { key, velocity, midi };
    for (const each of this.#take?.passKey(event) ?? [event]) this.#worker.send({ kind: 'key', ...each });
  }

  /** Replaces the pictures that one viewer wants. Ask only for those that can be seen. */
  watch(viewer: string, requests: readonly PictureRequest[]): void {
    this.#subscriptions.watch(viewer, requests);
  }

  /** The picture of what is heard now; when stopped, of the start of the piece or the last moment heard. */
  pictureOf(source: PictureRequest['source']): Drawing | undefined {
    return this.#display.drawings.get(pictureKey(source));
  }

  /** What leaves an output, as it is heard, in this take and in later ones. */
  observe(port: PortRef | string): Observable<unknown> {
    return this.#subscriptions.observe(port);
  }

  /** Calls one of the worker's questions. */
  ask<Name extends keyof Asked & string>(
    name: Name,
    ...given: Parameters<Asked[Name]>
  ): Promise<Awaited<ReturnType<Asked[Name]>>> {
    if (this.#isClosed) return Promise.reject(new Error(CLOSED));
    const id = ++this.#lastId;
    const answer = this.#questions.answerTo<Awaited<ReturnType<Asked[Name]>>>(id);
    this.#worker.send({ kind: 'ask', id, name, given });
    return answer;
  }

  /** Stops, and tells the user why. */
  fail(message: string): void {
    this.#questions.refuseAll(message);
    // The user comes first, so that whoever sees the state can know the reason.
    this.user.onFailure(message);
    this.stop();
  }

  /** Ends the worker for good. */
  close(): void {
    this.stop();
    this.#questions.refuseAll(CLOSED);
    this.#isClosed = true;
    this.#worker.close();
    this.#display.items$.complete();
    this.state$.complete();
  }

  async #startTake(isRecorded = false): Promise<void> {
    if (!this.#document || this.#isClosed) return;
    const from = this.#from ?? this.#cueing.start;
    const take = (this.#take = new Take(++this.#lastId, (warning) => this.microphoneWarning$.next(warning)));
    this.#from = undefined;
    if (isRecorded) this.isRecording$.next(true);
    this.#display.rewind(from);
    this.#enter('starting');
    try {
      take.connection = await this.outlet.connect(sampleRateOf(this.#document), {
        onProgress: (progress) => this.#advance(take, progress),
        onDevice: (fault) => {
          take.fault = fault;
          this.#enterStateOf(take);
        },
      });
      if (take !== this.#take) return take.connection.order('stop');
      if (take.isPaused) take.connection.order('pause');
      const { port, deviceSeconds } = take.connection;
      this.#worker.send({ kind: 'play', take: take.id, from, isRecorded, port, deviceSeconds });
    } catch (error) {
      if (take === this.#take) this.fail(`The sound cannot start: ${messageOf(error)}`);
    }
  }

  #advance(take: Take, progress: Progress): void {
    if (take !== this.#take) return;
    this.#liftEarlyKeys(take);
    this.#enterStateOf(take);
    this.#display.advance(progress);
    if (!progress.isFinished || take !== this.#take) return;
    this.#endTake();
    this.#enter('ended');
  }

  #endTake(): void {
    const take = this.#take;
    if (!take) return;
    this.#liftEarlyKeys(take);
    take.end();
    this.#take = undefined;
    this.#worker.send({ kind: 'stop' });
    this.#display.settle();
    if (this.isRecording$.value) this.isRecording$.next(false);
  }

  #enterStateOf(take: Take): void {
    if (take === this.#take) this.#enter(take.state);
  }

  #enter(state: PlayState): void {
    if (state !== this.state$.value) this.state$.next(state);
  }

  #liftEarlyKeys(take: Take): void {
    for (const { key, midi } of take.takeEarlyLifts()) this.pressKey(key, 0, midi);
  }

  #receive(report: Exclude<Report, { kind: 'turn' | 'pong' }>): void {
    if (report.kind === 'ready') this.user.onReady?.(report.faults);
    else if (report.kind === 'problems') this.problems$.next(report.problems);
    else if (report.kind === 'included') this.user.onIncluded?.(report.graphs);
    else if (report.kind === 'survey') this.surveys$.next(report);
    else if (report.kind === 'answer') this.#questions.settle(report);
    else if (report.kind === 'moment' && report.take === this.#take?.id) {
      if (report.takesInput !== undefined) this.#take.useMicrophone(report.takesInput);
      this.#display.showLater(report);
    } else this.#display.show(report.drawings);
  }
}
