import { closeSync, openSync, readSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import type { SampleSpool } from '@grainloom/host';
import { temporaryPathIn } from './destination.ts';
import { reasonOf } from './system-errors.ts';
import { writeAll } from './write-all.ts';

const BATCH_SAMPLES = 2 ** 16;

function explain(error: unknown): Error {
  return new Error(`cannot hold the sound in ${tmpdir()} to scale it (see TMPDIR): ${reasonOf(error)}`);
}

/** Samples that wait on disk until their peak is known. */
export class Spool implements SampleSpool {
  readonly #descriptor: number;

  constructor() {
    const path = temporaryPathIn(tmpdir());
    try {
      this.#descriptor = openSync(path, 'wx+', 0o600);
    } catch (error) {
      throw explain(error);
    }
    // With no name, the file goes when the process does, however that ends.
    unlinkSync(path);
  }

  add(samples: Float32Array): void {
    try {
      writeAll(this.#descriptor, new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength));
    } catch (error) {
      throw explain(error);
    }
  }

  *batches(): Generator<Float32Array> {
    const batch = new Float32Array(BATCH_SAMPLES);
    for (let position = 0; ;) {
      const count = readSync(this.#descriptor, batch, 0, batch.byteLength, position);
      if (count === 0) return;
      position += count;
      yield batch.subarray(0, count / batch.BYTES_PER_ELEMENT);
    }
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
