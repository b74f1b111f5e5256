import type { GraphDocument, PortRef } from '@grainloom/core';
import type { SampleFormat } from '@grainloom/formats/internal';

export interface ExportSettings {
  readonly format: SampleFormat;
  readonly normalize: boolean;
  /** Seconds. Without it the piece plays to its own end. */
  readonly duration?: number;
  /** The seconds at the start that are left out. */
  readonly from?: number;
  /** The signals that get a file of their own. */
  readonly stems: readonly PortRef[];
}

export interface RenderRequest extends ExportSettings {
  readonly kind: 'render';
  readonly document: GraphDocument;
  /** Of the WAV. */
  readonly name: string;
}

export type ExportRequest = RenderRequest | { readonly kind: 'measure'; readonly document: GraphDocument };

export interface ExportedSound {
  readonly kind: 'done';
  /** The WAV, or a ZIP of it and its stems. */
  readonly file: Blob;
  readonly seconds: number;
  readonly peak: string;
  /** Warnings of clipping, of silence, and of a piece that was cut at the time limit. */
  readonly advice: readonly string[];
}

/** About how long a piece is. It has neither field if it cannot run. */
export interface MeasuredLength {
  readonly kind: 'length';
  readonly seconds?: number;
  /** The nodes that had not ended at the time limit. */
  readonly endlessNodes?: readonly string[];
}

export type ExportReply =
  | { readonly kind: 'progress'; readonly seconds: number; readonly total: number | undefined }
  | { readonly kind: 'failed'; readonly reason: string }
  | ExportedSound;
