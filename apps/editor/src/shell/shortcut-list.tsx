import type { JSX } from 'preact';
import { Dialog } from '../ui/dialog.tsx';
import type { Commands } from './commands.ts';
import { showKeys } from './key-bindings.ts';

type Row = Pick<Commands['undo'], 'title' | 'keys'>;

/** What the browser, the canvas and the note keys handle by themselves. */
const OTHERS: readonly Row[] = [
  { title: 'Copy, cut, paste', keys: ['Mod+C', 'Mod+X', 'Mod+V'] },
  { title: 'Add a node there', keys: ['Double-click', 'Right-click'] },
  { title: 'Cancel a drag', keys: ['Escape'] },
  { title: 'Link, or see what fits', keys: ['Drag from a port'] },
  { title: 'Move or remove a link', keys: ['Drag it off its input'] },
  { title: 'Insert a node', keys: ['Drop it on a cable'] },
  { title: 'Move it without inserting', keys: ['Alt+drag'] },
  { title: 'Select several', keys: ['Shift+click', 'Shift+drag'] },
  { title: 'Pan, zoom', keys: ['Drag', 'Wheel'] },
  { title: 'Recall a snapshot', keys: ['1 … 9'] },
  { title: 'Play notes.keyboard', keys: ['A W S E D … K'] },
  { title: 'Octave down, up', keys: ['Z', 'X'] },
];

export function ShortcutList({
  commands,
  onClose,
}: {
  commands: Commands;
  onClose: () => void;
}): JSX.Element {
  return (
    <Dialog title="Shortcuts" class="shortcuts" onClose={onClose}>
      <ul>
        {[...Object.values(commands), ...OTHERS].map(({ title, keys }) => (
          <li key={title}>
            <span>{title}</span>
            {keys.map((each) => (
              <kbd key={each}>{showKeys(each)}</kbd>
            ))}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
