import { WavEncoder, type WavOptions } from '@grainloom/formats/internal';

export interface ByteSink {
  /** The bytes are valid only until this returns. */
  write(bytes: Uint8Array): void;
  /** Replaces the first bytes, and says whether it could: a pipe cannot take them back. */
  rewriteStart(bytes: Uint8Array): boolean;
}

/** Streams a WAV. The header waits for the first samples, so a graph that fails at once writes nothing. */
export class WavWriter {
  readonly #encoder: WavEncoder;
  #hasHeader = false;

  constructor(
    private readonly destination: ByteSink,
    options: WavOptions,
    /** The length, where it is known beforehand. */
    private readonly frames: number | undefined,
  ) {
    this.#encoder = new WavEncoder(options);
  }

  write(samples: Float32Array, gain?: number): void {
    this.#writeHeader(this.frames);
    this.destination.write(this.#encoder.encode(samples, gain));
  }

  finish(): void {
    const encoder = this.#encoder;
    const tellsLength =
      this.#writeHeader(encoder.frames) ||
      this.frames === encoder.frames ||
      this.destination.rewriteStart(encoder.header(encoder.frames));
    if (tellsLength) this.destination.write(encoder.trailer());
  }

  /** Says whether the header was still to be written. */
  #writeHeader(frames: number | undefined): boolean {
    if (this.#hasHeader) return false;
    this.#hasHeader = true;
    this.destination.write(this.#encoder.header(frames));
    return true;
  }
}
