import {
  besideFile,
  mapTimedValues,
  normalFileName,
  type GraphDocument,
  type NodeEntry,
} from '@grainloom/core';
import type { DocumentStore } from '../model/document-store.ts';
import { changeNode, setParam } from '../model/edits.ts';

const EXTENSION = /\.[a-z][a-z\d]{0,7}$/i;

export const leavesFolder = (path: string): boolean => /^(\.\.(\/|$)|\/|[a-z]:\/)/i.test(path);

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const graphStem = (name: string): string => name.replace(/\.jsonc?$/i, '');

export const urlPath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

export const hasExtension = (path: string): boolean => EXTENSION.test(path);

/** `tune.mid`, then `tune-2.mid`, … */
export function numbered(path: string, number: number): string {
  const extension = EXTENSION.exec(path)?.[0] ?? '';
  return number === 1 ? path : `${path.slice(0, path.length - extension.length)}-${number}${extension}`;
}

export function nameFromTitle({ title = '' }: GraphDocument): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu);
  return `${words?.join('-').slice(0, 60) ?? 'untitled'}.json`;
}

export interface FileMention {
  readonly text: string;
  /** Counted from the piece's folder. */
  readonly path: string;
  readonly isGraph: boolean;
}

const pathOf = (text: string, holder?: string): string =>
  holder === undefined ? normalFileName(text) : besideFile(holder, text);

/**
 * Every text that could name a file. Declarations are not asked, as a node's plugin may be missing.
 * `holder` is the file of a graph that the piece includes.
 */
export function mentionsIn(document: GraphDocument, holder?: string): FileMention[] {
  const mention = (text: unknown, isGraph: boolean): FileMention[] =>
    typeof text === 'string' ? [{ text, path: pathOf(text, holder), isGraph }] : [];
  const { nodes, snapshots = {}, timeline = [] } = document;
  const mentionsOf = ({ params = {}, file, graph }: Partial<NodeEntry>): FileMention[] => [
    ...mention(file, true),
    ...Object.values(params).flatMap((value) => mention(value, false)),
    ...(graph ? mentionsIn(graph, holder) : []),
  ];
  return [
    ...Object.values(nodes).flatMap(mentionsOf),
    ...Object.values(snapshots).flatMap((params) => mentionsOf({ params })),
    ...timeline.flatMap(({ set, graph }) => mentionsOf({ params: set, graph })),
  ];
}

/** What the piece names, and the subgraph files that have been read for it. */
export const mentionsInUse = ({ root, included }: DocumentStore): FileMention[] =>
  [root, ...included.values()].flatMap((graph) => mentionsIn(graph));

export const pathsInUse = (store: DocumentStore): string[] => [
  ...new Set(mentionsInUse(store).map(({ path }) => path)),
];

/** Whether the piece reads a subgraph from this file. Case is ignored, as some file systems ignore it. */
export const isSubgraphFile = (store: DocumentStore, name: string): boolean =>
  mentionsInUse(store).some(
    ({ path, isGraph }) => isGraph && path.toLowerCase() === normalFileName(name).toLowerCase(),
  );

/** The path, and the other ways in which the graph writes it. */
export function spellingsOf(document: GraphDocument, path: string): Set<string> {
  const typed = mentionsIn(document).filter((mention) => mention.path === path);
  return new Set([path, ...typed.map(({ text }) => text)]);
}

/** Within a `holder`, a file keeps its folder and takes the new base name. */
export function renameFiles(
  document: GraphDocument,
  newPaths: ReadonlyMap<string, string>,
  holder?: string,
): GraphDocument {
  const renamed = (text: unknown): string | undefined => {
    const path = typeof text === 'string' ? newPaths.get(pathOf(text, holder)) : undefined;
    if (path === undefined || holder === undefined) return path;
    return normalFileName(String(text)).replace(/[^/]*$/, () => baseName(path));
  };
  let result = mapTimedValues(
    document,
    (value) => renamed(value) ?? value,
    (later) => renameFiles(later, newPaths, holder),
  );
  for (const [id, entry] of Object.entries(document.nodes)) {
    for (const [param, value] of Object.entries(entry.params ?? {}))
      result = setParam(result, id, param, renamed(value) ?? value);
    const file = renamed(entry.file) ?? entry.file;
    const graph = entry.graph && renameFiles(entry.graph, newPaths, holder);
    if (file !== entry.file || graph !== entry.graph) result = changeNode(result, id, { file, graph });
  }
  return result;
}
