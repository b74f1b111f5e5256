import type { GraphDocument, Problem } from '@grainloom/core';
import type { OutputPort } from '@grainloom/host/names';
import type { Observable } from 'rxjs';
import type { PlayState } from '../playback/playback.ts';

/** A piece that is computed in the background while it is heard. */
export interface Player {
  /** The graph with the options applied. */
  readonly document: GraphDocument;
  readonly state: PlayState;
  /** The present state, and then each change. */
  readonly state$: Observable<PlayState>;
  /** The seconds of the piece that have been heard. */
  readonly time: number;
  /** The graph's warnings, the nodes that have failed, and what is wrong with the sound device. */
  readonly problems: readonly Problem[];

  /** Call it first from a click or a key. It resolves once the state is no longer `starting`. */
  play(): Promise<void>;
  pause(): void;
  /** Goes back to the beginning. The values that were set stay. */
  stop(): void;
  /** Computes the piece up to there, so it arrives at what a render has at that time. */
  seek(seconds: number): Promise<void>;
  /** Starts again from the beginning with another seed. */
  reseed(seed: number): void;
  /** Sets `node.parameter`, or lets it travel there over some seconds. */
  set(name: string, value: unknown, seconds?: number): Promise<void>;
  snapshot(name: string, seconds?: number): Promise<void>;
  /** Plays `notes.keyboard`. A velocity of 0 lifts the key. */
  note(key: number, velocity?: number): void;
  /** What leaves an output, given as `"node.port"`, at the time that it is heard. */
  observe<T = unknown>(output: OutputPort<T> | string): Observable<T>;
  /** Stops for good, and frees the worker. */
  close(): void;
}
