import { textAt, viewOf } from '../../bytes.ts';
import { makeCrc } from '../crc.ts';

export interface OggPage {
  readonly serial: number;
  readonly sequence: number;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  readonly continuesPacket: boolean;
  /** The samples up to the end of this page's last whole packet, or -1. */
  readonly position: number;
  readonly lacing: Uint8Array;
  readonly body: Uint8Array;
}

const HEADER_BYTES = 27;
const MAX_BAD_PAGES = 1000;
const crc32 = makeCrc(32, 0x04c1_1db7);

function pageAt(bytes: Uint8Array, start: number): OggPage | undefined {
  if (start + HEADER_BYTES > bytes.length) return undefined;
  const bodyStart = HEADER_BYTES + bytes[start + 26]!;
  const lacing = bytes.subarray(start + HEADER_BYTES, start + bodyStart);
  const end = start + lacing.reduce((sum, size) => sum + size, bodyStart);
  const copy = new Uint8Array(bytes.subarray(start, end));
  const view = viewOf(copy);
  const checksum = view.getUint32(22, true);
  if (end > bytes.length || crc32(copy.fill(0, 22, 26)) !== checksum) return undefined;
  const flags = view.getUint8(5);
  return {
    serial: view.getUint32(14, true),
    sequence: view.getUint32(18, true),
    continuesPacket: (flags & 1) !== 0,
    isFirst: (flags & 2) !== 0,
    isLast: (flags & 4) !== 0,
    position: Number(view.getBigInt64(6, true)),
    lacing,
    body: bytes.subarray(start + bodyStart, end),
  };
}

/** The pages whose checksums hold. */
export function readPages(bytes: Uint8Array): OggPage[] {
  const pages: OggPage[] = [];
  let badPages = 0;
  for (let offset = 0; offset >= 0 && badPages < MAX_BAD_PAGES; offset = bytes.indexOf(0x4f, offset + 1)) {
    if (textAt(bytes, offset) !== 'OggS') continue;
    const page = pageAt(bytes, offset);
    if (page) {
      pages.push(page);
      offset += HEADER_BYTES + page.lacing.length + page.body.length - 1;
    } else badPages++;
  }
  return pages;
}

/** The whole packets of one stream, each cut to `maxBytes` and valid until the next, with the page that it ends on. */
export function* packetsOf(pages: readonly OggPage[], maxBytes: number): Generator<[Uint8Array, OggPage]> {
  const packet = new Uint8Array(maxBytes);
  let length = 0;
  let sequence = -1;
  for (const page of pages) {
    if (!page.continuesPacket || page.sequence !== sequence + 1) length = 0;
    let lacksStart = page.continuesPacket && length === 0;
    sequence = page.sequence;
    let offset = 0;
    for (const size of page.lacing) {
      const kept = lacksStart ? 0 : Math.min(size, maxBytes - length);
      packet.set(page.body.subarray(offset, offset + kept), length);
      length += kept;
      offset += size;
      if (size === 255) continue;
      if (length > 0) yield [packet.subarray(0, length), page];
      length = 0;
      lacksStart = false;
    }
  }
}
