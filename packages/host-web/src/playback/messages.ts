import {
  formatPortRef,
  type GraphDocument,
  type IncludedGraphs,
  type PortRef,
  type Problem,
} from '@grainloom/core';
import type { Levels } from '@grainloom/host/live';
import type { Drawing } from '@grainloom/pictures';
import type { SpeakerLine } from '../speakers/messages.ts';
import type { PluginFault, PluginTurn } from '../worker/plugin-messages.ts';

export interface PictureRequest {
  /** An output, or `spectrogram` for the sound that is heard. */
  readonly source: PortRef | 'spectrogram';
  /** In the units of the drawing. */
  readonly width: number;
  readonly height: number;
}

export const pictureKey = (source: PictureRequest['source']): string =>
  source === 'spectrogram' ? source : formatPortRef(source);

/** By `pictureKey`. Undefined takes a picture away. */
export type Drawings = Map<string, Drawing | undefined>;

/** A take is one playing of the piece, until it stops or jumps. */
export interface PlayCommand extends SpeakerLine {
  readonly kind: 'play';
  readonly take: number;
  /** The seconds of the piece that are left out. */
  readonly from: number;
}

/** What a page can ask of its worker, by name. */
export type Questions = Record<string, (...given: never[]) => unknown>;

export type Command =
  | PlayCommand
  | { readonly kind: 'document'; readonly document: GraphDocument }
  | { readonly kind: 'stop' }
  | { readonly kind: 'watch'; readonly requests: readonly PictureRequest[] }
  | { readonly kind: 'key'; readonly key: number; readonly velocity: number }
  | { readonly kind: 'ask'; readonly id: number; readonly name: string; readonly given: readonly unknown[] }
  | { readonly kind: 'observe'; readonly id: number; readonly port: PortRef | undefined }
  | { readonly kind: 'ping' };

/** What to show when a time of a take is heard. */
export interface Moment {
  readonly kind: 'moment';
  readonly take: number;
  readonly time: number;
  readonly drawings?: Drawings;
  readonly levels?: Levels;
  /** What has left the observed ports, each with the id of its observer. */
  readonly items?: readonly (readonly [id: number, item: unknown])[];
}

/** An error on its way from the worker, which would otherwise lose its class. */
export interface Refusal {
  readonly message: string;
  readonly problems?: readonly Problem[];
}

export type Report =
  | Moment
  | { readonly kind: 'turn'; readonly turn: PluginTurn | undefined }
  | { readonly kind: 'ready'; readonly faults: readonly PluginFault[] }
  | { readonly kind: 'answer'; readonly id: number; readonly value?: unknown; readonly refusal?: Refusal }
  | { readonly kind: 'problems'; readonly problems: readonly Problem[] }
  | { readonly kind: 'included'; readonly graphs: IncludedGraphs }
  | { readonly kind: 'stills'; readonly drawings: Drawings }
  | { readonly kind: 'pong' };
