import { ownValue, type GraphDocument, type Link, type NodeShape, type PortRef } from '@grainloom/core';
import type { NodeTypes } from './node-types.ts';

export function shapeIn(document: GraphDocument, types: NodeTypes, id: string): NodeShape | undefined {
  const entry = ownValue(document.nodes, id);
  return entry && types.shapeOf(entry);
}

/** The name of the type that an output gives. */
export function typeGivenBy(
  document: GraphDocument,
  types: NodeTypes,
  { node, port }: PortRef,
): string | undefined {
  return ownValue(shapeIn(document, types, node)?.outputs, port)?.type.name;
}

/** These nodes, and all that the links lead to from them, or lead from to them. */
export function reached(
  links: readonly Link[],
  starts: Iterable<string>,
  way: 'downstream' | 'upstream',
): Set<string> {
  const [near, far] = way === 'downstream' ? (['from', 'to'] as const) : (['to', 'from'] as const);
  const next = new Map<string, string[]>();
  for (const link of links) next.set(link[near].node, [...(next.get(link[near].node) ?? []), link[far].node]);
  const found = new Set(starts);
  for (const id of found) for (const other of next.get(id) ?? []) found.add(other);
  return found;
}

/** The input itself or, if it is numbered as a mixer's are, all of its kind. */
export function inputsAlike(document: GraphDocument, types: NodeTypes, { node, port }: PortRef): string[] {
  const entry = ownValue(document.nodes, node);
  const stemOf = (name: string): string => name.replace(/\d+$/, '');
  if (!entry || !ownValue(types.of(entry)?.numbered?.inputs, stemOf(port))) return [port];
  return Object.keys(types.shapeOf(entry)?.inputs ?? {}).filter((name) => stemOf(name) === stemOf(port));
}
