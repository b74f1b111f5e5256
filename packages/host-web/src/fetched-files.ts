import { InputError, LIMITS, normalFileName, ownValue, type FileAccess } from '@grainloom/core';

/** A file's content, or where it is. */
export type GivenFile = string | URL | Blob | Uint8Array;

/** Not the library's own, which would bring the engine into a page that only plays. */
export const isPlace = (value: unknown): value is string | URL =>
  typeof value === 'string' || value instanceof URL;

export const addressOf = (place: string | URL): URL =>
  new URL(place, globalThis.document?.baseURI ?? location.href);

const pastLimit = (maxBytes: number): InputError =>
  new InputError(`it is past the limit of ${maxBytes / 2 ** 20} MB. Use a smaller file.`);

async function bytesOf(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
  maxBytes: number,
): Promise<Uint8Array> {
  const reader = stream.getReader();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  for (let total = 0; total <= maxBytes;) {
    const { value } = await reader.read();
    if (!value) return new Uint8Array(await new Blob(pieces).arrayBuffer());
    pieces.push(value);
    total += value.length;
  }
  await reader.cancel();
  throw pastLimit(maxBytes);
}

export async function fetchBytes(url: URL, maxBytes: number = LIMITS.inputFileBytes): Promise<Uint8Array> {
  const response = await fetch(url).catch(() => {
    throw new InputError(
      `${url.href} cannot be reached. Check the connection, and that its server allows CORS.`,
    );
  });
  // Many servers answer an unknown address with their front page.
  if (response.status === 404 || (response.ok && response.headers.get('content-type')?.includes('text/html')))
    throw new InputError(`there is no file at ${url.href}. Check its name and its folder.`);
  if (!response.ok) throw new InputError(`the server answered ${response.status} for ${url.href}.`);
  return response.body ? bytesOf(response.body, maxBytes) : new Uint8Array();
}

/** Where the files of a graph are: in `folder`, or else beside the graph's URL, or else beside the page. */
export function folderOf(graph: unknown, folder: string | URL | undefined): URL {
  if (folder === undefined) return addressOf(isPlace(graph) ? graph : '.');
  const url = addressOf(folder);
  if (!url.pathname.endsWith('/')) url.pathname += '/';
  return url;
}

/** Reads the files that a graph names from those that were given, and the others from a folder on the web. */
export class FetchedFiles implements FileAccess {
  readonly #given: Readonly<Record<string, GivenFile>>;
  readonly #contents = new Map<string, Promise<Uint8Array>>();

  constructor(
    private readonly folder: URL,
    given: Readonly<Record<string, GivenFile>> = {},
  ) {
    this.#given = Object.fromEntries(
      Object.entries(given).map(([name, file]) => [normalFileName(name), file]),
    );
  }

  read(name: string, maxBytes: number): Promise<Uint8Array> {
    const key = `${maxBytes} ${normalFileName(name)}`;
    const content = this.#contents.get(key) ?? this.#load(normalFileName(name), maxBytes);
    this.#contents.set(key, content);
    return content;
  }

  async #load(name: string, maxBytes: number): Promise<Uint8Array> {
    // A name is a path and never a URL, so a graph cannot send its listener to another server.
    const file =
      ownValue(this.#given, name) ?? new URL(name.split('/').map(encodeURIComponent).join('/'), this.folder);
    if (file instanceof Blob) return bytesOf(file.stream(), maxBytes);
    if (!(file instanceof Uint8Array)) return fetchBytes(addressOf(file), maxBytes);
    if (file.length > maxBytes) throw pastLimit(maxBytes);
    return file;
  }
}
