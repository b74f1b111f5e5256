import { formatPortRef, type ParamSpec, type PortRef } from '@grainloom/core';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Editor } from '../editor.ts';
import { prefixOf } from '../model/levels.ts';
import { shortText } from '../ui/short-text.ts';
import { useCurrent } from '../ui/use-current.ts';
import { movedValueAt, movesOf, type Move, type Naming } from './automation.ts';

interface Props {
  readonly editor: Editor;
  readonly port: PortRef;
  readonly spec: ParamSpec;
  /** What the parameter has before the timeline moves it. */
  readonly value: unknown;
}

function AtPlayhead({ editor, moves }: { editor: Editor; moves: readonly Move[] }): JSX.Element {
  const moved = movedValueAt(moves, useCurrent(editor.player.transport.time$));
  return (
    <span class="param-timed" title="The timeline moves this value. What you set here is where it starts.">
      timeline{moved !== undefined && <b> {shortText(moved)}</b>}
    </span>
  );
}

/** Marks a parameter that the timeline moves, with the value that it gives at the playhead. */
export function TimelineValue({ editor, port, spec, value }: Props): JSX.Element | null {
  const { document, path } = editor.store;
  const root = useCurrent(editor.store.root$);
  const name = formatPortRef(port);
  const moves = useMemo(() => {
    const own: Naming[] = path.length > 0 ? [[document, name]] : [];
    return movesOf([...own, [root, prefixOf(path) + name]], spec, value);
  }, [root.timeline, root.snapshots, document.timeline, document.snapshots, path, name, spec, value]);
  // Only a parameter that moves is drawn again as time passes.
  return moves.length > 0 ? <AtPlayhead {...{ editor, moves }} /> : null;
}
