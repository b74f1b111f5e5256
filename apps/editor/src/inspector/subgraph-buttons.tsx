import type { NodeEntry } from '@grainloom/core';
import { FileDown, Group, LogIn, Ungroup } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Editor } from '../editor.ts';
import { saveSubgraph } from '../files/subgraph-files.ts';
import { enterSelection, groupSelection, ungroupSelection } from '../shell/subgraph-actions.ts';

export function GroupButton({ editor }: { editor: Editor }): JSX.Element {
  return (
    <div class="inspector-actions">
      <button class="raised" onClick={() => groupSelection(editor)}>
        <Group size={14} /> Group into a subgraph
      </button>
    </div>
  );
}

export function SubgraphButtons(props: { editor: Editor; id: string; entry: NodeEntry }): JSX.Element {
  const { editor, id, entry } = props;
  const disabled = !editor.player.types$.value.graphOf(entry);
  return (
    <section>
      {entry.file !== undefined && <p class="inspector-aside">Read from {entry.file}</p>}
      <div class="inspector-actions">
        <button class="raised" disabled={disabled} onClick={() => enterSelection(editor)}>
          <LogIn size={14} /> Enter
        </button>
        <button class="raised" disabled={disabled} onClick={() => ungroupSelection(editor)}>
          <Ungroup size={14} /> Ungroup
        </button>
        {entry.graph && editor.store.sourceFile === undefined && (
          <button class="raised" onClick={() => void editor.notices.attempt(() => saveSubgraph(editor, id))}>
            <FileDown size={14} /> Save as file
          </button>
        )}
      </div>
    </section>
  );
}
