import { defaultOf, ownValue, type GraphDocument, type PortRef } from '@grainloom/core';
import { findOuterPort } from './interface-edits.ts';
import { prefixOf, type Path } from './levels.ts';
import type { NodeTypes } from './node-types.ts';

/** The length of what a cable brings to this input, whose node has its id in the whole piece. */
export type ArrivingLength = (input: PortRef) => Promise<number | undefined>;

/** The length that a list or matrix should start with, by its `sizedBy`. Undefined if any will do, or none is known. */
export async function neededLength(
  document: GraphDocument,
  types: NodeTypes,
  path: Path,
  { node, port }: PortRef,
  arrivingAt: ArrivingLength,
  setOutside: Readonly<Record<string, unknown>> = {},
): Promise<number | undefined> {
  const entry = ownValue(document.nodes, node);
  if (!entry) return undefined;
  const typed = { ...entry.params, ...setOutside };
  const graph = types.graphOf(entry);
  if (graph) {
    const targetsOf = (name: string): readonly PortRef[] =>
      findOuterPort(graph, 'params', name)?.targets ?? [];
    const [inner] = targetsOf(port);
    const passedIn = Object.entries(typed).flatMap(([name, value]) =>
      targetsOf(name).flatMap((target) => (target.node === inner?.node ? [[target.port, value]] : [])),
    );
    return (
      inner && neededLength(graph, types, [...path, node], inner, arrivingAt, Object.fromEntries(passedIn))
    );
  }
  const params = types.shapeOf(entry)?.params;
  const spec = ownValue(params, port);
  if (spec?.kind !== 'list' && spec?.kind !== 'matrix') return undefined;

  async function lengthOf(name: string): Promise<number | undefined> {
    const other = ownValue(params, name);
    const value = other && (ownValue(typed, name) ?? defaultOf(other));
    if (other?.kind === 'number') return Math.round(Number(value));
    const arriving = await arrivingAt({ node: prefixOf(path) + node, port: name });
    return arriving ?? (Array.isArray(value) ? value.length : undefined);
  }

  for (const each of spec.sizedBy ?? []) {
    const length = typeof each === 'number' ? each : await lengthOf(each);
    if (length !== undefined && length > 0) return Math.min(length, spec.maxLength);
  }
  return undefined;
}
