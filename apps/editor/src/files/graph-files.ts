import { LIMITS, normalFileName, type GraphDocument } from '@grainloom/core';
import { MAX_SOUND_FILE_BYTES } from '@grainloom/formats';
import type { Desk } from './desk.ts';
import type { GraphFiles } from './documents.ts';
import { AUTOSAVED_FILE_MEGABYTES, fitsAutosave } from './draft-store.ts';
import { baseName, hasExtension, leavesFolder, mentionsIn, pathsInUse } from './file-names.ts';
import { checkSize, decodeGraph, isSameBytes, type Bytes } from './graph-bytes.ts';
import { readFromFolder, readFromGallery } from './host.ts';
import type { Piece } from './piece.ts';

async function find({ added, source }: Piece, path: string): Promise<Bytes | undefined> {
  const kept = added.get(path);
  if (kept) return kept;
  if (source === 'nowhere' || leavesFolder(path)) return undefined;
  return (await (source === 'folder' ? readFromFolder : readFromGallery)(path))?.bytes;
}

export interface NamedFile {
  /** Undefined if it cannot be found. */
  readonly bytes: Bytes | undefined;
  /** Set for a subgraph's file that can be read. */
  readonly graph?: GraphDocument;
}

function readableGraph(path: string, bytes: Bytes): GraphDocument | undefined {
  try {
    return decodeGraph(path, bytes);
  } catch {
    return undefined;
  }
}

/** All that the open graph and its subgraph files name, by path. A file comes after those that it names. */
export async function lookUpNames({ store }: Desk, piece: Piece): Promise<Map<string, NamedFile>> {
  const files = new Map<string, NamedFile>();
  const visit = async (document: GraphDocument, trail: readonly string[]): Promise<void> => {
    for (const { path, isGraph } of mentionsIn(document, trail.at(-1))) {
      const isKnown = trail.includes(path) || (isGraph ? files.get(path)?.graph : files.has(path));
      if (isKnown || !(isGraph || piece.added.has(path) || hasExtension(path))) continue;
      // A text that only looks like a file name may be refused.
      const bytes = await find(piece, path).catch(() => undefined);
      const graph = isGraph && bytes ? readableGraph(path, bytes) : undefined;
      if (graph && trail.length < LIMITS.nesting) await visit(graph, [...trail, path]);
      files.set(path, { bytes, graph });
    }
  };
  await visit(store.root, []);
  return files;
}

/** The files that the open graph needs and that can be found, by path. */
export async function namedFiles(desk: Desk, piece: Piece): Promise<Map<string, Bytes>> {
  const named = [...(await lookUpNames(desk, piece))];
  return new Map(named.flatMap(([path, { bytes }]) => (bytes ? [[path, bytes]] : [])));
}

function askForFolder(desk: Desk, path: string): void {
  const message = `This graph came from elsewhere and asks for ${path}. May it read files in your folder?`;
  desk.ask('folder-access', message, {
    Allow: () => {
      desk.update({ source: 'folder' });
      desk.fileChanges$.next(undefined);
    },
  });
}

async function read(desk: Desk, name: string, maxBytes: number): Promise<Bytes> {
  const path = normalFileName(name);
  const { piece } = desk;
  const bytes = await find(piece, path);
  if (bytes) {
    checkSize(name, bytes.length, maxBytes);
    return bytes;
  }
  const cure = `Drop ${baseName(path)} on the editor, or choose another file.`;
  if (leavesFolder(path)) throw new Error(`${name} is outside the graph's folder. ${cure}`);
  if (piece.source === 'folder') throw new Error(`${name} is not in the graph's folder. ${cure}`);
  const isWanted = piece === desk.piece && pathsInUse(desk.store).includes(path);
  if (desk.session && piece.source === 'nowhere' && isWanted) askForFolder(desk, path);
  throw new Error(`${name} did not come with this graph. ${cure}`);
}

/** Puts bytes under a path, or with none takes away those that are there. Returns what was there. */
function exchange(desk: Desk, path: string, bytes: Bytes | undefined): Bytes | undefined {
  const added = new Map(desk.piece.added);
  const before = added.get(path);
  if (bytes) added.set(path, bytes);
  else added.delete(path);
  desk.update({ added });
  desk.noteFileChange(path);
  return before;
}

async function add(desk: Desk, file: File, use?: (path: string) => void): Promise<string> {
  // Sounds have the highest limit. A node with a lower one says so when it reads the file.
  checkSize(file.name, file.size, MAX_SOUND_FILE_BYTES);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!fitsAutosave(bytes)) {
    const message = `Autosaves leave out ${file.name}, which is over ${AUTOSAVED_FILE_MEGABYTES} MB. After a reload, drop it again.`;
    desk.notices.show({ kind: 'warning', message });
  }
  // A browser does not tell a file's folder, so `tune.mid` answers a graph that names `scores/tune.mid`.
  const own = normalFileName(file.name);
  const named = pathsInUse(desk.store).filter((path) => baseName(path) === own);
  const path = named.length === 1 ? named[0] : own;
  const before = await find(desk.piece, path).catch(() => undefined);
  if (before && !isSameBytes(before, bytes)) {
    let other: Bytes | undefined = bytes;
    desk.store.changeOutside(
      () => (other = exchange(desk, path, other)),
      () => use?.(path),
    );
    return path;
  }
  if (!before) {
    if (!desk.piece.onDisk) desk.update({ saved: undefined });
    exchange(desk, path, bytes);
  }
  use?.(path);
  return path;
}

export function createGraphFiles(desk: Desk): GraphFiles {
  return {
    changes$: desk.fileChanges$,
    read: (name, maxBytes) => read(desk, name, maxBytes),
    add: (file, use) => add(desk, file, use),
  };
}
