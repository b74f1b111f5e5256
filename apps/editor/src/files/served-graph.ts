import { formatDocument, messageOf, type GraphDocument } from '@grainloom/core';
import { EMPTY_DOCUMENT } from '../model/document-store.ts';
import type { Desk } from './desk.ts';
import { decodeGraph } from './graph-bytes.ts';
import { readFromFolder, type HostedFile } from './host.ts';
import { newPiece } from './piece.ts';
import { CONFLICT } from './save.ts';
import { watchFolder } from './server-events.ts';

/** A file that is missing or unreadable opens empty and with no tag, so that Save cannot replace it unasked. */
export async function openServed(desk: Desk, name: string): Promise<void> {
  const open = (document: GraphDocument, file?: HostedFile): void => {
    const originals = file ? [file.bytes] : [];
    desk.open(
      newPiece(name, document, { source: 'folder', originals, onDisk: { etag: file?.etag } }),
      document,
    );
  };
  try {
    const file = await readFromFolder(name);
    open(file ? decodeGraph(name, file.bytes) : EMPTY_DOCUMENT, file);
  } catch (error) {
    open(EMPTY_DOCUMENT);
    desk.ask(CONFLICT, messageOf(error), {}, 'error');
  }
}

function load(desk: Desk, { bytes, etag }: HostedFile, document: GraphDocument): void {
  const saved = formatDocument(document);
  desk.store.editRoot((current) => (formatDocument(current) === saved ? current : document));
  desk.update({ saved, originals: [bytes, ...desk.piece.originals.slice(-1)], onDisk: { etag } });
  desk.notices.close(CONFLICT);
  const message = `${desk.piece.name} changed on disk and was loaded. Undo takes that back.`;
  desk.notices.show({ kind: 'info', message });
}

/** Follows the open graph's file if it has changed, or asks first if that would replace unsaved edits. */
export async function compareWithDisk(desk: Desk, mayReplaceEdits = false): Promise<void> {
  const { name, onDisk } = desk.piece;
  if (!onDisk) return;
  const file = await readFromFolder(name);
  if (file?.etag === onDisk.etag) return desk.notices.close(CONFLICT);
  if (!file) {
    desk.update({ saved: undefined, onDisk: { etag: undefined } });
    return desk.ask(CONFLICT, `${name} is no longer on disk. Save writes it again.`, {});
  }
  let document: GraphDocument;
  try {
    document = decodeGraph(name, file.bytes);
  } catch (error) {
    return desk.ask(CONFLICT, messageOf(error), {}, 'error');
  }
  const isSame = formatDocument(document) === formatDocument(desk.store.root);
  if (!desk.isChanged || isSame || mayReplaceEdits) return load(desk, file, document);
  desk.ask(CONFLICT, `${name} changed on disk, and you have unsaved edits.`, {
    'Load theirs': () => compareWithDisk(desk, true),
    'Keep mine': () => undefined,
  });
}

export function followFolder(desk: Desk): void {
  watchFolder((path) => {
    if (path === undefined) desk.fileChanges$.next(undefined);
    else if (path !== desk.piece.name) desk.noteFileChange(path);
    if (path === undefined || path === desk.piece.name) void desk.run(() => compareWithDisk(desk));
  });
}
