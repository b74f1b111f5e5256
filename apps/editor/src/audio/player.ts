import type { KeyExpression, PortRef, Problem } from '@grainloom/core';
import type { Meters, PictureRequest, PlayState, PluginScript, Recall } from '@grainloom/host-web';
import type { Drawing } from '@grainloom/pictures';
import type { BehaviorSubject, Observable } from 'rxjs';
import type { Monitor } from '../model/monitor.ts';
import type { NodeTypes } from '../model/node-types.ts';
import type { Transport } from './transport.ts';

export type { PictureRequest };

/** Follows the document in a worker: checks it, plays it, and pictures its ports. */
export interface Player {
  /** Empty until the worker has loaded. */
  readonly types$: BehaviorSubject<NodeTypes>;
  /** Those of the current document, whether or not it plays. */
  readonly problems$: BehaviorSubject<readonly Problem[]>;
  readonly state$: BehaviorSubject<PlayState>;
  /** Whether it sounds, or is about to. */
  readonly isPlaying$: BehaviorSubject<boolean>;
  readonly isRecording$: BehaviorSubject<boolean>;
  readonly transport: Transport;
  readonly monitor: Monitor;
  readonly meters$: BehaviorSubject<Meters>;
  /** Emits, at most once an animation frame, when some picture has changed. */
  readonly picturesChanged$: Observable<void>;
  /** Those that have built, and have not hung. */
  readonly plugins: readonly PluginScript[];

  /** Goes on from a pause, or else starts where the last jump led. It stops by itself when the piece ends. */
  play(): void;
  stop(): void;
  /** Plays on from the present time. Once it stops, what was played goes onto the timeline. */
  record(): void;
  /** Call it just after a snapshot's values have been typed in, so that they travel and are recorded by its name. */
  hearRecall(recall: Recall): void;
  /** Replaces the pictures that one viewer wants. Ask only for those that can be seen. */
  watch(viewer: string, requests: readonly PictureRequest[]): void;
  /** The picture of what is heard now; when stopped, of the start of the piece or the last moment heard. */
  pictureOf(source: PictureRequest['source']): Drawing | undefined;
  /** The number of grains, values or rows that first reach an input, if any do. */
  arrivingLength(input: PortRef): Promise<number | undefined>;
  /** Whether any node of the document listens to the keys. */
  takesKeys(): boolean;
  /** Plays `notes.keyboard`. A velocity of 0 lifts the key. */
  pressKey(key: number, velocity: number, midi?: KeyExpression): void;
}
