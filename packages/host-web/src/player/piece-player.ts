import {
  GRAPH_SETTINGS,
  InputError,
  messageOf,
  quote,
  readNumber,
  type FileAccess,
  type GraphDocument,
  type NumberRange,
  type Plugin,
  type Problem,
} from '@grainloom/core';
import type { Graph, GraphOptions, OutputPort } from '@grainloom/host/names';
import { defer, firstValueFrom, filter, Subject, switchMap, type Observable } from 'rxjs';
import { addressOf, fetchBytes, FetchedFiles, folderOf, isPlace, type GivenFile } from '../fetched-files.ts';
import type { Scope } from '../playback/messages.ts';
import { CLOSED, Playback, type PlayState } from '../playback/playback.ts';
import type { Outlet } from '../speakers/connection.ts';
import type { Piece } from '../worker/open-piece.ts';
import type { PluginFault, PluginScript } from '../worker/plugin-messages.ts';
import { startWorker, type Thread } from '../worker/start-worker.ts';
import { startPageEngine } from './page-engine.ts';
import type { Player } from './player.ts';

/** A phone may take long over a large recording, and a listener has no edit to take back. */
const PATIENCE_SECONDS = 30;

export interface PlayerOptions extends Omit<GraphOptions, 'plugins' | 'input' | 'maxDuration'> {
  /** The URLs of plugin modules, which run in the worker; or what `definePlugin` returned, which runs in the page. */
  readonly plugins?: readonly (Plugin | string | URL)[];
  /** By the names that the graph gives them. Any others are fetched from `folder`. */
  readonly files?: Readonly<Record<string, GivenFile>>;
}

/** What a page brings to its players. */
export interface PlayerHost {
  readonly outlet: Outlet;
  /** Starts a script that calls `servePlayback`, or names one. */
  readonly worker: string | (() => Thread);
  /** `output` unless given. */
  readonly scope?: Scope;
  /** Stands in for the options `files` and `folder`. */
  readonly files?: FileAccess;
}

function scriptOf(place: string | URL): PluginScript {
  const { href: url, pathname } = addressOf(place);
  return { specifier: String(place), url, name: /([^/]*?)(\.\w+)?$/.exec(pathname)?.[1] || 'plugin' };
}

function checked(name: string, range: NumberRange, value: unknown): number {
  try {
    return readNumber(range, value);
  } catch (error) {
    throw new InputError(`${name}: ${messageOf(error)}`);
  }
}

/** Splits what a caller gave into a worker with its plugins and files, and what that worker is to open. */
function prepare(host: PlayerHost, graph: Graph, options: PlayerOptions): [Thread, unknown, GraphOptions] {
  if (typeof options !== 'object')
    throw new InputError('the options must be an object, such as { seed: 7 }.');
  const { plugins, services, files, folder, ...overrides } = options;
  if (!Array.isArray(plugins ?? [])) throw new InputError('"plugins" must be a list.');
  const builder = typeof graph === 'object' && graph !== null && 'document' in graph ? graph : undefined;
  const scripts = (plugins ?? []).filter(isPlace).map(scriptOf);
  const given = (plugins ?? []).filter((plugin): plugin is Plugin => !isPlace(plugin));
  if (given.some((plugin) => !Array.isArray(plugin?.nodes)))
    throw new InputError('"plugins" must list URLs, or what definePlugin returned.');
  const isGiven = ({ nodes }: Plugin): boolean =>
    given.some((plugin) => nodes.some((node) => plugin.nodes.includes(node)));
  const objects = [
    ...new Set([
      ...(builder?.plugins ?? []).filter((plugin) => plugin.nodes.length > 0 && !isGiven(plugin)),
      ...given,
    ]),
  ];
  const runsInPage = objects.length > 0 || (services ?? []).length > 0;
  if (runsInPage && scripts.length > 0)
    throw new InputError(
      'a plugin at a URL cannot run beside imported plugins or services. Import that one too.',
    );
  const access = host.files ?? new FetchedFiles(folderOf(graph, folder ?? undefined), files ?? undefined);
  const thread = runsInPage
    ? startPageEngine({ plugins: objects, services: services ?? [] })
    : typeof host.worker === 'string'
      ? host.worker
      : host.worker();
  return [startWorker(thread, access, { scripts }), builder?.document ?? graph, overrides];
}

/** A `Playback` of one finished piece. */
export class PiecePlayer implements Player {
  /** Emits when the engine has failed, and the player has stopped. */
  readonly failures$ = new Subject<string>();
  readonly playback: Playback;
  readonly state$: Observable<PlayState>;
  #piece!: Piece;
  #faults: readonly PluginFault[] = [];
  #failure: string | undefined;
  #isClosed = false;

  /** Throws an `InputError` or a `GraphError` unless the piece can be played. */
  static async open(host: PlayerHost, graph: Graph, options: PlayerOptions = {}): Promise<PiecePlayer> {
    const [thread, source, overrides] = prepare(host, graph, options);
    const player = new PiecePlayer(host, thread);
    try {
      const content = isPlace(source) ? await fetchBytes(addressOf(source)) : source;
      // A plugin that did not load is the cause of any unknown node.
      player.#piece = await player.playback
        .ask('open', content, overrides)
        .finally(() => player.#refuseFaults());
      player.playback.follow(player.document);
      if (options.from) await player.seek(options.from);
      return player;
    } catch (error) {
      player.close();
      throw error;
    }
  }

  private constructor({ outlet, scope = 'output' }: PlayerHost, thread: Thread) {
    this.playback = new Playback(outlet, {
      scope,
      patienceSeconds: PATIENCE_SECONDS,
      onReady: (faults) => (this.#faults = faults),
      onHang: (turn) => {
        const culprit = turn ? `The plugin ${quote(turn.specifier)}` : 'The piece';
        this.playback.fail(`${culprit} stopped answering, and was halted. Load it again.`);
        this.close();
      },
      onFailure: (message) => this.failures$.next((this.#failure = message)),
    });
    this.state$ = this.playback.state$.asObservable();
    this.playback.load(thread);
  }

  get piece(): Piece {
    return this.#piece;
  }

  get document(): GraphDocument {
    return this.#piece.document;
  }

  get state(): PlayState {
    return this.playback.state$.value;
  }

  get time(): number {
    return this.state === 'stopped' ? 0 : this.playback.meters$.value.time;
  }

  get problems(): readonly Problem[] {
    const message = this.#failure ?? this.playback.deviceFault;
    const found = this.playback.problems$.value;
    const microphone = this.playback.microphoneWarning$.value;
    const ofGraph: readonly Problem[] = [
      ...(found.length > 0 ? found : this.#piece.warnings),
      ...(microphone === undefined ? [] : [{ severity: 'warning', message: microphone } as const]),
    ];
    return message === undefined ? ofGraph : [{ severity: 'error', message }, ...ofGraph];
  }

  async play(): Promise<void> {
    this.#refuseIfClosed();
    this.#failure = undefined;
    this.playback.play();
    await this.#started();
  }

  pause(): void {
    this.playback.pause();
  }

  stop(): void {
    this.playback.stop();
  }

  async seek(seconds: number): Promise<void> {
    this.#refuseIfClosed();
    const time = checked('the seconds to seek to', { min: 0, max: GRAPH_SETTINGS.duration.max }, seconds);
    this.#failure = undefined;
    this.playback.seek(Math.min(time, this.#piece.duration ?? Infinity));
    await this.#started();
  }

  reseed(seed: number): void {
    const document = { ...this.document, seed: checked('the seed', GRAPH_SETTINGS.seed, seed) };
    this.#piece = { ...this.#piece, document };
    this.playback.follow(document, 'restart');
  }

  set(name: string, value: unknown, seconds?: number): Promise<void> {
    return this.playback.ask('set', { [name]: value }, seconds);
  }

  snapshot(name: string, seconds?: number): Promise<void> {
    return this.playback.ask('snapshot', name, seconds);
  }

  note(key: number, velocity = 1): void {
    this.playback.pressKey(
      checked('the key', { min: 0, max: 127 }, key),
      checked('the velocity', { min: 0, max: 1 }, velocity),
    );
  }

  observe<T = unknown>(output: OutputPort<T> | string): Observable<T> {
    const name = typeof output === 'string' ? output : { node: output?.node, port: output?.port };
    const checking = defer(() => this.playback.ask('kindOf', name));
    return checking.pipe(switchMap(() => this.playback.observe(name) as Observable<T>));
  }

  close(): void {
    this.#isClosed = true;
    this.playback.close();
    this.failures$.complete();
  }

  async #started(): Promise<void> {
    await firstValueFrom(this.state$.pipe(filter((state) => state !== 'starting')), {
      defaultValue: undefined,
    });
    if (this.#failure !== undefined) throw new Error(this.#failure);
  }

  #refuseFaults(): void {
    const [fault] = this.#faults;
    if (fault) throw new InputError(`the plugin ${quote(fault.specifier)} ${fault.reason}`);
  }

  #refuseIfClosed(): void {
    if (this.#isClosed) throw new Error(this.#failure ?? CLOSED);
  }
}
