import { readdirSync, statSync } from 'node:fs';
import { LIMITS, readDocument } from '@grainloom/core';
import { decodeText } from '@grainloom/formats';
import type { Folder } from './folder.ts';

interface ListedPiece {
  readonly name: string;
  readonly title: string | undefined;
  /** Milliseconds since 1970. */
  readonly changedAt: number;
}

function pieceAt(folder: Folder, name: string): ListedPiece[] {
  try {
    const { size, mtimeMs } = statSync(folder.locate(name));
    const bytes = size <= LIMITS.timedGraphBytes ? folder.read(name) : undefined;
    return bytes ? [{ name, title: readDocument(decodeText(bytes)).title, changedAt: mtimeMs }] : [];
  } catch {
    // It is hidden, out of reach, or some other JSON.
    return [];
  }
}

/** The graphs in the folder itself, newest first. One further down would count its files from another folder. */
export function listPieces(folder: Folder): ListedPiece[] {
  return readdirSync(folder.root)
    .filter((name) => /\.jsonc?$/i.test(name))
    .flatMap((name) => pieceAt(folder, name))
    .sort((a, b) => b.changedAt - a.changedAt);
}
