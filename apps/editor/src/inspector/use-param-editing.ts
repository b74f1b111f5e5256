import { formatPortRef, type GraphDocument, type PortRef } from '@grainloom/core';
import { useRef } from 'preact/hooks';
import type { DocumentStore } from '../model/document-store.ts';
import { prefixOf } from '../model/levels.ts';
import type { NodeType } from '../model/node-types.ts';
import { forgetTimedParams } from '../model/timed-edits.ts';
import { portsLost, setParamAndPrune } from './node-edits.ts';

export interface ParamEditing {
  /** Undefined resets. Changes with the same gesture are one undo step. */
  readonly onChange: (value: unknown, gesture?: string) => void;
  readonly onGestureEnd: () => void;
}

export function useParamEditing(store: DocumentStore, type: NodeType, port: PortRef): ParamEditing {
  const run = useRef<{ start: GraphDocument; latest: GraphDocument }>();
  return {
    onChange(value, gesture) {
      // Each move applies to the gesture's first document, so a count that dips and returns loses no links.
      const start = gesture && run.current?.latest === store.document ? run.current.start : store.document;
      const before = store.root;
      const options = { gesture: `${formatPortRef(port)} ${gesture ?? 'typed'}` };
      store.edit(() => setParamAndPrune(start, type, port, value), options);
      // The piece's own snapshots and timeline can name a parameter inside a subgraph.
      if (store.path.length > 0 && store.sourceFile === undefined) {
        const lost = portsLost(start, type, port, value);
        store.editRoot((root) => forgetTimedParams(root, lost, prefixOf(store.path)), options);
      }
      if (!gesture && store.root !== before) store.endGesture();
      run.current = gesture ? { start, latest: store.document } : undefined;
    },
    onGestureEnd() {
      // A control loses the focus only after the next one's gesture has begun, and must not end that.
      if (run.current?.latest === store.document) store.endGesture();
      run.current = undefined;
    },
  };
}
