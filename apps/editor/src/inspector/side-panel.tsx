import { ChevronDown, ChevronUp } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Editor } from '../editor.ts';
import { useCurrent } from '../ui/use-current.ts';
import { Inspector } from './inspector.tsx';

/** The inspector beside the canvas. On a phone it is folded into a bar until that is tapped. */
export function SidePanel({ editor }: { editor: Editor }): JSX.Element {
  const { store, canvas } = editor;
  const [isOpen, setIsOpen] = useState(false);
  const { nodes } = useCurrent(store.document$);
  const ids = useCurrent(store.selection$);
  const { frame } = useCurrent(canvas.picking.picked$);
  // The canvas has just shrunk, perhaps over the selected node.
  useEffect(() => {
    if (isOpen && store.selection.length === 1) canvas.reveal(store.selection[0]);
  }, [isOpen]);
  const whole = frame !== undefined ? 'The frame' : store.path.length > 0 ? 'The subgraph' : 'The piece';
  const subject =
    ids.length === 1 ? nodes[ids[0]].title || ids[0] : ids.length > 1 ? `${ids.length} nodes` : whole;
  const Arrow = isOpen ? ChevronDown : ChevronUp;
  return (
    <aside class={isOpen ? 'side is-open' : 'side'} aria-label="Inspector">
      <button class="side-handle" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
        <span class="caption">Inspector</span>
        <b>{subject}</b>
        <Arrow size={18} />
      </button>
      <Inspector editor={editor} />
    </aside>
  );
}
