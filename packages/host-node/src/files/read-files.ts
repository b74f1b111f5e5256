import { closeSync, existsSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { GRAPH_TOO_LARGE, InputError, LIMITS, type FileAccess, type FileBytes } from '@grainloom/core';
import { startsAsWav } from '@grainloom/formats/internal';
import { RECIPE_HEAD_BYTES } from '@grainloom/host';
import { LargeFile } from './large-file.ts';
import { codeOf, reasonOf } from './system-errors.ts';

const PIPE_PIECE_BYTES = 2 ** 16;
const LARGEST_PIECE_BYTES = 2 ** 30;
/** A file above this size is not kept in memory. */
export const LARGE_FILE_BYTES = 16 * 2 ** 20;

function readHead(descriptor: number, maxBytes: number): Uint8Array {
  const head = new Uint8Array(maxBytes);
  let total = 0;
  for (let count = 1; count > 0 && total < maxBytes; total += count) {
    count = readSync(descriptor, head, total, maxBytes - total, null);
  }
  return head.subarray(0, total);
}

const pastLimit = (maxBytes: number): string =>
  `it is past the limit of ${maxBytes / 2 ** 20} MB. Use a smaller file.`;

function readToEnd(descriptor: number, maxBytes: number): Uint8Array {
  const tooLarge = new Error(pastLimit(maxBytes));
  const { size } = fstatSync(descriptor);
  if (size > maxBytes) throw tooLarge;
  // A pipe tells no size, so the limit is also kept while reading.
  const pieces: Uint8Array[] = [];
  for (let total = 0; total <= maxBytes;) {
    const piece = new Uint8Array(Math.min(Math.max(size - total, PIPE_PIECE_BYTES), LARGEST_PIECE_BYTES));
    const count = readSync(descriptor, piece);
    if (count === 0) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    pieces.push(piece.subarray(0, count));
    total += count;
  }
  throw tooLarge;
}

/** Reads a file or a pipe, or throws an `InputError` with the reason and the cure. */
function readWith<Bytes>(path: string, read: (descriptor: number) => Bytes): Bytes {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return read(descriptor);
  } catch (error) {
    throw new InputError(
      codeOf(error) === 'ENOENT'
        ? `there is no file at ${resolve(path)}. Check its name and its folder.`
        : `cannot read the file: ${reasonOf(error)}`,
    );
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export const openLimited = (path: string, maxBytes: number): FileBytes =>
  readWith(path, (descriptor) => {
    const { size } = fstatSync(descriptor);
    return size > LARGE_FILE_BYTES && size <= maxBytes
      ? new LargeFile(path, size)
      : readToEnd(descriptor, maxBytes);
  });

/** All of a graph file, or as much of a WAV as may hold its recipe. */
export function readGraphBytes(path: string): Uint8Array {
  return readWith(path, (descriptor) => {
    const head = readHead(descriptor, RECIPE_HEAD_BYTES);
    if (head.length > LIMITS.timedGraphBytes && !startsAsWav(head)) throw new Error(GRAPH_TOO_LARGE);
    return head;
  });
}

/** Reads the files that a graph names, from the graph's folder. */
export class FolderAccess implements FileAccess {
  readonly #contents = new Map<string, FileBytes>();
  readonly #paths = new Map<string, string>();

  constructor(
    private readonly folder: string,
    /** Names that the caller gave in place of the graph's own, which may mean the current folder. */
    private readonly givenNames: readonly unknown[] = [],
  ) {}

  /** Where a file was found, or else where it would be. */
  pathOf(name: string): string {
    return this.#paths.get(name) ?? this.inFolder(name);
  }

  protected inFolder(name: string): string {
    return resolve(this.folder, name.replaceAll('\\', '/'));
  }

  protected find(name: string, _maxBytes: number): string {
    const [beside, here] = [this.inFolder(name), resolve(name.replaceAll('\\', '/'))];
    if (beside === here || !this.givenNames.includes(name) || existsSync(beside)) return beside;
    if (existsSync(here)) return here;
    throw new InputError(`there is no file at ${beside} or ${here}. Check its name and its folder.`);
  }

  async read(name: string, maxBytes: number): Promise<Uint8Array> {
    return (await this.open(name, maxBytes)).subarray();
  }

  async open(name: string, maxBytes: number): Promise<FileBytes> {
    const path = this.#paths.get(name) ?? this.find(name, maxBytes);
    this.#paths.set(name, path);
    const known = this.#contents.get(path);
    if (known && known.length <= maxBytes) return known;
    // Opening a pipe or a terminal could wait for ever.
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) {
      throw new InputError(`${path} is a folder or a device. Name a file.`);
    }
    const bytes = openLimited(path, maxBytes);
    this.#contents.set(path, bytes);
    return bytes;
  }
}
