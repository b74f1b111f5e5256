import { describeProblem, isError } from '@grainloom/core';
import { Maximize, Plus, TriangleAlert, WandSparkles, ZoomIn, ZoomOut } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Editor } from '../editor.ts';
import { problemsAt } from '../model/levels.ts';
import { useCurrent } from '../ui/use-current.ts';
import { Breadcrumb } from './breadcrumb.tsx';
import { CommandButton } from './command-button.tsx';
import type { Commands } from './commands.ts';
import { NoticeList } from './notice-list.tsx';
import { MonitorChip, SelectionBar } from './selection-bar.tsx';
import { TouchKeys } from './touch-keys.tsx';

function ProblemChip({ editor: { store, player, canvas } }: { editor: Editor }): JSX.Element | null {
  const problems = useCurrent(player.problems$);
  const first = problems.find(isError) ?? problems[0];
  if (!first) return null;
  const showNode = (): void => {
    if (problemsAt([first], store.path, store.document).length === 0) store.goTo([]);
    const [{ node }] = problemsAt([first], store.path, store.document);
    store.select(node === undefined ? [] : [node]);
    if (node !== undefined) canvas.reveal(node);
  };
  return (
    <button class={`problem-chip raised ${first.severity}`} title={describeProblem(first)} onClick={showNode}>
      <TriangleAlert size={15} />
      <span>{describeProblem(first)}</span>
      {problems.length > 1 && <b>+{problems.length - 1}</b>}
    </button>
  );
}

/** The canvas, with what floats over it. */
export function Stage({ editor, commands }: { editor: Editor; commands: Commands }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => holder.current?.append(editor.canvas.element), [editor]);
  const isEmpty = Object.keys(useCurrent(editor.store.document$).nodes).length === 0;
  return (
    <main class="stage">
      <div class="canvas-holder" ref={holder} />
      <div class="stage-top">
        <CommandButton command={commands.addNode} icon={Plus} label="Add node" class="raised" />
        <Breadcrumb editor={editor} />
        {!isEmpty && <ProblemChip editor={editor} />}
        <MonitorChip editor={editor} />
        <SelectionBar editor={editor} commands={commands} />
      </div>
      {isEmpty && (
        <div class="empty-hint">
          <h2>Start a patch</h2>
          <p class="muted">
            Drop a recording here, or add a node such as grain.source or walsh.bank. Drag a cable from its
            output and let go to see what fits. Sound leaves through signal.output.
          </p>
        </div>
      )}
      <div class="view-tools">
        <CommandButton command={commands.zoomOut} icon={ZoomOut} />
        <CommandButton command={commands.zoomIn} icon={ZoomIn} />
        <CommandButton command={commands.zoomToFit} icon={Maximize} />
        <CommandButton command={commands.tidy} icon={WandSparkles} />
      </div>
      <TouchKeys editor={editor} />
      <NoticeList notices={editor.notices} />
    </main>
  );
}
