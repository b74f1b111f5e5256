import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, rmSync } from 'node:fs';
import { InputError } from '@grainloom/core';
import { Interleaver, type Levels } from '@grainloom/dsp/internal';
import { WavEncoder, type WavOptions } from '@grainloom/formats/internal';
import type { ByteSink } from '@grainloom/host';
import { reasonOf, writeAll } from '@grainloom/host-node';

const COPY_BYTES = 2 ** 20;

/**
 * Sound that goes to disk as it is played. A recipe stands before the samples and is known only at the end, so they
 * wait in a WAV of unknown length, which other programs can read if the process is killed.
 */
export class GrowingWav {
  /** How many frames are on disk. */
  frames = 0;
  /** Why no more could be written. */
  failure: string | undefined;
  readonly #descriptor: number;
  readonly #interleaver: Interleaver;
  readonly #start: number;
  #size = 0;

  constructor(
    readonly path: string,
    private readonly options: WavOptions,
    onSamples?: (samples: Float32Array) => void,
  ) {
    const encoder = new WavEncoder(options);
    const header = encoder.header();
    try {
      this.#descriptor = openSync(path, 'wx+');
      writeAll(this.#descriptor, header);
    } catch (error) {
      throw new InputError(`cannot write ${path}: ${reasonOf(error)}`);
    }
    this.#start = header.length;
    this.#interleaver = new Interleaver(options.channelCount, (samples) => {
      if (this.failure !== undefined) return;
      try {
        const bytes = encoder.encode(samples);
        writeAll(this.#descriptor, bytes);
        this.#size += bytes.length;
        this.frames = encoder.frames;
        onSamples?.(samples);
      } catch (error) {
        this.failure = reasonOf(error);
      }
    });
  }

  get levels(): Levels {
    return this.#interleaver.levels;
  }

  add(channels: readonly Float32Array[], frames: number): void {
    this.#interleaver.add(channels, frames);
  }

  flush(): void {
    this.#interleaver.flush();
  }

  /** Writes the finished WAV. Returns its size and its SHA-256. */
  copyTo(
    sink: ByteSink,
    labels: Pick<WavOptions, 'recipe' | 'title'> = {},
  ): { size: number; sha256: string } {
    const hash = createHash('sha256');
    const write = (bytes: Uint8Array): void => {
      hash.update(bytes);
      sink.write(bytes);
    };
    const header = new WavEncoder({ ...this.options, ...labels, mostFrames: this.frames }).header(
      this.frames,
    );
    write(header);
    const piece = new Uint8Array(COPY_BYTES);
    for (let done = 0; done < this.#size;) {
      const count = readSync(
        this.#descriptor,
        piece,
        0,
        Math.min(COPY_BYTES, this.#size - done),
        this.#start + done,
      );
      if (count === 0) throw new Error(`${this.path} was cut short by another program.`);
      write(piece.subarray(0, count));
      done += count;
    }
    write(new Uint8Array(this.#size % 2));
    return { size: header.length + this.#size, sha256: hash.digest('hex') };
  }

  remove(): void {
    closeSync(this.#descriptor);
    rmSync(this.path, { force: true });
  }
}
