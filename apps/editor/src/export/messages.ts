import type { GraphDocument } from '@grainloom/core';
import type { SampleFormat } from '@grainloom/formats';

export interface ExportSettings {
  readonly format: SampleFormat;
  readonly normalize: boolean;
  /** Seconds. Without it the piece plays to its own end. */
  readonly duration: number | undefined;
}

export interface ExportRequest extends ExportSettings {
  readonly document: GraphDocument;
}

export interface ExportedSound {
  readonly kind: 'done';
  readonly wav: Blob;
  readonly seconds: number;
  readonly peak: string;
  /** A warning of clipping or silence. */
  readonly advice: string | undefined;
  /** The nodes that never ended, if the piece was cut at the time limit. */
  readonly endlessNodes: readonly string[] | undefined;
}

export type ExportReply =
  | { readonly kind: 'progress'; readonly seconds: number; readonly total: number | undefined }
  | { readonly kind: 'failed'; readonly reason: string }
  | ExportedSound;
