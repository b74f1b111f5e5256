import {
  AudioLines,
  CircleHelp,
  FilePlus,
  FolderOpen,
  LayoutGrid,
  Link,
  Redo2,
  Save,
  Undo2,
} from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Editor } from '../editor.ts';
import { useCurrent } from '../ui/use-current.ts';
import { CommandButton } from './command-button.tsx';
import type { Commands } from './commands.ts';
import { showKeys } from './key-bindings.ts';

export function TopBar({ editor, commands }: { editor: Editor; commands: Commands }): JSX.Element {
  const { store, documents } = editor;
  const title = useCurrent(store.root$).title || 'Untitled';
  const { name, isChanged } = useCurrent(documents.status$);
  useEffect(() => {
    document.title = `${isChanged ? '• ' : ''}${title} – Grainloom`;
  }, [title, isChanged]);
  return (
    <header class="top-bar">
      <div class="brand">
        <img src="icon.svg" alt="" width={26} height={26} />
        <span class="button-label">Grainloom</span>
      </div>
      <CommandButton command={commands.gallery} icon={LayoutGrid} label="Gallery" class="raised" />
      <CommandButton command={commands.createNew} icon={FilePlus} label="New" />
      <CommandButton command={commands.open} icon={FolderOpen} label="Open" />
      <CommandButton command={commands.save} icon={Save} label="Save" />
      <div class="document-name">
        <h1>{title}</h1>
        <button
          class="muted"
          title={`Save as (${showKeys(commands.saveAs.keys[0])})`}
          onClick={() => commands.saveAs.run()}
        >
          {name}
          {isChanged && ' • unsaved'}
        </button>
      </div>
      <CommandButton command={commands.undo} icon={Undo2} disabled={!store.canUndo} />
      <CommandButton command={commands.redo} icon={Redo2} disabled={!store.canRedo} />
      <CommandButton command={commands.share} icon={Link} label="Share" />
      <CommandButton command={commands.exportWav} icon={AudioLines} label="Export" class="raised" />
      <CommandButton command={commands.shortcuts} icon={CircleHelp} />
    </header>
  );
}
