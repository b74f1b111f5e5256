import { fileNamesIn, mapFileNames, portableNames } from '@grainloom/host';
import type { GraphOnDisk } from '@grainloom/host-node';
import type { GraphDocument } from '@grainloom/core';
import type { SweepRecord } from './outcome.ts';

/** A browser opens no address much longer than 2 MB. */
const FILE_BYTES = 2 ** 20;

export interface PortablePiece {
  readonly graph: GraphDocument;
  /** Each path with its bytes in base64url. */
  readonly files: readonly (readonly [string, string])[];
}

/** What the page needs to open a take in the editor: the graph, and as many of its files as fit in a link. */
export async function portablePiece(
  open: GraphOnDisk,
  records: readonly SweepRecord[],
): Promise<PortablePiece> {
  const { document, engine } = open;
  const names = [...new Set(records.flatMap(({ inputs }) => inputs.map(({ name }) => name)))].sort();
  const portable = portableNames([...fileNamesIn(document, engine.catalog), ...names], []);
  const files: [string, string][] = [];
  let room = FILE_BYTES;
  for (const name of names) {
    // The editor asks for a file that is left out.
    const bytes = await open.files.read(name, room).catch(() => undefined);
    if (!bytes || bytes.length > room) continue;
    room -= bytes.length;
    files.push([portable(name), Buffer.from(bytes).toString('base64url')]);
  }
  return { graph: mapFileNames(document, engine.catalog, portable), files };
}
