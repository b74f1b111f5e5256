import './selection-bar.css';
import { formatPortRef } from '@grainloom/core';
import {
  BetweenVerticalStart,
  ClipboardCopy,
  CopyPlus,
  Frame,
  Headphones,
  SquareDashedMousePointer,
  Trash2,
  X,
} from 'lucide-preact';
import type { JSX } from 'preact';
import type { Editor } from '../editor.ts';
import { prefixOf } from '../model/levels.ts';
import { useCurrent } from '../ui/use-current.ts';
import { canCopy, selectionAsText } from './clipboard-actions.ts';
import { CommandButton } from './command-button.tsx';
import type { Command, Commands } from './commands.ts';
import { showKeys } from './key-bindings.ts';
import { audibleSelection, isSwitchedOn } from './selection-actions.ts';

interface Props {
  readonly editor: Editor;
  readonly commands: Commands;
}

function Toggle({ label, command, isOn }: { label: string; command: Command; isOn: boolean }): JSX.Element {
  return (
    <button
      aria-pressed={isOn}
      title={`${command.title} (${showKeys(command.keys[0])})`}
      onClick={() => command.run()}
    >
      {label}
    </button>
  );
}

/** For nodes, and for a frame. */
function CopyButtons({ editor, commands }: Props): JSX.Element {
  const copy = async (): Promise<void> => navigator.clipboard.writeText(selectionAsText(editor));
  return (
    <>
      <button class="for-touch" aria-label="Copy" onClick={() => void editor.notices.attempt(copy)}>
        <ClipboardCopy size={16} />
      </button>
      <CommandButton command={commands.duplicate} icon={CopyPlus} />
    </>
  );
}

function SelectSeveral({ editor: { canvas } }: Pick<Props, 'editor'>): JSX.Element {
  const isAdding = useCurrent(canvas.isAdding$);
  return (
    <button
      class="for-touch"
      aria-label="Select several"
      aria-pressed={isAdding}
      onClick={() => canvas.isAdding$.next(!isAdding)}
    >
      <SquareDashedMousePointer size={16} />
    </button>
  );
}

/** What can be done with the selected nodes, cable or frame. It is there only while something is selected. */
export function SelectionBar({ editor, commands }: Props): JSX.Element | null {
  const { store, player, canvas } = editor;
  const ids = useCurrent(store.selection$);
  const { cable } = useCurrent(canvas.picking.picked$);
  useCurrent(store.document$);
  useCurrent(player.monitor.state$);
  if (canvas.picking.isEmpty) return null;
  const audible = audibleSelection(editor);
  return (
    <div class="selection-bar" role="toolbar" aria-label="Selection">
      {ids.length > 0 && (
        <>
          <Toggle label="Mute" command={commands.mute} isOn={isSwitchedOn(editor, 'mute')} />
          <Toggle label="Solo" command={commands.solo} isOn={ids.every((id) => player.monitor.isSolo(id))} />
          <Toggle label="Bypass" command={commands.bypass} isOn={isSwitchedOn(editor, 'bypass')} />
        </>
      )}
      {audible && (
        <Toggle label="Listen" command={commands.listen} isOn={player.monitor.isListenedTo(audible)} />
      )}
      {cable && (
        <CommandButton
          command={{ ...commands.addNode, title: 'Insert a node' }}
          icon={BetweenVerticalStart}
        />
      )}
      {ids.length > 0 && <SelectSeveral editor={editor} />}
      {canCopy(editor) && <CopyButtons editor={editor} commands={commands} />}
      {ids.length > 0 && <CommandButton command={commands.frame} icon={Frame} />}
      <CommandButton command={commands.remove} icon={Trash2} />
    </div>
  );
}

/** Says that only a part of the piece is heard, wherever that part is, and ends it. */
export function MonitorChip({ editor: { player } }: Pick<Props, 'editor'>): JSX.Element | null {
  const { solos, listened } = useCurrent(player.monitor.state$);
  if (player.monitor.isWhole) return null;
  const text = listened
    ? `Listening to ${prefixOf(listened.path)}${formatPortRef(listened.port)}`
    : `Solo: ${solos.map((path) => path.at(-1)).join(', ')}`;
  return (
    <button
      class="monitor-chip raised"
      title="Hear the whole piece again"
      onClick={() => player.monitor.clear()}
    >
      <Headphones size={15} />
      <span>{text}</span>
      <X size={14} />
    </button>
  );
}
