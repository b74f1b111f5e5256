import {
  createBlock,
  Cures,
  Diagnostics,
  GraphError,
  messageOf,
  ownValue,
  provide,
  type Engine,
} from '@grainloom/core';
import { createEngine, QueuedInput, SoundInput } from '@grainloom/host';
import { Subject } from 'rxjs';
import type { Command, PlaybackQuestions, Questions, Report } from '../playback/messages.ts';
import { GraphFollower } from './graph-follower.ts';
import { openPiece } from './open-piece.ts';
import { setUpWorker, type PageLine, type WorkerOptions } from './set-up-worker.ts';

export interface PlaybackOptions extends Omit<WorkerOptions, 'onFileChange' | 'announce'> {
  /** What the page's `Playback.ask` can call besides the `PlaybackQuestions`. */
  readonly questions?: (engine: Engine) => Questions;
  /** For a page with a time ruler, which is sent the piece's spectrogram and can record. */
  readonly hasRuler?: boolean;
}

const PLAYER_CURES = provide(Cures, () => ({
  loadPlugin: (name) =>
    `Give the URL of its script in the player's "plugins".${name ? ` If it is a package that you trust, "npm install ${name}" gets it.` : ''}`,
  listTypes: 'The node reference lists the types.',
}));

/** The worker's side of a `Playback`. Call it as the script starts. */
export async function servePlayback(options: PlaybackOptions): Promise<void> {
  const { services = [] } = options;
  const page: PageLine = options.page ?? globalThis;
  const report = (message: Report): void => page.postMessage(message);
  const silence = createBlock(1);
  const microphone = new QueuedInput();
  const problems = new Subject<void>();
  const fileChanges = new Subject<void>();

  const { faults, ...setup } = await setUpWorker({
    ...options,
    services: [
      provide(SoundInput, (): SoundInput => ({
        blockAt: (clock) => (follower.isHeard(clock) ? microphone.blockAt(clock) : silence),
      })),
      PLAYER_CURES,
      ...services,
      provide(Diagnostics, () => ({ report: () => problems.next() })),
    ],
    onFileChange: () => fileChanges.next(),
    announce: (turn) => report({ kind: 'turn', turn }),
  });
  const engine = createEngine(setup);
  const follower: GraphFollower = new GraphFollower(engine, microphone, report, options.hasRuler);
  const questions: Questions = {
    ...({
      open: (graph, given) => openPiece(engine, graph, given),
      set: (values, seconds) => follower.perform((run) => run.setAll(values, seconds)),
      snapshot: (name, seconds) => follower.perform((run) => run.snapshot(name, seconds)),
      valuesOf: (names) =>
        follower.withRun((run) =>
          names.map((name) => ({ heard: run.currentValue(name), played: ownValue(run.playedValues, name) })),
        ),
      kindOf: (port) => follower.withRun((run) => run.kindOf(port)),
      recording: () => {
        const run = follower.recordedRun;
        follower.recordedRun = undefined;
        return run && { graph: run.recording(), isFull: run.isRecordingFull, isWhole: run.isOver };
      },
    } satisfies PlaybackQuestions),
    ...options.questions?.(engine),
  };
  problems.subscribe(() => follower.noteProblem());
  fileChanges.subscribe(() => follower.follow());

  async function answer({ id, name, given }: Command & { kind: 'ask' }): Promise<void> {
    try {
      report({ kind: 'answer', id, value: await questions[name](...(given as never[])) });
    } catch (error) {
      const problems = error instanceof GraphError ? error.problems : undefined;
      report({ kind: 'answer', id, refusal: { message: messageOf(error), problems } });
    }
  }

  // The page sends no command before it has heard `ready`.
  page.addEventListener('message', ({ data }: MessageEvent<Command>) => {
    if (data.kind === 'document') follower.follow(data.document, data.scope, data.recall);
    else if (data.kind === 'cue') follower.cue(data);
    else if (data.kind === 'play') follower.play(data);
    else if (data.kind === 'stop') follower.stop();
    else if (data.kind === 'watch') follower.watch(data.requests);
    else if (data.kind === 'key') follower.keys.press(data);
    else if (data.kind === 'observe') follower.taps.set(data.id, data.port);
    else if (data.kind === 'ask') void answer(data);
    else report({ kind: 'pong' });
  });
  report({ kind: 'ready', faults });
}
