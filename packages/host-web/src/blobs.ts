import { provide } from '@grainloom/core';
import { Digest, Spooling, type ByteSink, type SampleSpool } from '@grainloom/host';
import { sha256Of } from './sha256.ts';

/** A blob is a copy that the browser may move to disk, so a long piece does not fill the worker's memory. */
const blobOf = (data: ArrayBufferView): Blob => new Blob([data as ArrayBufferView<ArrayBuffer>]);

export class BlobSink implements ByteSink {
  #parts: Blob[] = [];

  write(bytes: Uint8Array): void {
    this.#parts.push(blobOf(bytes));
  }

  rewriteStart(bytes: Uint8Array): boolean {
    this.#parts = [blobOf(bytes), new Blob(this.#parts).slice(bytes.length)];
    return true;
  }

  toBlob(type: string): Blob {
    return new Blob(this.#parts, { type });
  }
}

function openSpool(): SampleSpool {
  const parts: Blob[] = [];
  return {
    add: (samples) => void parts.push(blobOf(samples)),
    async *batches() {
      for (let part = parts.shift(); part; part = parts.shift()) {
        yield new Float32Array(await part.arrayBuffer());
      }
    },
    close: () => void parts.splice(0),
  };
}

/** What writing a WAV needs, and playing does not. */
export const WAV_SERVICES = [
  provide(Digest, () => (file) => sha256Of(file.subarray())),
  provide(Spooling, () => openSpool),
];
