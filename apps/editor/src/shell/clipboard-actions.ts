import { formatDocument, messageOf, readDocument, type GraphDocument } from '@grainloom/core';
import type { Editor } from '../editor.ts';
import { excerpt, insertGraph, partToCopy, topLeftOf, type Part } from '../model/clipboard.ts';
import type { Position } from '../model/edits.ts';
import { addFrames, removeFrames } from '../model/frames.ts';
import { boxesOf } from '../model/placing.ts';
import { removeAndHeal } from '../model/splicing.ts';

const DUPLICATE_OFFSET = 40;

function selectedPart({ store, canvas }: Editor): Part {
  const boxes = boxesOf(store.document, store.measure, store.laidOut);
  return partToCopy(store.document, boxes, store.selection, canvas.picking.picked$.value.frame);
}

function selectionAsGraph(editor: Editor): GraphDocument {
  const { document, laidOut } = editor.store;
  const { ids, frames } = selectedPart(editor);
  const taken = document.frames?.filter((_, index) => frames.includes(index)) ?? [];
  return addFrames(excerpt(document, ids, laidOut), taken);
}

function insert({ store, canvas }: Editor, graph: GraphDocument, at: Position): void {
  const { document, ids } = insertGraph(store.document, graph, at);
  store.edit(() => document, { select: ids });
  if (ids.length === 0 && graph.frames)
    canvas.picking.pick({ frame: (store.document.frames?.length ?? 0) - 1 });
}

export const canCopy = ({ store, canvas }: Editor): boolean =>
  store.selection.length > 0 || canvas.picking.picked$.value.frame !== undefined;

export const selectionAsText = (editor: Editor): string => formatDocument(selectionAsGraph(editor));

/** Removes all that a copy takes. */
export function removeCopied(editor: Editor): void {
  const { store, player, canvas } = editor;
  const { ids, frames } = selectedPart(editor);
  if (store.selection.length === 0) canvas.picking.pick({});
  store.edit((document) => removeFrames(removeAndHeal(document, player.types$.value, ids), frames));
}

export function duplicate(editor: Editor): void {
  const copy = selectionAsGraph(editor);
  const [x, y] = topLeftOf(copy);
  insert(editor, copy, [x + DUPLICATE_OFFSET, y + DUPLICATE_OFFSET]);
}

export function paste(editor: Editor, text: string, at: Position): void {
  const warn = (message: string): void => editor.notices.show({ kind: 'warning', message });
  try {
    const graph = readDocument(text);
    insert(editor, graph, at);
    if (graph.snapshots || graph.timeline || graph.midi)
      warn('Snapshots, the timeline and MIDI knobs are not pasted. Open the graph as a file to keep them.');
  } catch (error) {
    warn(`Nothing was pasted: ${messageOf(error)}`);
  }
}
