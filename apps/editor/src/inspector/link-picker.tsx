import { formatPortRef, type GraphDocument, type PortRef } from '@grainloom/core';
import type { JSX } from 'preact';
import type { NodeTypes } from '../model/node-types.ts';
import { Menu } from './menu.tsx';

export function outputsOfType({ nodes }: GraphDocument, types: NodeTypes, portType: string): PortRef[] {
  return Object.entries(nodes).flatMap(([node, entry]) =>
    Object.entries(types.of(entry)?.outputs ?? {})
      .filter(([, output]) => output.type.name === portType)
      .map(([port]) => ({ node, port })),
  );
}

interface Props {
  readonly label: string;
  readonly portType: string;
  readonly outputs: readonly PortRef[];
  /** Undefined when none was chosen. */
  readonly onClose: (chosen?: PortRef) => void;
}

/** A menu, since the arrow keys on a closed select would make a link of each output that they pass. */
export function LinkPicker({ label, portType, outputs, onClose }: Props): JSX.Element {
  if (outputs.length === 0)
    return (
      <p class="inspector-help" role="status">
        No other output gives {portType}. Add a node that does.
      </p>
    );
  const items = outputs.map((output) => ({ label: formatPortRef(output), run: () => onClose(output) }));
  return <Menu label={label} items={items} onCancel={() => onClose()} />;
}
