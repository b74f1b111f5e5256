import { messageOf, quote, type GraphDocument, type Problem } from '@grainloom/core';
import { changedNodes, sampleRateOf, soundsTheSame, startsAnew } from '@grainloom/host/live';
import {
  Speakers,
  type Connection,
  type PluginScript,
  type PluginTurn,
  type Progress,
} from '@grainloom/host-web';
import type { Drawing } from '@grainloom/pictures';
import { asapScheduler, auditTime, BehaviorSubject } from 'rxjs';
import type { Editor } from '../editor.ts';
import { NodeTypes } from '../model/node-types.ts';
import { DocumentUpgrader } from './document-upgrader.ts';
import { GuardedWorker } from './guarded-worker.ts';
import { HeardDisplay } from './heard-display.ts';
import { pictureKey, type Report } from './messages.ts';
import type { PictureRequest, Player } from './player.ts';
import { PluginRoster } from './plugin-roster.ts';

type PlayerParts = Pick<Editor, 'store' | 'notices' | 'documents'>;

const SEARCH_NOTICE = 'hang search';

interface Take {
  readonly id: number;
  connection?: Connection;
  /** Keys that were lifted before it could be heard. Undefined once it is. */
  earlyLifts?: Set<number>;
}

class WorkerPlayer implements Player {
  readonly #display = new HeardDisplay();
  readonly types$ = new BehaviorSubject(new NodeTypes({ nodes: [], pictured: [] }));
  readonly problems$ = new BehaviorSubject<readonly Problem[]>([]);
  readonly isPlaying$ = new BehaviorSubject(false);
  readonly meters$ = this.#display.meters$;
  readonly picturesChanged$ = this.#display.picturesChanged$;

  readonly #speakers = new Speakers();
  readonly #worker: GuardedWorker;
  readonly #roster: PluginRoster;
  readonly #upgrader: DocumentUpgrader;
  readonly #requests = new Map<string, readonly PictureRequest[]>();
  /** What the worker has. After a hang it has nothing, until the user edits or plays. */
  #sent: GraphDocument | undefined;
  #hungOn: GraphDocument | undefined;
  #lastChanged: readonly string[] = [];
  #isNewPiece = false;
  #isTraced = false;
  #take: Take | undefined;
  #takeCount = 0;
  #keyboardTypes: readonly string[] = [];

  constructor(private readonly parts: PlayerParts) {
    this.#worker = new GuardedWorker(parts.documents.files, {
      onReport: (report) => this.#receive(report),
      onHang: (turn) => this.#recover(turn),
      onError: (message) => this.#fail(`The sound engine failed: ${message}`),
    });
    this.#roster = new PluginRoster(parts.notices, () => this.#reload({ isTraced: false }));
    this.#upgrader = new DocumentUpgrader(parts, (command) => this.#worker.send(command));
    parts.store.opened$.subscribe(() => (this.#isNewPiece = true));
    parts.store.opened$.subscribe(() => this.#upgrader.ask());
    // Only just after a document has changed is it known whether it was edited or opened.
    parts.store.root$.pipe(auditTime(0, asapScheduler)).subscribe(() => this.#follow());
  }

  get plugins(): readonly PluginScript[] {
    return this.#roster.scripts;
  }

  play(): void {
    this.#endTake();
    this.#hungOn = undefined;
    this.#follow();
    void this.#startTake();
  }

  stop(): void {
    this.#endTake();
    if (this.isPlaying$.value) this.isPlaying$.next(false);
  }

  watch(viewer: string, requests: readonly PictureRequest[]): void {
    if (JSON.stringify(requests) === JSON.stringify(this.#requests.get(viewer))) return;
    this.#requests.set(viewer, requests);
    this.#sendRequests();
  }

  pictureOf(source: PictureRequest['source']): Drawing | undefined {
    return this.#display.drawings.get(pictureKey(source));
  }

  takesKeys(): boolean {
    const takesKeys = ({ nodes }: GraphDocument): boolean =>
      Object.values(nodes).some((entry) => {
        const inner = this.types$.value.graphOf(entry);
        return inner ? takesKeys(inner) : this.#keyboardTypes.includes(entry.type);
      });
    return takesKeys(this.parts.store.root);
  }

  pressKey(key: number, velocity: number): void {
    const earlyLifts = this.#take?.earlyLifts;
    if (velocity === 0 && earlyLifts) return void earlyLifts.add(key);
    earlyLifts?.delete(key);
    this.#worker.send({ kind: 'key', key, velocity });
  }

  #follow(): void {
    const document = this.parts.store.root;
    const [before, isNewPiece] = [this.#sent ?? this.#hungOn, this.#isNewPiece];
    this.#isNewPiece = false;
    if (before && !isNewPiece && soundsTheSame(before, document)) return;
    const restarts = this.#take !== undefined && (isNewPiece || !before || startsAnew(before, document));
    if (restarts) this.#endTake();
    if (isNewPiece) {
      this.#display.drawings.clear();
      this.#display.rewind();
    }
    this.#lastChanged = before && !isNewPiece ? changedNodes(before, document) : [];
    this.#sent = document;
    this.#worker.send({ kind: 'document', document });
    if (restarts) void this.#startTake();
  }

  async #startTake(): Promise<void> {
    const take: Take = (this.#take = { id: ++this.#takeCount, earlyLifts: new Set() });
    this.#display.rewind();
    if (!this.isPlaying$.value) this.isPlaying$.next(true);
    try {
      const rate = sampleRateOf(this.parts.store.root);
      take.connection = await this.#speakers.connect(rate, (progress) => this.#advance(take, progress));
      if (take !== this.#take) return take.connection.stop();
      const { port, deviceSeconds } = take.connection;
      this.#worker.send({ kind: 'play', take: take.id, port, deviceSeconds });
    } catch (error) {
      if (take === this.#take) this.#fail(`The sound cannot start: ${messageOf(error)}`);
    }
  }

  #advance(take: Take, progress: Progress): void {
    if (take !== this.#take) return;
    this.#liftEarlyKeys(take);
    this.#display.advance(progress);
    if (progress.isFinished) this.stop();
  }

  #endTake(): void {
    if (!this.#take) return;
    this.#liftEarlyKeys(this.#take);
    this.#take.connection?.stop();
    this.#take = undefined;
    this.#worker.send({ kind: 'stop' });
    this.#display.settle();
  }

  #liftEarlyKeys(take: Take): void {
    const keys = take.earlyLifts ?? [];
    take.earlyLifts = undefined;
    for (const key of keys) this.pressKey(key, 0);
  }

  #sendRequests(): void {
    this.#worker.send({ kind: 'watch', requests: [...this.#requests.values()].flat() });
  }

  #receive(report: Exclude<Report, { kind: 'turn' }>): void {
    if (report.kind === 'ready') {
      this.#keyboardTypes = report.keyboardTypes;
      this.types$.next(new NodeTypes(report.types, this.parts.store.included));
      this.#roster.noteLoaded(report.faults);
    } else if (report.kind === 'upgrades') this.#upgrader.receive(report);
    else if (report.kind === 'problems') this.problems$.next(report.problems);
    else if (report.kind === 'included') {
      this.types$.next(this.types$.value.including(report.graphs));
      this.parts.store.include(report.graphs);
    } else if (report.kind === 'pong') return;
    else if (report.kind === 'moment' && report.take === this.#take?.id) this.#display.showLater(report);
    else this.#display.show(report.drawings);
  }

  #startWorker(isTraced: boolean): void {
    this.#isTraced = isTraced;
    this.parts.notices.close(SEARCH_NOTICE);
    this.#worker.start({ scripts: this.plugins, isTraced });
    this.#sendRequests();
  }

  /** Gives the document to a new worker, since one cannot forget a module. A piece that plays starts again. */
  #reload({ isTraced }: { isTraced: boolean }): void {
    this.#startWorker(isTraced);
    this.#sent = this.#hungOn = undefined;
    this.#upgrader.ask();
    this.#follow();
  }

  #recover(turn: PluginTurn | undefined): void {
    if (turn) return this.#roster.halt(turn);
    if (this.#isTraced || this.plugins.length === 0) return this.#giveUp();
    this.#reload({ isTraced: true });
    const message = 'The graph stopped answering. It is run again, to find whether a plugin is the cause.';
    this.parts.notices.show({ kind: 'warning', key: SEARCH_NOTICE, message });
  }

  /** No plugin's code was running, so the last edit is the best guess. */
  #giveUp(): void {
    this.#startWorker(this.#isTraced);
    const node = this.#lastChanged.length === 1 ? this.#lastChanged[0] : undefined;
    const cure =
      node === undefined ? 'Undo or change it' : `Undo the last change, which was to ${quote(node)}`;
    this.#hungOn = this.#sent;
    this.#sent = undefined;
    this.#fail(`The graph stopped answering, and was halted. ${cure}, or press Play to try again.`);
    this.problems$.next([{ severity: 'error', node, message: `the graph stopped answering. ${cure}.` }]);
  }

  #fail(message: string): void {
    this.stop();
    this.parts.notices.show({ kind: 'error', message });
  }
}

export function createPlayer(parts: PlayerParts): Player {
  return new WorkerPlayer(parts);
}
