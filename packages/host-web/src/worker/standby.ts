import type { PlannedDocument } from '@grainloom/host/live';
import type { PictureRequest } from '../playback/messages.ts';
import type { PicturedRun } from './pictured-run.ts';

/** Pictures would slow a jump down, so they begin only this long before its end. */
const PICTURED_SECONDS = 1;
const BLOCKS_BETWEEN_LOOKS = 4;

/** The run that will sound next. It is computed unheard, a little at a time, up to where it starts. */
export class Standby {
  #seconds = 0;
  #coming: PicturedRun | undefined;
  #arrived: PicturedRun | undefined;

  constructor(
    private readonly start: (planned: PlannedDocument) => PicturedRun,
    private readonly requests: () => readonly PictureRequest[],
  ) {}

  /** How far it has come, from 0 to 1. */
  get progress(): number {
    return this.#arrived ? 1 : Math.min((this.#coming?.clock.time ?? 0) / this.#seconds || 0, 1);
  }

  /** The run, however far it has come. */
  runOf(planned: PlannedDocument): PicturedRun {
    this.keepOnly(planned);
    return this.#arrived ?? (this.#coming ??= this.start(planned));
  }

  /** Sets where it is to start. A run that has not passed that time is kept. */
  aimAt(seconds: number): void {
    if (seconds === this.#seconds) return;
    const run = this.#coming ?? this.#arrived;
    if (run !== this.#arrived) this.#arrived?.stop();
    const isPast = run !== undefined && run.clock.time > seconds;
    if (isPast) run.stop();
    [this.#seconds, this.#coming, this.#arrived] = [seconds, isPast ? undefined : run, undefined];
  }

  isReadyWith(planned: PlannedDocument): boolean {
    return this.#arrived?.planned.plan === planned.plan;
  }

  /**
   * Works for about this long. A run of an earlier graph is finished first, and kept until this one's has arrived,
   * so that a loop can turn while it is being edited.
   */
  advance(planned: PlannedDocument, milliseconds: number): void {
    if (this.isReadyWith(planned)) return;
    if (this.#arrived) this.#coming = kept(this.#coming, planned);
    const run = (this.#coming ??= this.start(planned));
    const deadline = performance.now() + milliseconds;
    const frame = Math.round(this.#seconds * run.clock.sampleRate);
    for (let blocks = 1; run.position < frame && !run.isOver; blocks++) {
      if (!run.isWatched && run.clock.time >= this.#seconds - PICTURED_SECONDS) run.watch(this.requests());
      run.step();
      if (blocks % BLOCKS_BETWEEN_LOOKS === 0 && performance.now() >= deadline) return;
    }
    this.#arrived?.stop();
    [this.#arrived, this.#coming] = [run, undefined];
  }

  /** Hands over the run that has arrived, if one has. */
  take(): PicturedRun | undefined {
    const run = this.#arrived;
    this.#arrived = undefined;
    run?.watch(this.requests());
    return run;
  }

  /** Drops the runs of any other graph. */
  keepOnly(planned: PlannedDocument): void {
    [this.#coming, this.#arrived] = [kept(this.#coming, planned), kept(this.#arrived, planned)];
  }
}

function kept(run: PicturedRun | undefined, { plan }: PlannedDocument): PicturedRun | undefined {
  if (run?.planned.plan === plan) return run;
  run?.stop();
  return undefined;
}
