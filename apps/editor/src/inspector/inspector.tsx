import './inspector.css';
import './controls.css';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { fromEvent } from 'rxjs';
import type { Editor } from '../editor.ts';
import { problemsAt } from '../model/levels.ts';
import { neededLength } from '../model/needed-length.ts';
import { useCurrent } from '../ui/use-current.ts';
import { NeededLength } from './editors/needed-length.ts';
import { FrameInspector } from './frame-inspector.tsx';
import { NodeInspector } from './node-inspector.tsx';
import { NodeList } from './node-list.tsx';
import { PieceInspector } from './piece-inspector.tsx';
import { GroupButton } from './subgraph-buttons.tsx';

/** A press on the canvas changes the selection before the focus moves, which would lose what was being typed. */
function leaveFieldOnPressOutside(panel: HTMLElement | null, { target }: Event): void {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && panel?.contains(focused) && !panel.contains(target as Node))
    focused.blur();
}

/** Shows the selected node from its declaration, or the piece when nothing is selected. */
export function Inspector({ editor }: { editor: Editor }): JSX.Element {
  const graph = useCurrent(editor.store.document$);
  const ids = useCurrent(editor.store.selection$);
  const { frame } = useCurrent(editor.canvas.picking.picked$);
  const types = useCurrent(editor.player.types$);
  const problems = problemsAt(useCurrent(editor.player.problems$), editor.store.path, graph);
  // A copy of a subgraph's file is the same graph in another root.
  useCurrent(editor.store.root$);
  const panel = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const presses = fromEvent(window, 'pointerdown', { capture: true }).subscribe((event) =>
      leaveFieldOnPressOutside(panel.current, event),
    );
    return () => presses.unsubscribe();
  }, []);
  useLayoutEffect(() => panel.current?.parentElement?.scrollTo(0, 0), [ids]);
  const shared = { editor, document: graph };
  const lengthFor = (port: string): Promise<number | undefined> =>
    neededLength(graph, types, editor.store.path, { node: ids[0], port }, (input) =>
      editor.player.arrivingLength(input),
    );
  return (
    <div ref={panel} class="inspector">
      {frame !== undefined && <FrameInspector key={frame} store={editor.store} index={frame} />}
      {ids.length === 0 && frame === undefined && <PieceInspector {...shared} problems={problems} />}
      {ids.length === 1 && (
        <NeededLength.Provider value={lengthFor}>
          <NodeInspector
            {...shared}
            types={types}
            id={ids[0]}
            problems={problems.filter(({ node }) => node === ids[0])}
          />
        </NeededLength.Provider>
      )}
      {ids.length > 1 && (
        <section>
          <h2 class="caption">{ids.length} nodes selected</h2>
          <GroupButton editor={editor} />
          <NodeList {...shared} ids={ids} />
        </section>
      )}
    </div>
  );
}
