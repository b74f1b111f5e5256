import './snapshots.css';
import { ENTRY_NUMBERS } from '@grainloom/core';
import { Ellipsis } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { fromEvent } from 'rxjs';
import type { Editor } from '../editor.ts';
import { isTyping } from '../ui/keys.ts';
import { NumberField } from '../ui/number-field.tsx';
import { useCurrent } from '../ui/use-current.ts';
import { recallSnapshot } from './snapshot-actions.ts';
import { SnapshotDialog } from './snapshot-dialog.tsx';
import { SnapshotSlider } from './snapshot-slider.tsx';

/** The digits 1 to 9 recall the first nine. */
function nameForKey(event: KeyboardEvent, names: readonly string[]): string | undefined {
  const isTaken = event.defaultPrevented || isTyping(event) || document.querySelector('dialog[open]');
  const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey && !event.repeat;
  return !isTaken && isPlain && /^[1-9]$/.test(event.key) ? names.at(Number(event.key) - 1) : undefined;
}

/** It is there only while the piece has snapshots. */
export function SnapshotBar({ editor }: { editor: Editor }): JSX.Element | null {
  const names = Object.keys(useCurrent(editor.store.root$).snapshots ?? {});
  const [glide, setGlide] = useState(0);
  const [opened, setOpened] = useState<string>();
  useLayoutEffect(() => {
    const presses = fromEvent<KeyboardEvent>(window, 'keydown').subscribe((event) => {
      const name = nameForKey(event, names);
      if (name !== undefined) recallSnapshot(editor, name, glide);
    });
    return () => presses.unsubscribe();
  });
  if (names.length === 0) return null;
  return (
    <section class="snapshots" aria-label="Snapshots">
      <span class="caption">Snapshots</span>
      <ul>
        {names.map((name, index) => (
          <li key={name}>
            <button
              title={index < 9 ? `Recall (${index + 1})` : 'Recall'}
              onClick={() => recallSnapshot(editor, name, glide)}
            >
              {name}
            </button>
            <button aria-label={`More for ${name}`} onClick={() => setOpened(name)}>
              <Ellipsis size={13} />
            </button>
          </li>
        ))}
      </ul>
      <label title="The seconds in which a recalled snapshot's numbers travel">
        <span class="caption">Glide</span>
        <NumberField
          label="Glide"
          range={ENTRY_NUMBERS.over}
          value={glide}
          onChange={(seconds) => setGlide(seconds ?? 0)}
        />
        <span class="muted">s</span>
      </label>
      {names.length > 1 && <SnapshotSlider {...{ editor, names }} />}
      {opened !== undefined && (
        <SnapshotDialog {...{ editor, glide }} name={opened} onClose={() => setOpened(undefined)} />
      )}
    </section>
  );
}
