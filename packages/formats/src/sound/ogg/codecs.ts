import { textAt, viewOf } from '../../bytes.ts';

/** Gives a block for each channel, valid until the next call, or undefined for a bad packet. */
export type DecodePacket = (packet: Uint8Array) => Float32Array[] | undefined;

/** What the first packet of a stream says. */
export interface Codec {
  readonly sampleRate: number;
  readonly channelCount: number;
  /** Whether several channels are speakers in the order of Vorbis. */
  readonly isSurround: boolean;
  /** The position at which the sound begins. What comes before only warms the decoder up. */
  readonly firstPosition: number;
  readonly headerCount: number;
  open(headers: readonly Uint8Array[]): Promise<DecodePacket>;
  /** The frames in a packet, if they are known without decoding it. */
  framesIn?(packet: Uint8Array): number;
}

export const MAX_PACKET_BYTES = 128 * 1024;
export const OPUS_RATE = 48_000;

/** RFC 6716, section 3.1. */
function framesInOpus([table = 0, count = 0]: Uint8Array): number {
  const mode = table >> 3;
  const size =
    mode < 12 ? [480, 960, 1920, 2880][mode % 4]! : mode < 16 ? 480 << (mode % 2) : 120 << (mode % 4);
  return size * [1, 2, 2, count & 63][table & 3]!;
}

export function codecOf(head: Uint8Array): Codec | undefined {
  const view = viewOf(head);
  if (head.length >= 30 && textAt(head, 0, 7) === '\x01vorbis') {
    return {
      sampleRate: view.getUint32(12, true),
      channelCount: view.getUint8(11),
      isSurround: true,
      firstPosition: 0,
      headerCount: 3,
      open: async (headers) => (await import('./libvorbis.ts')).createVorbisDecoder(headers),
    };
  }
  // The third family of mappings needs a matrix.
  if (head.length < 19 || textAt(head, 0, 8) !== 'OpusHead' || head[18] === 3) return undefined;
  return {
    sampleRate: OPUS_RATE,
    channelCount: view.getUint8(9),
    isSurround: head[18] === 1,
    firstPosition: view.getUint16(10, true),
    headerCount: 2,
    open: async (headers) => (await import('./libopus.ts')).createOpusDecoder(headers),
    framesIn: framesInOpus,
  };
}
