import { formatPortRef, type GraphDocument, type IncludedGraphs, type Problem } from '@grainloom/core';
import type { Levels } from '@grainloom/host/live';
import type { Drawing } from '@grainloom/pictures';
import type { PluginFault, PluginTurn, SpeakerLine } from '@grainloom/host-web';
import type { TypeList } from '../model/node-types.ts';
import type { Upgrade } from './upgrades.ts';
import type { PictureRequest } from './player.ts';

export const pictureKey = (source: PictureRequest['source']): string =>
  source === 'spectrogram' ? source : formatPortRef(source);

/** By `pictureKey`. Undefined takes a picture away. */
export type Drawings = Map<string, Drawing | undefined>;

/** A take is one playing of the piece, from Play until it stops. */
export interface PlayCommand extends SpeakerLine {
  readonly kind: 'play';
  readonly take: number;
}

export type Command =
  | PlayCommand
  | { readonly kind: 'document'; readonly document: GraphDocument }
  | { readonly kind: 'upgrade'; readonly question: number; readonly document: GraphDocument }
  | { readonly kind: 'stop' }
  | { readonly kind: 'watch'; readonly requests: readonly PictureRequest[] }
  | { readonly kind: 'key'; readonly key: number; readonly velocity: number }
  | { readonly kind: 'ping' };

/** What to show when a time of a take is heard. */
export interface Moment {
  readonly kind: 'moment';
  readonly take: number;
  readonly time: number;
  readonly drawings?: Drawings;
  readonly levels?: Levels;
}

export interface UpgradeReport {
  readonly kind: 'upgrades';
  readonly question: number;
  readonly upgrades: readonly Upgrade[];
}

export type Report =
  | Moment
  | UpgradeReport
  | { readonly kind: 'turn'; readonly turn: PluginTurn | undefined }
  | {
      readonly kind: 'ready';
      readonly types: TypeList;
      readonly keyboardTypes: readonly string[];
      readonly faults: readonly PluginFault[];
    }
  | { readonly kind: 'problems'; readonly problems: readonly Problem[] }
  | { readonly kind: 'included'; readonly graphs: IncludedGraphs }
  | { readonly kind: 'stills'; readonly drawings: Drawings }
  | { readonly kind: 'pong' };
