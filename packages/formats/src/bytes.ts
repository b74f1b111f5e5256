/** An array of bytes, or a file that stays on disk and is read a part at a time. */
export interface ByteSource {
  readonly length: number;
  subarray(start?: number, end?: number): Uint8Array;
}

/** A stretch of a source, none of which is read until it is asked for. */
export function stretchOf(source: ByteSource, from: number, size: number): ByteSource {
  const length = Math.max(0, Math.min(size, source.length - from));
  return {
    length,
    subarray: (start = 0, end = length) => source.subarray(from + start, from + Math.min(end, length)),
  };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The Latin-1 text at a place; shorter where the bytes end. */
export function textAt(bytes: ByteSource, offset: number, length = 4): string {
  return String.fromCharCode(...bytes.subarray(offset, offset + length));
}

export function joinBytes(parts: readonly ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}
