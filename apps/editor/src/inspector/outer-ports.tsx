import { formatPortRef, isValidPortName, ownValue, quote } from '@grainloom/core';
import type { GraphDocument, NodeShape, PortRef } from '@grainloom/core';
import type { ComponentChildren, JSX } from 'preact';
import type { DocumentStore } from '../model/document-store.ts';
import {
  findOuterPort,
  hideInside,
  INTERFACE_SIDES,
  outerPortFor,
  outerPortsOf,
  renameOuterPort,
  showOutside,
  type InterfaceSide,
} from '../model/interface-edits.ts';
import { asText } from './param-reading.ts';
import { TextField } from './text-field.tsx';

const SIDE_NAMES = { inputs: 'input', outputs: 'output', params: 'parameter' };

interface Props {
  readonly store: DocumentStore;
  readonly document: GraphDocument;
}

type RowProps = Props & { readonly side: InterfaceSide; readonly inner: PortRef; readonly label: string };

function Row({ store, document, side, inner, label }: RowProps): JSX.Element {
  const outer = outerPortFor(document, side, inner);
  const override = outer?.side === 'params' ? ownValue(store.holders.at(-1)?.params, outer.name) : undefined;
  const faultOf = (name: string): string | undefined => {
    if (!isValidPortName(name)) return 'Links cannot name this. Choose a word with no dot and no "->".';
    return findOuterPort(document, side, name) && `${quote(name)} is taken. Choose another name.`;
  };
  return (
    <div class="outer-port">
      <label>
        <input
          type="checkbox"
          aria-label={`Show the ${SIDE_NAMES[side]} ${label} outside`}
          checked={outer !== undefined}
          disabled={store.sourceFile !== undefined}
          onChange={() => store.edit((graph) => (outer ? hideInside : showOutside)(graph, side, inner))}
        />
        <span>
          {/* A long name then breaks after its dot. */}
          {label.replace('.', '.\u200B')} {side !== 'params' && <small>{SIDE_NAMES[side]}</small>}
        </span>
      </label>
      {outer && (
        <TextField
          class="outer-name"
          label={`Outer name of the ${SIDE_NAMES[side]} ${label}`}
          value={outer.name}
          faultOf={faultOf}
          onChange={(name) => store.edit((graph) => renameOuterPort(graph, outer, name))}
        />
      )}
      {override !== undefined && (
        <p class="inspector-aside">Set to {asText(override)} outside, which is what you hear.</p>
      )}
    </div>
  );
}

/** It starts folded for the piece itself, which plays without it. */
function OuterSection({
  store,
  children,
}: Pick<Props, 'store'> & { children: ComponentChildren }): JSX.Element {
  const isInside = store.path.length > 0;
  return (
    <section>
      <details open={isInside}>
        <summary class="caption">Shown outside</summary>
        {!isInside && (
          <p class="inspector-aside">
            Ticked parameters are the knobs of the listener’s page, or of this piece as a subgraph.
          </p>
        )}
        {children}
      </details>
    </section>
  );
}

/** Chooses which of one node's ports and parameters the subgraph has outside. */
export function NodeOuterPorts({
  id,
  shape,
  ...shared
}: Props & { id: string; shape: NodeShape }): JSX.Element {
  return (
    <OuterSection store={shared.store}>
      {INTERFACE_SIDES.flatMap((side) =>
        Object.keys(shape[side]).map((port) => (
          <Row key={`${side} ${port}`} {...shared} side={side} inner={{ node: id, port }} label={port} />
        )),
      )}
    </OuterSection>
  );
}

/** The whole interface of the graph in view. */
export function GraphOuterPorts(shared: Props): JSX.Element {
  return (
    <OuterSection store={shared.store}>
      {outerPortsOf(shared.document).flatMap(({ side, targets }) =>
        targets.map((inner) => {
          const label = formatPortRef(inner);
          return <Row key={`${side} ${label}`} {...shared} {...{ side, inner, label }} />;
        }),
      )}
      <p class="inspector-aside">Select a node to show more of its ports and parameters.</p>
    </OuterSection>
  );
}
