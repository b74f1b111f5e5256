import { ownValue } from '@grainloom/core';
import type { Editor } from '../editor.ts';
import { canRecallAt, putSnapshot, unusedSnapshotName, valuesOf, withValues } from './snapshot-edits.ts';

/** Stores the values of the whole piece, or of the nodes that are selected if there are several. */
export function storeSnapshot(
  { store, player, notices }: Editor,
  name = unusedSnapshotName(store.root),
): void {
  if (player.isRecording$.value)
    return notices.show({ kind: 'info', message: 'Store snapshots before or after a recording.' });
  const isPart = store.path.length === 0 && store.selection.length > 1;
  const ids = isPart ? store.selection : Object.keys(store.root.nodes);
  const values = valuesOf(store.root, player.types$.value, ids);
  if (Object.keys(values).length === 0)
    return notices.show({ kind: 'info', message: 'There are no values to store. Add a node first.' });
  store.editRoot((document) => putSnapshot(document, name, values));
}

/** Types its values into the nodes. The sound travels to them over so many seconds. */
export function recallSnapshot({ store, player }: Editor, snapshot: string, over: number): void {
  const values = ownValue(store.root.snapshots, snapshot) ?? {};
  store.editRoot((document) => withValues(document, player.types$.value, values));
  player.hearRecall({ snapshot, over });
}

export function putOnTimeline({ store, player, notices }: Editor, snapshot: string, over: number): void {
  const entry = { at: Number(player.transport.time$.value.toFixed(2)), snapshot, ...(over > 0 && { over }) };
  if (!canRecallAt(store.root, snapshot, entry.at)) {
    const message =
      'By this time the timeline has changed to a graph without this snapshot. Choose a time before that change, or delete the change.';
    return notices.show({ kind: 'warning', message });
  }
  store.editRoot((document) => ({ ...document, timeline: [...(document.timeline ?? []), entry] }));
}
