import { formatPortRef, type PortRef } from '@grainloom/core';
import type { JSX } from 'preact';
import type { Editor } from '../editor.ts';
import { isSamePort, linksOf } from '../model/edits.ts';

/** The signal outputs of the piece's top level that have a cable. */
export function stemsOf({ store: { root }, player }: Editor): PortRef[] {
  const links = linksOf(root);
  return Object.entries(root.nodes).flatMap(([node, entry]) =>
    Object.entries(player.types$.value.shapeOf(entry)?.outputs ?? {})
      .filter(
        ([port, { type }]) =>
          type.kind === 'signal' && links.some(({ from }) => isSamePort(from, { node, port })),
      )
      .map(([port]) => ({ node, port })),
  );
}

interface Props {
  readonly offered: readonly PortRef[];
  readonly chosen: readonly PortRef[];
  readonly onChange: (chosen: readonly PortRef[]) => void;
}

export function StemChoices({ offered, chosen, onChange }: Props): JSX.Element | null {
  if (offered.length === 0) return null;
  return (
    <details class="stems">
      <summary class="caption">Stems{chosen.length > 0 && ` (${chosen.length})`}</summary>
      <div>
        {offered.map((port) => {
          const others = chosen.filter((other) => !isSamePort(other, port));
          const isChosen = others.length < chosen.length;
          return (
            <label key={formatPortRef(port)}>
              <input
                type="checkbox"
                checked={isChosen}
                onChange={() => onChange(isChosen ? others : [...others, port])}
              />
              {formatPortRef(port)}
            </label>
          );
        })}
      </div>
    </details>
  );
}
