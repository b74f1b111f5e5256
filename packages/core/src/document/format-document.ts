import { DOCUMENT_KEYS, ENTRY_KEYS, NODE_KEYS, type GraphDocument } from './document.ts';
import { formatLink, parseLink } from './links.ts';

const LINE_WIDTH = 110;
const INDENT = '  ';

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;

const fieldsOf = (value: object): [string, unknown][] =>
  Object.entries(value).filter(([, field]) => field !== undefined);

function inOrder<T extends object>(fields: T, keys: readonly (keyof T)[]): object {
  const ordered: Partial<T> = {};
  for (const key of keys) if (fields[key] !== undefined) ordered[key] = fields[key];
  return ordered;
}

function onOneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(onOneLine).join(', ')}]`;
  if (!isNested(value)) return JSON.stringify(value) ?? 'null';
  const fields = fieldsOf(value).map(([key, field]) => `${JSON.stringify(key)}: ${onOneLine(field)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

/** A value on one line if it fits; a list of numbers always is. The top two levels have a line for each item. */
function layOut(value: unknown, depth: number, label: string): string {
  const indent = INDENT.repeat(depth);
  if (!isNested(value)) return `${indent}${label}${onOneLine(value)}`;
  if (depth > 1 || (Array.isArray(value) ? value : Object.keys(value)).length === 0) {
    const line = `${indent}${label}${onOneLine(value)}`;
    const isFlatList = Array.isArray(value) && value.every((item) => typeof item === 'number');
    if (depth <= 1 || isFlatList || line.length < LINE_WIDTH) return line;
  }
  const items = Array.isArray(value)
    ? value.map((item) => layOut(item, depth + 1, ''))
    : fieldsOf(value).map(([key, field]) => layOut(field, depth + 1, `${JSON.stringify(key)}: `));
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return `${indent}${label}${open}\n${items.join(',\n')}\n${indent}${close}`;
}

/** The same data, with its keys and links as a saved file has them. */
export function inSavedOrder(document: GraphDocument): object {
  const nodes = Object.entries(document.nodes).map(([id, entry]) => [
    id,
    inOrder({ ...entry, graph: entry.graph && inSavedOrder(entry.graph) }, NODE_KEYS),
  ]);
  const links = document.links?.map((text) => {
    const link = parseLink(text);
    return link ? formatLink(link) : text;
  });
  const timeline = document.timeline?.map((entry) =>
    inOrder(entry.graph ? { ...entry, graph: inSavedOrder(entry.graph) } : entry, ENTRY_KEYS),
  );
  return inOrder({ ...document, nodes: Object.fromEntries(nodes), links, timeline }, DOCUMENT_KEYS);
}

/** The text of a graph file. Nodes, parameters and links keep their order, so one edit makes a small diff. */
export function formatDocument(document: GraphDocument): string {
  return `${layOut(inSavedOrder(document), 0, '')}\n`;
}
