import { defineService, type FileBytes } from '@grainloom/core';

// What differs from one host to the next. Files, diagnostics and the wording of cures are services of core.

/** Lets the host do its own work, such as hearing Ctrl-C, between two turns of a long job. */
export const Pause = defineService<() => Promise<void>>('grainloom.Pause');

/** The SHA-256 of some bytes, in hexadecimal. */
export const Digest = defineService<(bytes: FileBytes) => string | Promise<string>>('grainloom.Digest');

/** `file:line:column` of the plugin code that threw an error, if any did. */
export const SourcePlace = defineService<(error: unknown) => string | undefined>('grainloom.SourcePlace');

/** Where samples wait until their peak is known. */
export interface SampleSpool {
  /** The samples are valid only until this returns. */
  add(samples: Float32Array): void;
  /** Each batch is valid until the next is asked for. */
  batches(): Iterable<Float32Array> | AsyncIterable<Float32Array>;
  close(): void;
}

export const Spooling = defineService<() => SampleSpool>('grainloom.Spooling');
