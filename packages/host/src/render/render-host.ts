export interface ByteSink {
  /** The bytes are valid only until this returns. */
  write(bytes: Uint8Array): void;
  /** Replaces the first bytes, and says whether it could: a pipe cannot take them back. */
  rewriteStart(bytes: Uint8Array): boolean;
}

/** Where samples wait until their peak is known. */
export interface SampleSpool {
  /** The samples are valid only until this returns. */
  add(samples: Float32Array): void;
  /** Each batch is valid until the next is asked for. */
  batches(): Iterable<Float32Array> | AsyncIterable<Float32Array>;
  close(): void;
}

/** What a render needs from the command line or the browser. */
export interface RenderHost {
  readonly sink: ByteSink;
  openSpool(): SampleSpool;
  /** Whether it is time to report progress and let the host do its own work. */
  isTurnOver(): boolean;
  nextTurn(): Promise<void>;
}
