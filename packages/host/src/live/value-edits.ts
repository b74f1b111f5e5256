import { INNER_SEPARATOR, isSameValue, ownValue, type GraphDocument, type NodeEntry } from '@grainloom/core';

const UNHEARD_KEYS = new Set(['$schema', 'title', 'description', 'position', 'exposed', 'frames']);

/** Edits share what they leave alone, but a file that was read again shares nothing. */
const areEqual = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

function differsBeyond<T extends object>(before: T, after: T, spared: readonly (keyof T)[]): boolean {
  const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])] as (keyof T & string)[];
  return keys.some(
    (key) => !spared.includes(key) && !UNHEARD_KEYS.has(key) && !areEqual(before[key], after[key]),
  );
}

function changedParams(before: NodeEntry, after: NodeEntry): [string, unknown][] | undefined {
  const { params = {} } = after;
  if (Object.keys(before.params ?? {}).some((name) => ownValue(params, name) === undefined)) return undefined;
  return Object.entries(params).filter(([name, value]) => !isSameValue(value, ownValue(before.params, name)));
}

/** The new values, by `node.parameter`, of an edit that changed nothing else that is heard. */
export function valueEdits(before: GraphDocument, after: GraphDocument): Record<string, unknown> | undefined {
  const ids = Object.keys(after.nodes);
  if (differsBeyond(before, after, ['nodes']) || !areEqual(ids, Object.keys(before.nodes))) return undefined;
  const values: Record<string, unknown> = {};
  for (const id of ids.filter((each) => before.nodes[each] !== after.nodes[each])) {
    const [old, entry] = [before.nodes[id], after.nodes[id]];
    const own = differsBeyond(old, entry, ['params', 'graph']) ? undefined : changedParams(old, entry);
    const inner =
      old.graph && entry.graph
        ? valueEdits(old.graph, entry.graph)
        : old.graph || entry.graph
          ? undefined
          : {};
    // What a subgraph's parameter stands for may be overruled from outside.
    const chosen = Object.values(entry.graph?.interface?.params ?? {}).flat();
    if (!own || !inner || chosen.some((name) => Object.hasOwn(inner, name))) return undefined;
    for (const [param, value] of own) values[`${id}.${param}`] = value;
    for (const [name, value] of Object.entries(inner)) values[id + INNER_SEPARATOR + name] = value;
  }
  return values;
}
