import type { KeyExpression, Problem } from '@grainloom/core';
import type { Meters, PictureRequest, PlayState, PluginScript } from '@grainloom/host-web';
import type { Drawing } from '@grainloom/pictures';
import type { BehaviorSubject, Observable } from 'rxjs';
import type { NodeTypes } from '../model/node-types.ts';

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
  readonly meters$: BehaviorSubject<Meters>;
  /** Emits, at most once an animation frame, when some picture has changed. */
  readonly picturesChanged$: Observable<void>;
  /** Those that have built, and have not hung. */
  readonly plugins: readonly PluginScript[];

  /** Plays from time 0. It stops by itself when the piece ends. */
  play(): void;
  stop(): void;
  /** Replaces the pictures that one viewer wants. Ask only for those that can be seen. */
  watch(viewer: string, requests: readonly PictureRequest[]): void;
  /** The picture of what is heard now; when stopped, of the start of the piece or the last moment heard. */
  pictureOf(source: PictureRequest['source']): Drawing | undefined;
  /** Whether any node of the document listens to the keys. */
  takesKeys(): boolean;
  /** Plays `notes.keyboard`. A velocity of 0 lifts the key. */
  pressKey(key: number, velocity: number, midi?: KeyExpression): void;
}
