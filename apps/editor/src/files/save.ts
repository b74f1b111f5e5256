import { formatDocument, quoteAll } from '@grainloom/core';
import type { Desk } from './desk.ts';
import { download } from './download.ts';
import { baseName, isSubgraphFile, leavesFolder, numbered, renameFiles } from './file-names.ts';
import { encodeGraph, isSameBytes, type Bytes } from './graph-bytes.ts';
import { lookUpNames, namedFiles } from './graph-files.ts';
import { readFromFolder, writeToFolder } from './host.ts';
import { askForName } from './name-dialog.tsx';

/** The key of the notice that the disk and the editor disagree. */
export const CONFLICT = 'disk-conflict';

const downloadBytes = (name: string, bytes: Bytes): void =>
  download(name, new Blob([bytes], { type: 'application/octet-stream' }));

async function saveAsDownload(desk: Desk): Promise<void> {
  const { store, piece } = desk;
  downloadBytes(piece.name, encodeGraph(store.root, piece.originals));
  desk.update({ saved: formatDocument(store.root) });
  const files = await namedFiles(desk, piece);
  if (files.size === 0) return;
  const message = `${piece.name} also needs ${quoteAll([...files.keys()])}, counted from its own folder.`;
  const downloadAll = (): void => files.forEach((bytes, path) => downloadBytes(baseName(path), bytes));
  desk.ask('needed-files', message, { 'Download them': downloadAll }, 'info');
}

/** Returns the path that holds these bytes now: a numbered one if a different file has the name. */
async function place(path: string, bytes: Bytes): Promise<string> {
  for (let number = 1; ; number++) {
    const candidate = numbered(leavesFolder(path) ? baseName(path) : path, number);
    const there = await readFromFolder(candidate);
    if (there ? isSameBytes(there.bytes, bytes) : (await writeToFolder(candidate, bytes)) !== undefined)
      return candidate;
  }
}

/** Puts the files that came from elsewhere into the folder. Returns what the user should know. */
async function takeFilesAlong(desk: Desk): Promise<string> {
  const { piece, store } = desk;
  const files = await lookUpNames(desk, piece.source === 'folder' ? { ...piece, source: 'nowhere' } : piece);
  const isWhole = [...files.values()].every(({ bytes }) => bytes);
  const newPaths = new Map<string, string>();
  const placed = new Map<string, Bytes>();
  for (const [path, { bytes: found, graph }] of files) {
    if (!found) continue;
    const bytes = graph ? encodeGraph(renameFiles(graph, newPaths, path), [found]) : found;
    const newPath = await place(path, bytes);
    placed.set(newPath, bytes);
    if (newPath !== path) newPaths.set(path, newPath);
  }
  // Saving a stranger's graph does not let it read the other files that it names.
  const source = piece.source === 'nowhere' && !isWhole ? 'nowhere' : 'folder';
  const waiting = [...desk.piece.added].filter(([path]) => !files.has(path));
  desk.update({ source, added: new Map(source === 'folder' ? waiting : [...waiting, ...placed]) });
  store.editRoot((document) => renameFiles(document, newPaths));
  for (const path of [...newPaths].flat()) desk.noteFileChange(path);
  return [...newPaths]
    .map(([path, newPath]) => ` ${path} is saved as ${newPath}, because a different file has its name.`)
    .join('');
}

/** `etag` is the version on disk that the user knows about. Any other is replaced only if they say so. */
async function saveInFolder(desk: Desk, name: string, etag: string | undefined): Promise<void> {
  const there = await readFromFolder(name);
  if (there && there.etag !== etag) {
    const isOwn = desk.piece.onDisk && desk.piece.name === name;
    const fault = isOwn ? 'on disk is not the version that you have been editing' : 'already exists';
    return desk.ask(CONFLICT, `Not saved: ${name} ${fault}.`, {
      Overwrite: () => saveInFolder(desk, name, there.etag),
      'Save under another name': () => saveAs(desk, numbered(name, 2)),
    });
  }
  const remarks = await takeFilesAlong(desk);
  const document = desk.store.root;
  const written = await writeToFolder(name, encodeGraph(document, desk.piece.originals), there?.etag);
  if (written === undefined) {
    const message = `Not saved: ${name} changed on disk during the save.`;
    return desk.ask(CONFLICT, message, { 'Try again': () => saveInFolder(desk, name, etag) });
  }
  desk.update({ name, saved: formatDocument(document), onDisk: { etag: written } });
  desk.notices.close(CONFLICT);
  desk.notices.show({ kind: remarks ? 'warning' : 'info', message: `Saved ${name}.${remarks}` });
}

export async function saveAs(desk: Desk, suggestion = desk.piece.name): Promise<void> {
  const name = await askForName(desk.session ? 'Save in the folder' : 'Download as', suggestion);
  if (name === undefined) return;
  if (isSubgraphFile(desk.store, name))
    throw new Error(`Not saved: this piece reads a subgraph from ${name}. Choose another name.`);
  if (desk.session)
    return saveInFolder(desk, name, name === desk.piece.name ? desk.piece.onDisk?.etag : undefined);
  desk.update({ name });
  return saveAsDownload(desk);
}

export function save(desk: Desk): Promise<void> {
  const { name, onDisk } = desk.piece;
  if (!desk.session) return saveAsDownload(desk);
  return onDisk ? saveInFolder(desk, name, onDisk.etag) : saveAs(desk);
}
