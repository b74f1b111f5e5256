import { inputTypeOf, type Link, type NodeEntry, type NodeShape, type PortRef } from '@grainloom/core';
import type { DocumentStore } from './document-store.ts';
import { addLink, putNode, unusedId, type Position } from './edits.ts';
import type { NodeType, NodeTypes } from './node-types.ts';
import { insertInCable } from './splicing.ts';

/** A cable that is fixed at one end only. */
export interface LooseCable {
  readonly port: PortRef;
  /** Which kind of port it is fixed to. */
  readonly fixedTo: 'output' | 'input';
  readonly portType: string;
}

/** The port of a node that would take the loose end: an input before a parameter. */
export function fittingPort(shape: NodeShape, { fixedTo, portType }: LooseCable): string | undefined {
  if (fixedTo === 'input')
    return Object.keys(shape.outputs).find((name) => shape.outputs[name].type.name === portType);
  const names = [...Object.keys(shape.inputs), ...Object.keys(shape.params)];
  return names.find((name) => inputTypeOf(shape, name)?.name === portType);
}

export interface NewNode {
  readonly at: Position;
  readonly params?: NodeEntry['params'];
  /** A cable to plug into it, and where. */
  readonly plug?: { readonly cable: LooseCable; readonly port: string };
  /** A cable to lead through it, if it fits. */
  readonly splice?: { readonly link: Link; readonly types: NodeTypes };
}

/** Adds and selects a node, as one undo step. Returns its id. */
export function addNode(store: DocumentStore, type: NodeType, { at, params, plug, splice }: NewNode): string {
  const id = unusedId(store.document, type.type.slice(type.type.lastIndexOf('.') + 1));
  const position: Position = [Math.round(at[0]), Math.round(at[1])];
  const entry = {
    type: type.type,
    plugin: type.plugin,
    version: type.version > 1 ? type.version : undefined,
    position,
    params,
  };
  store.edit(
    (document) => {
      const added = putNode(document, id, entry);
      if (splice) return insertInCable(added, splice.types, id, splice.link);
      if (!plug) return added;
      const [own, other] = [{ node: id, port: plug.port }, plug.cable.port];
      return addLink(
        added,
        plug.cable.fixedTo === 'output' ? { from: other, to: own } : { from: own, to: other },
      );
    },
    { select: [id] },
  );
  return id;
}
