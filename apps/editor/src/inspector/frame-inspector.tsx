import type { GraphFrame } from '@grainloom/core';
import type { JSX } from 'preact';
import type { DocumentStore } from '../model/document-store.ts';
import { changeFrame } from '../model/frames.ts';
import { TextField } from './text-field.tsx';

export function FrameInspector({ store, index }: { store: DocumentStore; index: number }): JSX.Element {
  const frame = store.document.frames?.[index];
  const change = (fields: Partial<GraphFrame>): void =>
    store.edit((document) => changeFrame(document, index, fields));
  return (
    <header class="inspector-heading">
      <TextField
        class="inspector-title"
        label="Frame title"
        value={frame?.title}
        placeholder="Untitled frame"
        onChange={(title) => change({ title: title || undefined })}
      />
      <TextField
        class="piece-description"
        label="Frame note"
        value={frame?.note}
        placeholder="Add a note"
        multiline
        onChange={(note) => change({ note: note || undefined })}
      />
      <p class="muted">Drag its title to move it with its nodes, and its lower right corner to size it.</p>
    </header>
  );
}
