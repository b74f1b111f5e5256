import './shell.css';
import './transport.css';
import './overlays.css';
import './small-screens.css';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Editor } from '../editor.ts';
import { ExportDialog } from '../export/export-dialog.tsx';
import { SidePanel } from '../inspector/side-panel.tsx';
import { createCommands } from './commands.ts';
import { Gallery } from './gallery.tsx';
import { bindKeys } from './key-bindings.ts';
import type { Overlay } from './overlay.ts';
import { Palette } from './palette.tsx';
import { ShortcutList } from './shortcut-list.tsx';
import { Stage } from './stage.tsx';
import { TopBar } from './top-bar.tsx';
import { Transport } from './transport.tsx';

export function App({ editor }: { editor: Editor }): JSX.Element {
  const [overlay, setOverlay] = useState<Overlay>();
  const commands = useMemo(() => createCommands(editor, setOverlay), [editor]);
  const close = (): void => setOverlay(undefined);
  useLayoutEffect(() => {
    const bindings = bindKeys(editor, commands);
    bindings.add(
      editor.canvas.nodeRequests$.subscribe((request) => setOverlay({ kind: 'palette', request })),
    );
    return () => bindings.unsubscribe();
  }, [editor, commands]);
  return (
    <div class="app">
      <TopBar editor={editor} commands={commands} />
      <Stage editor={editor} commands={commands} />
      <SidePanel editor={editor} />
      <Transport editor={editor} commands={commands} />
      {overlay?.kind === 'palette' && <Palette editor={editor} request={overlay.request} onClose={close} />}
      {overlay?.kind === 'gallery' && <Gallery documents={editor.documents} onClose={close} />}
      {overlay?.kind === 'shortcuts' && <ShortcutList commands={commands} onClose={close} />}
      {overlay?.kind === 'export' && <ExportDialog editor={editor} onClose={close} />}
    </div>
  );
}
