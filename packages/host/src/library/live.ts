import type { GraphDocument, ParamSettings, Problem } from '@grainloom/core';
import type { Observable } from 'rxjs';
import type { OutputPort } from '../builder/graph-node.ts';
import type { LiveRun } from '../live/live-run.ts';
import { documentOf } from './open-given.ts';
import type { Graph } from './options.ts';

/** A piece that a script plays. It moves only as it is read, and each change takes effect at its next block. */
export interface Live {
  readonly sampleRate: number;
  readonly channelCount: number;
  /** The seconds that have been read or skipped. */
  readonly time: number;
  /** Whether the duration is up or, with none, the sound has ended. An edit may start that again. */
  readonly isOver: boolean;
  /** The node whose end ended the sound. */
  readonly endedBy: string | undefined;
  /** The warnings so far, and the failures of nodes. The other nodes play on. */
  readonly problems: readonly Problem[];
  /** The next frames, with an array for each channel. */
  read(frames: number): Float32Array[];
  /** Runs on, unheard, to a later time. */
  seek(seconds: number): Promise<void>;
  /** Sets `node.parameter`, over so many seconds. */
  set(name: string, value: unknown, seconds?: number): Promise<void>;
  setAll(values: ParamSettings, seconds?: number): Promise<void>;
  snapshot(name: string, seconds?: number): Promise<void>;
  /** Plays a key into `notes.keyboard`. A velocity of 0 lifts it. */
  note(key: number, velocity?: number): void;
  /** Goes on with an edited graph. The nodes that the edit does not touch keep their state. */
  update(graph: Exclude<Graph, string | URL>): Promise<void>;
  /** What leaves an output as the piece is read, until `stop`. */
  observe<T = unknown>(output: OutputPort<T> | string): Observable<T>;
  /** The graph that renders what has been played again. It needs the option `record`. */
  recording(): GraphDocument;
  stop(): void;
}

export function liveOf(run: LiveRun, warnings: readonly Problem[], pause: () => Promise<void>): Live {
  const { sampleRate } = run.clock;
  return {
    sampleRate,
    channelCount: run.output.channels.length,
    get time() {
      return run.position / sampleRate;
    },
    get isOver() {
      return run.isOver || (run.endFrame === Infinity && run.hasFallenSilent);
    },
    get endedBy() {
      return run.endedBy;
    },
    get problems() {
      const known = new Set(warnings.map(({ node, message }) => `${node} ${message}`));
      return [...warnings, ...run.problems.filter(({ node, message }) => !known.has(`${node} ${message}`))];
    },
    read: (frames) => run.read(frames),
    seek: (seconds) => run.seek(seconds, { pause }),
    set: (name, value, seconds) => run.set(name, value, seconds),
    setAll: (values, seconds) => run.setAll(values, seconds),
    snapshot: (name, seconds) => run.snapshot(name, seconds),
    note: (key, velocity) => run.note(key, velocity),
    update: async (graph) => run.edit(documentOf(graph)),
    observe: <T>(output: OutputPort<T> | string) => run.observe<T>(output),
    recording: () => run.recording(),
    stop: () => run.stop(),
  };
}
