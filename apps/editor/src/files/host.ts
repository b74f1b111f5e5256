import type { ServedPlugin } from '@grainloom/host-web';
import type { FolderPiece } from './documents.ts';
import { urlPath } from './file-names.ts';
import type { Bytes } from './graph-bytes.ts';

// What the page asks of the server that it came from: `grainloom edit`, or any static host.

/** Sent with each write, so that this tab can ignore the change events that it causes itself. */
export const THIS_TAB = String(Math.random());

/** Present under `grainloom edit`. */
export interface Session {
  readonly graph: string | null;
  readonly plugins: readonly ServedPlugin[];
}

export interface HostedFile {
  readonly bytes: Bytes;
  readonly etag: string | undefined;
}

async function request(url: string, path: string, expected: number, init: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch((cause: unknown) => {
    throw new Error(`${path} cannot be reached. Check that the editor's server is still running.`, { cause });
  });
  if (response.ok || response.status === expected) return response;
  const isPlain = response.headers.get('content-type')?.startsWith('text/plain');
  throw new Error(`${path}: ${isPlain ? await response.text() : `the server answered ${response.status}.`}`);
}

async function get(url: string, path: string, cache: RequestCache): Promise<HostedFile | undefined> {
  const response = await request(url, path, 404, { cache });
  if (!response.ok) return undefined;
  const bytes = new Uint8Array(await response.arrayBuffer());
  return { bytes, etag: response.headers.get('etag') ?? undefined };
}

export async function findSession(): Promise<Session | undefined> {
  try {
    const { graph, plugins = [] } = (await (
      await fetch('session.json', { cache: 'no-store' })
    ).json()) as Partial<Session>;
    return graph === undefined ? undefined : { graph, plugins };
  } catch {
    // A static host need not have the file.
    return undefined;
  }
}

/** Undefined if there is no such file. */
export const readFromFolder = (path: string): Promise<HostedFile | undefined> =>
  get(`files/${urlPath(path)}`, path, 'no-store');

export const readFromGallery = (path: string): Promise<HostedFile | undefined> =>
  get(`gallery/${urlPath(path)}`, path, 'default');

/** Replaces the version `etag`, or with none makes a new file. Returns the new tag, or undefined if another file is there. */
export async function writeToFolder(path: string, body: Bytes, etag?: string): Promise<string | undefined> {
  const headers = { [etag === undefined ? 'if-none-match' : 'if-match']: etag ?? '*', 'x-writer': THIS_TAB };
  const response = await request(`files/${urlPath(path)}`, path, 412, { method: 'PUT', headers, body });
  return response.ok ? (response.headers.get('etag') ?? '') : undefined;
}

/** The graphs in the served folder, newest first. */
export async function listFolder(): Promise<FolderPiece[]> {
  const response = await request('pieces.json', 'The folder', 200, { cache: 'no-store' });
  return (await response.json()) as FolderPiece[];
}
