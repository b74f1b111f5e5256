import { messageOf } from '@grainloom/core';
import type { Desk } from './desk.ts';
import { claim, claimedIds, draftOfTab } from './draft-claims.ts';
import { isReadable, type DraftRecord } from './draft-store.ts';
import { decodeGraph } from './graph-bytes.ts';
import { readFromFolder } from './host.ts';
import type { Piece } from './piece.ts';
import { compareWithDisk, openServed } from './served-graph.ts';

/** A draft that another tab has open is opened as a copy. One that cannot be read is left as it is. */
export async function openDraft(desk: Desk, record: DraftRecord): Promise<void> {
  try {
    if (!isReadable(record)) throw new Error('It is damaged, or from a newer release.');
    const document = decodeGraph('It', new TextEncoder().encode(record.text));
    for (const bytes of record.piece.originals) decodeGraph('Its first file', bytes);
    const piece: Piece = { ...record.piece, added: await desk.drafts.filesOf(record.id) };
    const source = piece.source === 'folder' ? 'nowhere' : piece.source;
    desk.open(
      desk.session ? piece : { ...piece, source, onDisk: undefined },
      document,
      await claim(record.id),
    );
  } catch (cause) {
    const message = `The autosave "${record.title}" could not be restored, and is kept. ${messageOf(cause)}`;
    throw new Error(message, { cause });
  }
  await desk.notices.attempt(() => compareWithDisk(desk));
}

/** This tab's own record, then those of closed tabs. Older records of saved work are cleared away. */
async function recordsToResume(desk: Desk): Promise<{ own?: DraftRecord; left: DraftRecord[] }> {
  const [records, claimed] = await Promise.all([desk.drafts.list(), claimedIds()]);
  const own = records.find(({ id }) => id === draftOfTab());
  const left = records.filter((record) => record !== own && !claimed.has(record.id));
  for (const { id, isChanged } of left.slice(1)) if (!isChanged) void desk.drafts.remove(id);
  return { own, left };
}

async function resume(desk: Desk, record: DraftRecord): Promise<void> {
  await openDraft(desk, record);
  if (record.isChanged)
    desk.notices.show({ kind: 'info', message: `Restored your unsaved work on ${desk.piece.name}.` });
}

async function resumeServed(desk: Desk, name: string): Promise<void> {
  const { own, left } = await recordsToResume(desk);
  const isServed = (record: DraftRecord): boolean =>
    isReadable(record) && record.piece.name === name && record.piece.onDisk !== undefined;
  if (own?.isChanged) {
    await resume(desk, own);
    const open = { [`Open ${name}`]: (): Promise<void> => openServed(desk, name) };
    if (!isServed(own)) desk.ask('served', `The editor was started on ${name}.`, open, 'info');
    return;
  }
  const record = left.find((other) => other.isChanged && isServed(other));
  if (record && record.piece.onDisk?.etag === (await readFromFolder(name))?.etag) return resume(desk, record);
  await openServed(desk, name);
  // It may even be from another folder that was served at this address.
  if (record) {
    const message = `This browser has unsaved work on another version of ${name}.`;
    desk.ask('served', message, { 'Open it': () => openDraft(desk, record) }, 'info');
  }
}

/** Opens the served graph or the last piece, with its unsaved edits. False if there is neither. */
export async function openLast(desk: Desk): Promise<boolean> {
  const served = desk.session?.graph;
  const { draftId } = desk;
  await desk.notices.attempt(async () => {
    if (served) return resumeServed(desk, served);
    const { own, left } = await recordsToResume(desk);
    const record = own ?? left.find(({ isChanged, piece }) => isChanged || !piece?.onDisk);
    if (record) await resume(desk, record);
  });
  if (served && desk.draftId === draftId) await openServed(desk, served);
  return desk.draftId !== draftId;
}
