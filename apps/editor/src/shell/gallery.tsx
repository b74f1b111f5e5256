import { Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Documents, Draft, FolderPiece, GalleryEntry } from '../files/documents.ts';
import { familyColour } from '../ui/colours.ts';
import { Dialog } from '../ui/dialog.tsx';

const METHODS = [
  ['fuzzy', 'Grains'],
  ['walsh', 'Walsh'],
  ['voter', 'Automaton'],
  ['notes', 'Notes'],
];

const timeText = (time: number): string =>
  new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });

function Card({ entry, onOpen }: { entry: GalleryEntry; onOpen: () => void }): JSX.Element {
  return (
    <li>
      <button class="raised" onClick={onOpen}>
        <b>{entry.title}</b>
        <span class="muted">{entry.description}</span>
        <span class="methods">
          {METHODS.filter(([family]) => entry.families.includes(family)).map(([family, label]) => (
            <span key={family} class="caption" style={{ color: familyColour(family) }}>
              {label}
            </span>
          ))}
        </span>
      </button>
    </li>
  );
}

export function Gallery({ documents, onClose }: { documents: Documents; onClose: () => void }): JSX.Element {
  const [entries, setEntries] = useState<readonly GalleryEntry[]>([]);
  const [drafts, setDrafts] = useState<readonly Draft[]>([]);
  const [saved, setSaved] = useState<readonly FolderPiece[]>([]);
  const listDrafts = (): Promise<void> => documents.drafts().then(setDrafts);
  useEffect(() => {
    void documents.gallery().then(setEntries);
    void documents.folder().then(setSaved);
    void listDrafts();
  }, [documents]);

  const discard = ({ id, title }: Draft): void => {
    if (confirm(`Discard the unsaved changes to "${title}" for good?`))
      void documents.discardDraft(id).then(listDrafts);
  };
  return (
    <Dialog title="Gallery" class="gallery" onClose={onClose}>
      {drafts.length > 0 && <h3 class="caption">Your unsaved work</h3>}
      <ul class="drafts">
        {drafts.map((draft) => (
          <li key={draft.id}>
            <button onClick={() => void documents.openDraft(draft.id).then(onClose)}>
              <b>{draft.title}</b>
              <span class="muted">{timeText(draft.changedAt)}</span>
            </button>
            <button aria-label={`Discard ${draft.title}`} title="Discard" onClick={() => discard(draft)}>
              <Trash2 size={14} />
            </button>
          </li>
        ))}
      </ul>
      {saved.length > 0 && <h3 class="caption">In your folder</h3>}
      <ul class="drafts" aria-label="In your folder">
        {saved.map(({ name, title, changedAt }) => (
          <li key={name}>
            <button
              title={timeText(changedAt)}
              onClick={() => void documents.openFromFolder(name).then(onClose)}
            >
              <b>{title || name}</b>
              {title && <span class="muted">{name}</span>}
            </button>
          </li>
        ))}
      </ul>
      {[...new Set(entries.map(({ section }) => section))].map((section) => (
        <section key={section} aria-label={section}>
          <h3 class="caption">{section}</h3>
          <ul class="pieces">
            {entries
              .filter((entry) => entry.section === section)
              .map((entry) => (
                <Card
                  key={entry.name}
                  entry={entry}
                  onOpen={() => void documents.openExample(entry.name).then(onClose)}
                />
              ))}
          </ul>
        </section>
      ))}
    </Dialog>
  );
}
