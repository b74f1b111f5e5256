import { makeCrc } from '../crc.ts';
import { BadFrame, BitReader } from './bit-reader.ts';
import { readSubframe } from './subframe.ts';

/** What the stream's header gives, and each frame may give for itself. */
export interface FlacLayout {
  readonly sampleRate: number;
  readonly depth: number;
}

interface FrameHeader extends FlacLayout {
  readonly size: number;
  readonly mode: number;
  readonly channelCount: number;
}

export interface Frame extends FlacLayout {
  readonly blocks: readonly Float64Array[];
  readonly end: number;
}

const MAX_BLOCK = 65_536;
const RATES = [0, 88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000];
const DEPTHS = [0, 8, 12, 0, 16, 20, 24, 32];
const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];
const crc8 = makeCrc(8, 0x07);
const crc16 = makeCrc(16, 0x8005);

function readBlockSize(reader: BitReader, code: number): number {
  if (code === 1) return 192;
  if (code < 6) return 144 << code;
  return code < 8 ? reader.unsigned((code - 5) * 8) + 1 : 1 << code;
}

function restoreStereo(first: Float64Array, second: Float64Array, mode: number): void {
  for (let index = 0; index < first.length; index++) {
    if (mode === SIDE_RIGHT) first[index]! += second[index]!;
    else {
      if (mode === MID_SIDE) first[index]! += Math.ceil(second[index]! / 2);
      second[index] = first[index]! - second[index]!;
    }
  }
}

function readRate(reader: BitReader, code: number): number {
  if (code < 12) return RATES[code]!;
  return code === 12 ? reader.unsigned(8) * 1000 : reader.unsigned(16) * (code === 13 ? 1 : 10);
}

/** Reads from just after a sync code, or throws BadFrame. */
export function readFrameHeader(bytes: Uint8Array, reader: BitReader, stream: FlacLayout): FrameHeader {
  const start = reader.offset - 2;
  const sizeCode = reader.unsigned(4);
  const rateCode = reader.unsigned(4);
  const mode = reader.unsigned(4);
  const depth = DEPTHS[reader.unsigned(4) >> 1] || stream.depth;
  // The frame's number is coded like UTF-8.
  const numberBytes = Math.clz32(~(reader.unsigned(8) << 24));
  reader.offset += Math.max(0, numberBytes - 1);
  const size = readBlockSize(reader, sizeCode);
  const sampleRate = readRate(reader, rateCode) || stream.sampleRate;
  reader.offset++;
  if (mode > MID_SIDE || crc8(bytes.subarray(start, reader.offset)) !== 0) throw new BadFrame();
  return { size, mode, channelCount: mode < LEFT_SIDE ? mode + 1 : 2, sampleRate, depth };
}

/** Decodes the frame whose sync code is at `start` into `scratch`, which grows as needed, or throws BadFrame. */
export function readFrame(
  bytes: Uint8Array,
  start: number,
  stream: FlacLayout,
  scratch: Float64Array[],
): Frame {
  const reader = new BitReader(bytes, start + 2);
  const { size, mode, channelCount, sampleRate, depth } = readFrameHeader(bytes, reader, stream);
  const sideChannel = mode < LEFT_SIDE ? -1 : Number(mode !== SIDE_RIGHT);
  const blocks = Array.from({ length: channelCount }, (_, channel) =>
    (scratch[channel] ??= new Float64Array(MAX_BLOCK)).subarray(0, size),
  );
  blocks.forEach((block, channel) => readSubframe(reader, block, depth + Number(channel === sideChannel)));
  reader.alignToByte();
  reader.unsigned(16);
  if (crc16(bytes.subarray(start, reader.offset)) !== 0) throw new BadFrame();
  if (mode >= LEFT_SIDE) restoreStereo(blocks[0]!, blocks[1]!, mode);
  return { blocks, sampleRate, depth, end: reader.offset };
}
