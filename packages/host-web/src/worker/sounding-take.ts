import type { HeldKeys } from '@grainloom/core';
import type { QueuedInput } from '@grainloom/host';
import { Subscription } from 'rxjs';
import type { Moment, Passage, PlayCommand, Report } from '../playback/messages.ts';
import { feedSpeakers } from '../speakers/feed-speakers.ts';
import { Laps } from './laps.ts';
import type { PicturedRun } from './pictured-run.ts';
import type { PortTaps } from './port-taps.ts';

const DRAWING_MILLISECONDS = 2;

export interface TakeParts {
  readonly keys: HeldKeys;
  readonly microphone: QueuedInput;
  readonly taps: PortTaps;
  report(report: Report): void;
  /** The run for the next lap of the loop, if it is ready. */
  nextLap(): PicturedRun | undefined;
  onLevels(): void;
  onSpareTime(): void;
}

/** A take in the worker. It feeds the speakers, plays the keys into its run, and tells the page what to show. */
export class SoundingTake {
  readonly #laps: Laps<PicturedRun>;
  #run: PicturedRun;
  #isWaiting = false;
  #keys = Subscription.EMPTY;
  #stopFeed: (() => void) | undefined;

  constructor(
    first: PicturedRun,
    readonly command: PlayCommand,
    private readonly parts: TakeParts,
  ) {
    this.#run = first;
    this.#laps = new Laps(first, { next: () => parts.nextLap(), onTurn: (run) => this.#turnTo(run) });
  }

  /** The one that sounds, or that last did. */
  get run(): PicturedRun {
    return this.#run;
  }

  /** Whether the loop has come round before its next lap was ready. */
  get isWaiting(): boolean {
    return this.#isWaiting;
  }

  get loop(): Passage | undefined {
    return this.#laps.loop;
  }

  /** A recording goes straight on. */
  set loop(loop: Passage | undefined) {
    this.#laps.loop = this.command.isRecorded ? undefined : loop;
  }

  start(): void {
    const { microphone, taps } = this.parts;
    this.#turnTo(this.#run);
    this.#stopFeed = feedSpeakers(this.#laps, this.command, {
      onInput: (channels) => microphone.push(channels),
      onLevels: (levels) => {
        const takesInput = microphone.isTakenBy(this.#run.clock);
        this.#show({ time: levels.time, levels, takesInput, items: taps.take() });
        this.parts.onLevels();
        this.#run.pictures.startRound();
      },
      onEnd: () => this.#show({ items: taps.take(), ending: this.#laps.ending }),
      onSpareTime: () => {
        const drawings = this.#isWaiting ? undefined : this.#run.pictures.draw(DRAWING_MILLISECONDS);
        if (drawings?.size) this.#show({ drawings });
        this.parts.onSpareTime();
      },
    });
  }

  stop(): void {
    this.#stopFeed?.();
    this.#keys.unsubscribe();
    this.parts.microphone.clear();
    this.#run.stop();
    this.parts.taps.moveTo(undefined);
  }

  #turnTo(run: PicturedRun | undefined): void {
    this.#keys.unsubscribe();
    this.#isWaiting = !run;
    this.#show({ place: { seconds: run?.clock.time ?? this.loop?.from ?? 0, isHeld: !run } });
    // While it waits, the last lap's run is kept to take edits.
    if (!run) return;
    if (run !== this.#run) this.#run.stop();
    this.#run = run;
    this.parts.taps.moveTo(run);
    this.#keys = this.parts.keys.keyboard.subscribe(({ key, velocity, midi }) =>
      run.note(key, velocity, midi),
    );
  }

  #show(moment: Partial<Moment>): void {
    this.parts.report({ kind: 'moment', take: this.command.take, time: this.#laps.clock.time, ...moment });
  }
}
