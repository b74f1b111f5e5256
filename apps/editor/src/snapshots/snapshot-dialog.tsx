import { ownValue, quote } from '@grainloom/core';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Editor } from '../editor.ts';
import { clockTime } from '../ruler/clock-time.ts';
import { Dialog } from '../ui/dialog.tsx';
import { putOnTimeline, storeSnapshot } from './snapshot-actions.ts';
import { renameSnapshot } from './snapshot-edits.ts';

interface Props {
  readonly editor: Editor;
  readonly name: string;
  readonly glide: number;
  readonly onClose: () => void;
}

export function SnapshotDialog({ editor, name, glide, onClose }: Props): JSX.Element {
  const { store, player } = editor;
  const [draft, setDraft] = useState(name);
  const newName = draft.trim();
  const isTaken = newName !== name && ownValue(store.root.snapshots, newName) !== undefined;
  const uses = store.root.timeline?.filter(({ snapshot }) => snapshot === name).length ?? 0;
  const action = (label: string, run: () => void): JSX.Element => (
    <button
      class="raised"
      disabled={player.isRecording$.value}
      onClick={() => {
        run();
        onClose();
      }}
    >
      {label}
    </button>
  );
  function rename(event: Event): void {
    event.preventDefault();
    if (newName !== name) store.editRoot((document) => renameSnapshot(document, name, newName));
    onClose();
  }
  return (
    <Dialog title={`Snapshot ${quote(name)}`} class="snapshot-dialog" onClose={onClose}>
      <form onSubmit={rename}>
        <input
          aria-label="Name"
          aria-invalid={isTaken}
          value={draft}
          autofocus
          onInput={({ currentTarget }) => setDraft(currentTarget.value)}
        />
        <button class="raised" disabled={isTaken || newName === '' || player.isRecording$.value}>
          Rename
        </button>
      </form>
      {isTaken && <p role="alert">Another snapshot has this name.</p>}
      {action(`Put on the timeline at ${clockTime(player.transport.time$.value)}`, () =>
        putOnTimeline(editor, name, glide),
      )}
      {action('Store the present values in it', () => storeSnapshot(editor, name))}
      {action(uses > 0 ? 'Delete, from the timeline too' : 'Delete', () =>
        store.editRoot((document) => renameSnapshot(document, name, undefined)),
      )}
    </Dialog>
  );
}
