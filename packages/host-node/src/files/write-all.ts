import { writeSync } from 'node:fs';
import { codeOf } from './system-errors.ts';

export const STDOUT = 1;
export const STDERR = 2;

const RETRY_MILLISECONDS = 1;
const neverWoken = new Int32Array(new SharedArrayBuffer(4));

export function sleep(milliseconds: number): void {
  Atomics.wait(neverWoken, 0, 0, milliseconds);
}

/** The reader has closed the pipe, as `head` does. */
export class ClosedPipeError extends Error {
  override readonly name = 'ClosedPipeError';
}

/** Returns when every byte is written, so a slow reader holds the work back and nothing piles up in memory. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    try {
      const at = position === undefined ? null : position + done;
      done += writeSync(descriptor, bytes, done, bytes.length - done, at);
    } catch (error) {
      const code = codeOf(error);
      if (code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF') throw new ClosedPipeError();
      if (code !== 'EAGAIN') throw error;
      sleep(RETRY_MILLISECONDS);
    }
  }
}
