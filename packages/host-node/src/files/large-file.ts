import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { FileBytes } from '@grainloom/core';
import { sha256OfParts } from './sha256.ts';

const HASHED_PART_BYTES = 2 ** 20;
/** Node reads less than 2 GB in one call. */
const LARGEST_READ_BYTES = 2 ** 30;
const CHANGED = 'it has changed since it was opened. Start again when nothing is writing to it.';

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return [stats?.ino, stats?.size, stats?.mtimeMs].join();
}

/** A file that stays on disk, so that a long recording is in memory only once, as samples. */
export class LargeFile implements FileBytes {
  /** Taken at once, since the file may be gone by the time a performance writes its recipe. */
  readonly sha256: string;
  readonly #stamp: string;

  constructor(
    private readonly path: string,
    readonly length: number,
  ) {
    this.#stamp = stampOf(path);
    this.sha256 = sha256OfParts(this.#parts());
  }

  subarray(start = 0, end = this.length): Uint8Array {
    if (stampOf(this.path) !== this.#stamp) throw new Error(CHANGED);
    const bytes = new Uint8Array(Math.max(0, Math.min(end, this.length) - start));
    const descriptor = openSync(this.path, 'r');
    try {
      for (let done = 0; done < bytes.length;) {
        const count = readSync(descriptor, bytes.subarray(done, done + LARGEST_READ_BYTES), {
          position: start + done,
        });
        if (count === 0) throw new Error(CHANGED);
        done += count;
      }
    } finally {
      closeSync(descriptor);
    }
    return bytes;
  }

  *#parts(): Generator<Uint8Array> {
    for (let start = 0; start < this.length; start += HASHED_PART_BYTES)
      yield this.subarray(start, start + HASHED_PART_BYTES);
  }
}
