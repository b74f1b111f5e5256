import type { GraphDocument } from '@grainloom/core';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Editor } from '../editor.ts';
import { blend, withValues } from './snapshot-edits.ts';

/** A slider between two snapshots. It types the values in as it moves, as one undo step. */
export function SnapshotSlider({ editor, names }: { editor: Editor; names: readonly string[] }): JSX.Element {
  const { store, player } = editor;
  const [chosen, setChosen] = useState<readonly string[]>([]);
  const [share, setShare] = useState(0);
  /** A value that only one of the two has is taken, for the other, from here. */
  const start = useRef<{ base: GraphDocument; latest: GraphDocument }>();
  const pair = [0, 1].map((side) => (names.includes(chosen[side]) ? chosen[side] : names[side]));

  function slide(to: number): void {
    const [types, { root }] = [player.types$.value, store];
    const base = start.current?.latest === root ? start.current.base : root;
    const values = blend(
      base,
      types,
      pair.map((name) => root.snapshots?.[name] ?? {}),
      to,
    );
    store.editRoot((document) => withValues(document, types, values), { gesture: 'snapshot slider' });
    start.current = { base, latest: store.root };
    setShare(to);
  }

  const end = (label: string, side: number): JSX.Element => (
    <select
      aria-label={label}
      value={pair[side]}
      onChange={({ currentTarget }) => setChosen(pair.with(side, currentTarget.value))}
    >
      {names.map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
  return (
    <div class="snapshot-slider">
      {end('Slide from', 0)}
      <input
        type="range"
        aria-label="Between two snapshots"
        min={0}
        max={1}
        step={0.005}
        value={share}
        onInput={({ currentTarget }) => slide(currentTarget.valueAsNumber)}
        onPointerUp={() => store.endGesture()}
      />
      {end('Slide to', 1)}
    </div>
  );
}
