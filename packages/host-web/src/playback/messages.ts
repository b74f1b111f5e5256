import {
  formatPortRef,
  type GraphDocument,
  type IncludedGraphs,
  type KeyEvent,
  type PortKind,
  type PortRef,
  type Problem,
  type Raster,
} from '@grainloom/core';
import type { Levels } from '@grainloom/host/live';
import type { GraphOptions } from '@grainloom/host/names';
import type { Drawing } from '@grainloom/pictures';
import type { SpeakerLine } from '../speakers/messages.ts';
import type { Piece } from '../worker/open-piece.ts';
import type { PluginFault, PluginTurn } from '../worker/plugin-messages.ts';

export interface PictureRequest {
  /** An output, or `spectrogram` for the sound that is heard. */
  readonly source: PortRef | 'spectrogram';
  /** In the units of the drawing. */
  readonly width: number;
  readonly height: number;
  /** How much of the piece its picture should show before Play, if that is quick to compute. */
  readonly previewSeconds?: number;
}

export const pictureKey = (source: PictureRequest['source']): string =>
  source === 'spectrogram' ? source : formatPortRef(source);

/** By `pictureKey`. Undefined takes a picture away. */
export type Drawings = Map<string, Drawing | undefined>;

/** Whether the nodes that the output does not need run too. */
export type Scope = 'output' | 'everything';

/** Seconds of the piece. */
export interface Passage {
  readonly from: number;
  readonly to: number;
}

/** Where takes start, which the worker gets ready for, and the passage that they repeat. */
export interface Cueing {
  readonly start: number;
  readonly loop?: Passage;
}

export interface Ending {
  readonly seconds: number;
  /** The node whose end ended the sound. There is none if the piece's time was up. */
  readonly node?: string;
}

/** Says that an edit has typed in a snapshot's values, so that they can be reached by a ramp. */
export interface Recall {
  readonly snapshot: string;
  readonly over?: number;
}

export interface Recording {
  /** Its render is the take, with all that came before it. */
  readonly graph: GraphDocument;
  /** It ends early, at a limit of the graph file. */
  readonly isFull: boolean;
  /** It went on to the end of the piece. */
  readonly isWhole: boolean;
}

/** The grid of the piece's spectrogram. */
export const OVERVIEW = { columnSeconds: 0.1, rows: 64 } as const;

/** What the worker has computed of the piece since it last said. */
export interface Survey {
  readonly kind: 'survey';
  readonly columns: readonly (readonly [index: number, column: Raster])[];
  /** From 0 to 1, while the sound waits for a jump. */
  readonly progress: number | undefined;
}

/** A take is one playing of the piece, until it stops or jumps. */
export interface PlayCommand extends SpeakerLine {
  readonly kind: 'play';
  readonly take: number;
  /** The seconds of the piece that are left out. */
  readonly from: number;
  readonly isRecorded: boolean;
}

/** What a page can ask of its worker, by name. */
export type Questions = Record<string, (...given: never[]) => unknown>;

/** What every worker answers. */
export type PlaybackQuestions = {
  /** Reads and checks a graph, or the bytes of its file. It plays only once it is sent as a document. */
  open(graph: unknown, options: GraphOptions): Promise<Piece>;
  /** Values by `node.parameter`. They hold in later takes too. */
  set(values: Readonly<Record<string, unknown>>, seconds?: number): Promise<void>;
  snapshot(name: string, seconds?: number): Promise<void>;
  /** Each as it was in the last block, and as it was last set by hand, if it was. */
  valuesOf(names: readonly string[]): Promise<{ heard: unknown; played: unknown }[]>;
  /** It refuses an output that does not run. */
  kindOf(port: PortRef | string): Promise<PortKind>;
  /** The recording of the last recorded take. It can be fetched only once. */
  recording(): Recording | undefined;
};

export type Command =
  | PlayCommand
  | {
      readonly kind: 'document';
      readonly document: GraphDocument;
      readonly scope: Scope;
      readonly recall?: Recall;
    }
  | ({ readonly kind: 'cue' } & Cueing)
  | { readonly kind: 'stop' }
  | { readonly kind: 'watch'; readonly requests: readonly PictureRequest[] }
  | ({ readonly kind: 'key' } & KeyEvent)
  | { readonly kind: 'ask'; readonly id: number; readonly name: string; readonly given: readonly unknown[] }
  | { readonly kind: 'observe'; readonly id: number; readonly port: PortRef | string | undefined }
  | { readonly kind: 'ping' };

/** What to show when a time of a take is heard. */
export interface Moment {
  readonly kind: 'moment';
  readonly take: number;
  /** Seconds since the take began. */
  readonly time: number;
  /** Where in the piece the take goes on from here, or waits. */
  readonly place?: { readonly seconds: number; readonly isHeld: boolean };
  readonly ending?: Ending;
  readonly drawings?: Drawings;
  readonly levels?: Levels;
  /** With the levels: whether a node is listening to the microphone. */
  readonly takesInput?: boolean;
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
  | Survey
  | { readonly kind: 'turn'; readonly turn: PluginTurn | undefined }
  | { readonly kind: 'ready'; readonly faults: readonly PluginFault[] }
  | { readonly kind: 'answer'; readonly id: number; readonly value?: unknown; readonly refusal?: Refusal }
  | { readonly kind: 'problems'; readonly problems: readonly Problem[] }
  | { readonly kind: 'included'; readonly graphs: IncludedGraphs }
  | { readonly kind: 'stills'; readonly drawings: Drawings }
  | { readonly kind: 'pong' };
