import { LIMITS } from '@grainloom/core';
import { NO_RECIPE } from '@grainloom/host/recipe';
import type { Editor } from '../editor.ts';
import { EMPTY_DOCUMENT } from '../model/document-store.ts';
import { chooseGraphFile } from './choose-file.ts';
import { Desk } from './desk.ts';
import type { Documents, Draft, FolderPiece, GalleryEntry } from './documents.ts';
import { claimedIds } from './draft-claims.ts';
import { checkSize, decodeGraph, isSameBytes, type Bytes } from './graph-bytes.ts';
import { createGraphFiles } from './graph-files.ts';
import { findSession, listFolder, readFromFolder, readFromGallery } from './host.ts';
import { newPiece, type Piece } from './piece.ts';
import { openDraft, openLast } from './restore.ts';
import { save, saveAs } from './save.ts';
import { followFolder, openServed } from './served-graph.ts';
import { openLink, share } from './share.ts';
import { isWav, recipeIn, warnOfChanges } from './wav-recipes.ts';

const FIRST_EXAMPLE = 'ruled-lines.json';

function openBytes(desk: Desk, name: string, bytes: Bytes, source: Piece['source']): void {
  const document = decodeGraph(name, bytes);
  desk.open(newPiece(name, document, { source, originals: [bytes] }), document);
}

async function openWav(desk: Desk, file: File, useAsSound?: () => void): Promise<void> {
  const recipe = await recipeIn(file);
  if (!recipe) throw new Error(`${file.name} cannot be opened: ${NO_RECIPE}`);
  const { piece, draftId, isChanged } = desk;
  const { root } = desk.store;
  const name = `${file.name.replace(/\.\w+$/, '')}.json`;
  desk.open(newPiece(name, recipe.graph, { source: desk.session ? 'folder' : 'nowhere' }), recipe.graph);
  async function goBack(): Promise<void> {
    if (isChanged) await openDraftById(desk, draftId);
    else desk.open(piece, root);
    useAsSound?.();
  }
  const message = `Opened the graph that made ${file.name}.`;
  if (useAsSound) desk.ask('recipe', message, { 'Use it as a sound instead': goBack }, 'info');
  else desk.notices.show({ kind: 'info', message });
}

async function openFile(desk: Desk, file: File, useAsSound?: () => void): Promise<void> {
  if (await isWav(file)) return openWav(desk, file, useAsSound);
  checkSize(file.name, file.size, LIMITS.timedGraphBytes);
  const bytes = new Uint8Array(await file.arrayBuffer());
  // A browser does not tell a file's folder, so one of the served folder is known by its name and its bytes.
  const served = desk.session && (await readFromFolder(file.name).catch(() => undefined));
  if (served && isSameBytes(served.bytes, bytes)) {
    // One that cannot be read leaves the open piece alone.
    decodeGraph(file.name, bytes);
    return openServed(desk, file.name);
  }
  openBytes(desk, file.name, bytes, 'nowhere');
}

async function openExample(desk: Desk, name: string): Promise<void> {
  const file = await readFromGallery(name);
  if (!file) throw new Error(`The gallery has no ${name}. Reload the page and choose again.`);
  openBytes(desk, name, file.bytes, 'gallery');
}

async function openFirst(desk: Desk): Promise<void> {
  desk.session = await findSession();
  if (desk.session) followFolder(desk);
  addEventListener('hashchange', () => void desk.run(() => openLink(desk)));
  const { draftId } = desk;
  await desk.notices.attempt(() => openLink(desk));
  if (desk.draftId === draftId && !(await openLast(desk))) await openExample(desk, FIRST_EXAMPLE);
}

async function listGallery(desk: Desk): Promise<GalleryEntry[]> {
  try {
    return (await (await fetch('gallery.json')).json()) as GalleryEntry[];
  } catch {
    desk.notices.show({ kind: 'error', message: 'The gallery cannot be reached. Check the connection.' });
    return [];
  }
}

async function listServed(desk: Desk): Promise<FolderPiece[]> {
  let pieces: FolderPiece[] = [];
  if (desk.session) await desk.notices.attempt(async () => (pieces = await listFolder()));
  return pieces;
}

async function listDrafts(desk: Desk): Promise<Draft[]> {
  return (await desk.drafts.list())
    .filter(({ id, isChanged }) => isChanged && id !== desk.draftId)
    .map(({ id, title, changedAt }) => ({ id, title, changedAt }));
}

async function openDraftById(desk: Desk, id: string): Promise<void> {
  if (id === desk.draftId) return;
  const record = (await desk.drafts.list()).find((other) => other.id === id);
  if (!record) throw new Error('That draft has been saved or discarded in another tab.');
  await openDraft(desk, record);
}

async function discardDraft(desk: Desk, id: string): Promise<void> {
  if ((await claimedIds()).has(id))
    throw new Error('That draft is open in another tab. Close it there first.');
  await desk.drafts.remove(id);
}

export function createDocuments({ store, notices }: Pick<Editor, 'store' | 'notices'>): Documents {
  const desk = new Desk(store, notices);
  const files = createGraphFiles(desk);
  const createNew = (): void => {
    const source = desk.session ? 'folder' : 'nowhere';
    desk.open(newPiece('untitled.json', EMPTY_DOCUMENT, { source }), EMPTY_DOCUMENT);
  };
  return {
    status$: desk.status$,
    files,
    openFirst: () => desk.run(() => openFirst(desk)),
    createNew: () => desk.run(createNew),
    browse: async () => {
      const file = await chooseGraphFile();
      if (!file) return;
      await desk.run(() => openFile(desk, file));
      await warnOfChanges(file, files, notices);
    },
    openFile: (file, useAsSound) => desk.run(() => openFile(desk, file, useAsSound)),
    gallery: () => listGallery(desk),
    openExample: (name) => desk.run(() => openExample(desk, name)),
    folder: () => listServed(desk),
    openFromFolder: (name) => desk.run(() => openServed(desk, name)),
    drafts: () => listDrafts(desk),
    openDraft: (id) => desk.run(() => openDraftById(desk, id)),
    discardDraft: (id) => desk.run(() => discardDraft(desk, id)),
    save: () => desk.run(() => save(desk)),
    saveAs: () => desk.run(() => saveAs(desk)),
    share: () => desk.run(() => share(desk)),
  };
}
