// After the prefix comes base64url of a zlib stream. That holds the graph's text and, if there are files,
// a zero byte and a JSON list of [path, base64url].

export const LINK_PREFIX = '#g1=';

export const toBase64Url = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');

export const linkContent = (graph: string, files: readonly (readonly string[])[]): Blob =>
  new Blob([graph, files.length > 0 ? `\0${JSON.stringify(files)}` : '']);

/** The fragment of a share link. */
export async function packLink(content: Blob): Promise<string> {
  const deflated = new Response(content.stream().pipeThrough(new CompressionStream('deflate')));
  return LINK_PREFIX + toBase64Url(new Uint8Array(await deflated.arrayBuffer()));
}
