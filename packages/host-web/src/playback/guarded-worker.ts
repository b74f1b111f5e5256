import type { PluginTurn } from '../worker/plugin-messages.ts';
import type { Thread } from '../worker/start-worker.ts';
import type { Command, Report } from './messages.ts';

const PING_MILLISECONDS = 500;
const PATIENCE_SECONDS = 5;
/** The worker cannot answer while it decodes or analyses a long recording. */
const FILE_PATIENCE = { secondsPerMegabyte: 2, mostSeconds: 120 };

export interface WorkerListener {
  onReport(report: Exclude<Report, { kind: 'turn' | 'pong' }>): void;
  /** The worker must be started anew. `turn` is the plugin's code that it last announced and never left. */
  onHang(turn: PluginTurn | undefined): void;
  onError(message: string): void;
}

/** The player's worker, and the watchdog that tells when it stops answering. */
export class GuardedWorker {
  #worker: Thread | undefined;
  /** The commands that wait for it to load. */
  #early: Command[] | undefined = [];
  #turn: PluginTurn | undefined;
  #silentBeats = 0;

  readonly #timer = setInterval(() => this.#beat(), PING_MILLISECONDS);

  constructor(
    private readonly listener: WorkerListener,
    private readonly patienceSeconds = PATIENCE_SECONDS,
  ) {}

  send(command: Command): void {
    if (this.#early) this.#early.push(command);
    else this.#worker?.postMessage(command, command.kind === 'play' ? [command.port] : []);
  }

  /** Replaces the worker by one that knows nothing. */
  start(worker: Thread): void {
    this.#worker?.terminate();
    this.#early = [];
    this.#silentBeats = 0;
    this.#turn = undefined;
    this.#worker = worker;
    worker.addEventListener('message', ({ data }: MessageEvent<Report>) => {
      if (worker !== this.#worker) return;
      this.#silentBeats = 0;
      if (data.kind === 'pong') return;
      if (data.kind === 'turn') return void (this.#turn = data.turn);
      if (data.kind === 'ready') {
        const early = this.#early ?? [];
        this.#early = undefined;
        for (const command of early) this.send(command);
      }
      this.listener.onReport(data);
    });
    worker.addEventListener('error', ({ message }) =>
      this.listener.onError(message || 'its script did not load. Reload the page.'),
    );
  }

  close(): void {
    clearInterval(this.#timer);
    this.#worker?.terminate();
    this.#worker = this.#early = undefined;
  }

  #beat(): void {
    // Our own scripts may take any time to arrive.
    if (this.#early && !this.#turn) return;
    const megabytes = (this.#worker?.largestFileBytes ?? 0) / 2 ** 20;
    const forFiles = Math.min(megabytes * FILE_PATIENCE.secondsPerMegabyte, FILE_PATIENCE.mostSeconds);
    // Timer ticks are counted rather than time, so that a computer that has slept does not look hung.
    if (this.#silentBeats++ * PING_MILLISECONDS >= 1000 * (this.patienceSeconds + forFiles))
      this.listener.onHang(this.#turn);
    else if (!this.#early) this.send({ kind: 'ping' });
  }
}
