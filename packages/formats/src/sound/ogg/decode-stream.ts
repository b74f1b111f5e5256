import type { GrowingChannels } from '../growing-channels.ts';
import { checkLength } from '../recording.ts';
import { MAX_PACKET_BYTES, type Codec, type DecodePacket } from './codecs.ts';
import { packetsOf, type OggPage } from './ogg-pages.ts';

export interface OggStream {
  readonly codec: Codec;
  readonly pages: OggPage[];
}

interface DecodedPage {
  readonly page: OggPage;
  /** For each packet, a block for each channel, or nothing if it is bad. */
  readonly packets: (Float32Array[] | undefined)[];
}

const NO_POSITION = -1;

const framesOf = (packets: DecodedPage['packets']): number =>
  packets.reduce((sum, blocks) => sum + (blocks?.[0]!.length ?? 0), 0);

async function* decodePages({ codec, pages }: OggStream): AsyncGenerator<DecodedPage> {
  const headers: Uint8Array[] = [];
  let decode: DecodePacket | undefined;
  let current: DecodedPage | undefined;
  for (const [packet, page] of packetsOf(pages, MAX_PACKET_BYTES)) {
    if (!decode) {
      if (headers.push(packet.slice()) === codec.headerCount) decode = await codec.open(headers);
      continue;
    }
    if (current && current.page !== page) yield current;
    if (current?.page !== page) current = { page, packets: [] };
    current.packets.push(decode(packet)?.map((block) => block.slice()));
  }
  if (current) yield current;
}

/**
 * The position of the first decoded frame, counted back from the first page. It is below 0 in a file that was cut,
 * and hours above in a captured stream (Vorbis I, appendix A.2).
 */
function originOf({ page, packets }: DecodedPage): number {
  if (page.position === NO_POSITION) return 0;
  const origin = page.position - framesOf(packets);
  // In a stream of one page, a little too much sound is the padding of its last packets.
  return page.isLast && origin < 0 && -origin <= framesOf(packets.slice(-2)) ? 0 : origin;
}

/** The frames of a stream, if its packets tell them without being decoded, and otherwise 0. */
export function countFrames({ codec, pages }: OggStream): number {
  if (!codec.framesIn) return 0;
  let [index, frames] = [0, 0];
  for (const [packet] of packetsOf(pages, 2))
    if (index++ >= codec.headerCount) frames += codec.framesIn(packet);
  return frames;
}

/** Appends a stream to the sound, and says whether all of it was intact. */
export async function decodeStream(stream: OggStream, sound: GrowingChannels): Promise<boolean> {
  const { codec, pages } = stream;
  let isIntact = pages.every(({ sequence }, index) => sequence === pages[0]!.sequence + index);
  let position: number | undefined;
  let first = 0;
  for await (const decoded of decodePages(stream)) {
    const { page, packets } = decoded;
    if (position === undefined) {
      position = originOf(decoded);
      first = Math.max(position, 0) + codec.firstPosition;
      checkLength(sound.frames + pages.at(-1)!.position - first, codec.channelCount);
    }
    // Only the last page may end early, so a wrong position loses no more than that.
    const end = page.isLast && page.position >= position ? page.position : Infinity;
    for (const blocks of packets) {
      isIntact &&= blocks !== undefined;
      if (!blocks) continue;
      const kept = blocks.map((block) =>
        block.subarray(Math.max(0, first - position!), Math.max(0, end - position!)),
      );
      sound.append(kept, kept[0]!.length);
      position += blocks[0]!.length;
    }
  }
  return isIntact;
}
