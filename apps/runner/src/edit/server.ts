import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { reasonOf } from '@grainloom/host-node';
import type { ServedPlugins } from '@grainloom/host-node/plugins';
import { ChangeWatch, tagOf } from './change-watch.ts';
import { hashOf, MAX_FILE_BYTES, tooLarge, type Folder } from './folder.ts';
import { checkSender, decodeName, INERT_HEADERS, SAFETY_HEADERS } from './guards.ts';
import { listPieces } from './pieces.ts';
import { Refusal } from './refusal.ts';

const FILES = '/files/';
const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

export interface EditSession {
  /** The built editor. */
  readonly editor: Folder;
  /** The user's files. */
  readonly folder: Folder;
  readonly graph: string | null;
  readonly plugins: ServedPlugins;
}

async function bodyOf(request: IncomingMessage): Promise<Buffer> {
  if (Number(request.headers['content-length']) > MAX_FILE_BYTES) throw tooLarge();
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += piece.length;
    if (size > MAX_FILE_BYTES) throw tooLarge();
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

function sendAsset(response: ServerResponse, name: string, content: Buffer | string | undefined): void {
  if (content === undefined) throw new Refusal(404, 'the editor has no such page. Open the address "/".');
  response.setHeader('content-type', CONTENT_TYPES[extname(name)] ?? 'application/octet-stream').end(content);
}

/** Serves the editor, and lets it read, write and follow the files of one folder. */
export function createEditServer({ editor, folder, graph, plugins }: EditSession): Server {
  const watch = new ChangeWatch(folder);
  const session = (): string => JSON.stringify({ graph, folder: hashOf(folder.root), plugins: plugins.list });

  function sendFile(response: ServerResponse, name: string): void {
    const bytes = folder.read(name);
    const etag = tagOf(bytes);
    watch.saw(name, etag);
    if (!bytes) throw new Refusal(404, `there is no file "${name}" in the graph's folder. Check its name.`);
    response.writeHead(200, { ...INERT_HEADERS, etag }).end(bytes);
  }

  async function receiveFile(
    request: IncomingMessage,
    response: ServerResponse,
    name: string,
  ): Promise<void> {
    const { 'if-match': expected, 'if-none-match': unexpected } = request.headers;
    if (expected === undefined && unexpected !== '*') {
      throw new Refusal(428, 'a write must say what it replaces. Send If-Match, or If-None-Match: *.');
    }
    const bytes = await bodyOf(request);
    // Nothing is awaited from here on, so of two writes from the same version only one succeeds.
    const current = tagOf(folder.read(name));
    if (current !== expected) {
      const fault = expected === undefined ? 'already exists' : 'has changed on disk';
      throw new Refusal(412, `"${name}" ${fault}. Open it again, or save under another name.`);
    }
    folder.write(name, bytes);
    const etag = tagOf(bytes);
    watch.wrote(name, etag, request.headers['x-writer']?.toString());
    response.writeHead(current === undefined ? 201 : 200, { etag }).end();
  }

  function sendChanges(response: ServerResponse): void {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('retry: 1000\n\n');
    const subscription = watch.changes$.subscribe((name) =>
      response.write(`event: change\ndata: ${JSON.stringify(name)}\n\n`),
    );
    subscription.add(
      watch.writes$.subscribe((write) => response.write(`event: write\ndata: ${JSON.stringify(write)}\n\n`)),
    );
    subscription.add(plugins.changes$.subscribe(() => response.write('event: plugins\ndata:\n\n')));
    response.on('close', () => subscription.unsubscribe());
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    checkSender(request);
    const [path] = (request.url ?? '/').split('?');
    const file = path.startsWith(FILES) ? decodeName(path.slice(FILES.length)) : undefined;
    if (request.method === 'PUT' && file !== undefined) return receiveFile(request, response, file);
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.setHeader('allow', file === undefined ? 'GET, HEAD' : 'GET, HEAD, PUT');
      throw new Refusal(405, 'that method is not used here. Read with GET, and write files with PUT.');
    }
    if (file !== undefined) return sendFile(response, file);
    if (path === '/events') return sendChanges(response);
    if (path === '/pieces.json') return sendAsset(response, path, JSON.stringify(listPieces(folder)));
    const name = decodeName(path.slice(1)) || 'index.html';
    sendAsset(
      response,
      name,
      name === 'session.json' ? session() : (plugins.codeAt(name) ?? editor.read(name)),
    );
  }

  return createServer((request, response) => {
    for (const [name, value] of Object.entries(SAFETY_HEADERS)) response.setHeader(name, value);
    answer(request, response).catch((error: unknown) => {
      const status = error instanceof Refusal ? error.status : 500;
      response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(reasonOf(error));
    });
  });
}
