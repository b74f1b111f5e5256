import { formatDocument, LIMITS, type GraphDocument } from '@grainloom/core';
import { LINK_PREFIX, linkContent, packLink, toBase64Url } from '@grainloom/host-web/link';
import { decodeGraph, type Bytes } from './graph-bytes.ts';

export interface SharedGraph {
  readonly document: GraphDocument;
  readonly files: ReadonlyMap<string, Bytes>;
}

const DAMAGED = 'This link is cut short or damaged. Copy the whole of it, or ask for the graph as a file.';
const TOO_LARGE = `A link can hold up to ${LIMITS.graphBytes / 2 ** 20} MB, and this is more. Use a file instead.`;

const fromBase64Url = (text: string): Bytes =>
  Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (letter) => letter.charCodeAt(0));

/** Undefined once it is past the limit. */
async function inflate(bytes: Bytes): Promise<Bytes | undefined> {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks: Bytes[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > LIMITS.graphBytes) return reader.cancel().then(() => undefined);
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export async function encodeLink({ document, files }: SharedGraph): Promise<string> {
  const packed = [...files].map(([path, bytes]) => [path, toBase64Url(bytes)]);
  const content = linkContent(formatDocument(document), packed);
  if (content.size > LIMITS.graphBytes) throw new Error(TOO_LARGE);
  return packLink(content);
}

async function unpack(fragment: string): Promise<{ graph: Bytes; files: Map<string, Bytes> } | undefined> {
  const content = await inflate(fromBase64Url(decodeURIComponent(fragment.slice(LINK_PREFIX.length))));
  if (!content) return undefined;
  const end = content.indexOf(0);
  if (end < 0) return { graph: content, files: new Map() };
  const packed = JSON.parse(new TextDecoder().decode(content.subarray(end + 1))) as [unknown, string][];
  const files = new Map(packed.map(([path, text]) => [String(path), fromBase64Url(text)]));
  return { graph: content.subarray(0, end), files };
}

export async function decodeLink(fragment: string): Promise<SharedGraph> {
  const content = await unpack(fragment).catch((cause: unknown) => {
    throw new Error(DAMAGED, { cause });
  });
  if (!content) throw new Error(TOO_LARGE);
  return { document: decodeGraph('The graph in this link', content.graph), files: content.files };
}
