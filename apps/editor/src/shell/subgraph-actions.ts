import type { Editor } from '../editor.ts';
import { group, ungroup, type Regrouped } from '../model/grouping.ts';

type Parts = Pick<Editor, 'store' | 'player' | 'notices'>;

function apply({ store, notices }: Parts, { document, ids, caveats = [] }: Regrouped, hint: string): void {
  if (document === store.document) return notices.show({ kind: 'info', message: hint });
  store.edit(() => document, { select: ids });
  if (store.sourceFile === undefined)
    for (const message of caveats) notices.show({ kind: 'warning', message });
}

export function groupSelection(editor: Parts): void {
  const { document, selection, laidOut } = editor.store;
  const grouped = group(document, selection, editor.player.types$.value, laidOut);
  apply(editor, grouped, 'Select the nodes to group. The output node stays outside.');
}

export function ungroupSelection(editor: Parts): void {
  const { document, selection, laidOut } = editor.store;
  const ungrouped = selection.reduce<Regrouped>(
    (before, id) => {
      const after = ungroup(before.document, id, editor.player.types$.value, laidOut);
      const caveats = [...(before.caveats ?? []), ...(after.caveats ?? [])];
      return { document: after.document, ids: [...before.ids, ...after.ids], caveats };
    },
    { document, ids: [] },
  );
  apply(editor, ungrouped, 'Select a subgraph to ungroup.');
}

/** Does nothing unless one subgraph is selected. */
export function enterSelection({ store, player }: Pick<Editor, 'store' | 'player'>): void {
  const [id] = store.selection;
  if (store.selection.length === 1 && player.types$.value.graphOf(store.document.nodes[id]))
    store.goTo([...store.path, id]);
}

/** Goes out to the level at this depth, with the subgraph that was left selected. */
export function leaveTo({ store }: Pick<Editor, 'store'>, depth: number): void {
  if (depth >= 0) store.goTo(store.path.slice(0, depth), [store.path[depth]]);
}

export function offerCopy({ store, notices }: Parts): void {
  notices.show({
    kind: 'warning',
    message: `This subgraph is read from ${store.sourceFile}. Press "Edit a copy" to change it here.`,
  });
}
