import { applyOverrides, BLOCK_SIZE, isError, messageOf } from '@grainloom/core';
import { readGraph, type GraphSource } from '@grainloom/host';
import { readGraphBytes } from '@grainloom/host-node';
import type { SoundDevice } from '@grainloom/host-node/devices';
import type { LiveRun } from '@grainloom/host/live';
import { QueueLength } from '@grainloom/host/playback-queue';
import type { GraphCall } from '../commands/graph-call.ts';
import { problemsOf } from '../terminal/failure.ts';
import { printMessage } from '../terminal/print.ts';
import { inputChannelsOf, type Microphone } from './microphone.ts';
import type { Notices } from './notices.ts';
import type { PlayOptions } from './play-options.ts';
import { SpeakerFeed } from './speaker-feed.ts';
import type { Take } from './take.ts';

/** With the delays of the feed and the limiter added, an OSC or MIDI message is still heard within 30 ms. */
const SHORT_QUEUE_SECONDS = 0.016;
/** Latency does not matter in a piece that nobody controls. */
const SAFE_QUEUE_SECONDS = 0.2;

/** What is ready before a device is opened. */
export interface Stage {
  readonly call: GraphCall;
  readonly options: PlayOptions;
  readonly live: LiveRun;
  readonly notices: Notices;
  readonly microphone?: Microphone;
  readonly take?: Take;
}

/** A run that sounds on a device. It has no timer: its owner calls `feed.fill`. */
export class Performance {
  readonly feed: SpeakerFeed;
  /** Whether a node has failed. */
  hasFailed = false;
  #source: GraphSource;
  #isListening = false;
  #wasRefused = false;

  constructor(
    private readonly stage: Stage,
    private readonly device: SoundDevice,
  ) {
    const { call, options, live, microphone } = stage;
    this.#source = call.graph.source;
    const usesMicrophone = microphone && inputChannelsOf(live.planned.plan) > 0;
    const isControlled = options.osc !== undefined || options.midi || usesMicrophone;
    const usualSeconds = isControlled ? SHORT_QUEUE_SECONDS : SAFE_QUEUE_SECONDS;
    const sound = {
      sampleRate: live.clock.sampleRate,
      nextBlock: () => this.#nextBlock(),
      // Input that queued up during the wait would otherwise become a lasting delay.
      resume: () => microphone?.queue.catchUp(),
    };
    this.feed = new SpeakerFeed(
      sound,
      device,
      new QueueLength(options.latency === undefined ? usualSeconds : options.latency / 1000),
    );
  }

  /** Opens the microphone, if the graph now needs it. */
  async listen(): Promise<void> {
    const { live, microphone, options } = this.stage;
    if (!microphone || this.#isListening || inputChannelsOf(live.planned.plan) === 0) return;
    this.#isListening = true;
    await this.device.listen?.(options.inputDevice, microphone.channelCount, (sound) =>
      microphone.queue.push(sound),
    );
  }

  readonly warnOfNoMicrophone = (error: unknown): void =>
    this.stage.notices.warn(
      `signal.input is silent, since no microphone could be opened: ${messageOf(error)}`,
    );

  /** Reads the graph file again, and follows it unless it has an error. */
  async followFile(): Promise<void> {
    const { call, options, live, notices } = this.stage;
    let source: GraphSource | undefined;
    try {
      source = readGraph(readGraphBytes(call.path));
      if (!this.#wasRefused && JSON.stringify(source.document) === JSON.stringify(this.#source.document))
        return;
      const document = applyOverrides(source.document, options);
      if (!live.tryValueEdit(document)) {
        this.feed.stockUp();
        await live.edit(document);
        notices.report(live.planned.plan.problems, source.text);
      }
      [this.#source, this.#wasRefused] = [source, false];
      printMessage(`Following the edit of ${call.path}.`);
      this.listen().catch(this.warnOfNoMicrophone);
    } catch (error) {
      this.#wasRefused = true;
      notices.report(problemsOf(error), source?.text);
      printMessage('The piece plays on as it was.');
    }
  }

  /** Says what has gone wrong since the last call. */
  report(): void {
    const { live, notices, take } = this.stage;
    const { plan } = live.planned;
    const failures = live.problems.filter((problem) => isError(problem) && !plan.problems.includes(problem));
    this.hasFailed ||= failures.length > 0;
    notices.reportStanding(failures.map(plan.place), this.#source.text);
    take?.warnOfLosses();
  }

  #nextBlock(): Float32Array[] | undefined {
    const { live, options, microphone, take } = this.stage;
    // Only an edit can bring back a sound that a failure has ended.
    const isLost = live.hasFallenSilent && live.endFrame === Infinity && !options.watch;
    if (live.isOver || isLost) return undefined;
    const start = live.position;
    const channels = live.read(BLOCK_SIZE);
    microphone?.keepUpTo(live.clock.frame);
    take?.add(channels, Math.max(Math.min(live.endFrame - start, BLOCK_SIZE), 0));
    return channels;
  }
}
