import { textAt, viewOf, type ByteSource } from '../bytes.ts';

export interface Chunk {
  readonly name: string;
  readonly start: number;
  /** As the file gives it, which may be wrong. */
  readonly size: number;
}

const FIRST_CHUNK = 12;
const MAX_CHUNKS = 100_000;
const MAX_SEARCH_BYTES = 16_000_000;

const sizeOfChunkAt = (bytes: ByteSource, offset: number, littleEndian: boolean): number =>
  viewOf(bytes.subarray(offset + 4, offset + 8)).getUint32(0, littleEndian);

function hasChunkName(bytes: ByteSource, offset: number): boolean {
  return offset + 8 <= bytes.length && /^\w[ -~]{3}$/.test(textAt(bytes, offset));
}

/** Whether the file ends here, or goes on with a chunk that fits in it. */
export function isChunkBoundary(bytes: ByteSource, offset: number, littleEndian: boolean): boolean {
  if (offset >= bytes.length) return true;
  if (!hasChunkName(bytes, offset)) return false;
  return offset + 8 + sizeOfChunkAt(bytes, offset, littleEndian) <= bytes.length;
}

/** The chunks that follow one another from a place on, for as long as their sizes lead to another. */
export function* walkChunks(bytes: ByteSource, littleEndian: boolean, from = FIRST_CHUNK): Generator<Chunk> {
  for (let count = 0, offset = from; count < MAX_CHUNKS && hasChunkName(bytes, offset); count++) {
    const size = sizeOfChunkAt(bytes, offset, littleEndian);
    yield { name: textAt(bytes, offset), start: offset + 8, size };
    offset = endOfChunk(bytes, offset + 8, size, littleEndian);
  }
}

/** Some writers leave out the pad byte after an odd size. */
export function endOfChunk(bytes: ByteSource, start: number, size: number, littleEndian: boolean): number {
  const end = start + size;
  if (size % 2 === 0 || isChunkBoundary(bytes, end, littleEndian)) return end;
  return !hasChunkName(bytes, end) || isChunkBoundary(bytes, end + 1, littleEndian) ? end + 1 : end;
}

export const bodyOf = (bytes: ByteSource, { start, size }: Chunk): Uint8Array =>
  bytes.subarray(start, start + size);

function searchFor(source: ByteSource, name: string): number | undefined {
  const bytes = source.subarray(0, MAX_SEARCH_BYTES + 8);
  const end = bytes.length - 8;
  const [first, second] = [name.charCodeAt(0), name.charCodeAt(1)];
  for (let offset = FIRST_CHUNK; offset <= end; offset++) {
    if (bytes[offset] !== first || bytes[offset + 1] !== second) continue;
    // In running text, such as a comment, the name is followed by more text and not by a size.
    if (textAt(bytes, offset) === name && !/^[ -~]{4}$/.test(textAt(bytes, offset + 4))) return offset;
  }
  return undefined;
}

/** Finds a chunk of a RIFF or IFF file, even behind metadata whose size is wrong. */
export function findChunk(bytes: ByteSource, name: string, littleEndian: boolean): Chunk | undefined {
  for (const chunk of walkChunks(bytes, littleEndian)) if (chunk.name === name) return chunk;
  const offset = searchFor(bytes, name);
  if (offset === undefined) return undefined;
  return { name, start: offset + 8, size: sizeOfChunkAt(bytes, offset, littleEndian) };
}
