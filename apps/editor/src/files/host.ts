import type { ServedPlugin } from '@grainloom/host-web';
import { fromEvent, map, Observable, share } from 'rxjs';
import type { FolderPiece } from './documents.ts';
import { urlPath } from './file-names.ts';
import type { Bytes } from './graph-bytes.ts';
import { EVENT_CHANNEL, relayEvents, type ServerEvent } from './relay-events.ts';

// What the page asks of the server that it came from: `grainloom edit`, or any static host.

/** Signs its writes, so that it does not take them for another's. */
const THIS_TAB = String(Math.random());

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

const serverEvents$ = new Observable<ServerEvent>((subscriber) => {
  if (!('SharedWorker' in window)) return relayEvents((event) => subscriber.next(event));
  const worker = new SharedWorker('server-events.worker.js', { type: 'module' });
  const messages$ = fromEvent<MessageEvent<ServerEvent>>(new BroadcastChannel(EVENT_CHANNEL), 'message');
  messages$.pipe(map(({ data }) => data)).subscribe(subscriber);
  return () => worker.port.close();
}).pipe(share());

/** Reports a path that another has changed, or none after a break in which any may have. */
export function watchFolder(onChange: (path?: string) => void): void {
  serverEvents$.subscribe((event) => {
    if (event.kind === 'change' && event.writer !== THIS_TAB) onChange(event.name);
    if (event.kind === 'open' && event.isAfterBreak) onChange();
  });
}

/** Reports the server's plugins, now and whenever one may have been built anew. */
export async function followPlugins(onList: (plugins: readonly ServedPlugin[]) => void): Promise<void> {
  const plugins = (await findSession())?.plugins ?? [];
  onList(plugins);
  if (plugins.length === 0) return;
  let newest = 0;
  const refresh = async (): Promise<void> => {
    const own = ++newest;
    const session = await findSession();
    if (session && own === newest) onList(session.plugins);
  };
  serverEvents$.subscribe(({ kind }) => kind !== 'change' && void refresh());
  await refresh();
}
