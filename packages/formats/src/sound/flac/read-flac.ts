import { exp2 } from '@grainloom/maths';
import { viewOf } from '../../bytes.ts';
import { GrowingChannels } from '../growing-channels.ts';
import {
  changesPartway,
  checkLayout,
  checkLength,
  cutOffWarning,
  DAMAGE_WARNING,
  damaged,
  type Recording,
  type Warn,
} from '../recording.ts';
import { BadFrame, BitReader } from './bit-reader.ts';
import { readFrame, readFrameHeader, type FlacLayout } from './frame.ts';

const HEADER_BYTES = 42;
const MAX_BAD_FRAMES = 500;
const MAX_FALSE_SYNCS = 100_000;

/** Where the frames begin. If a block's size is wrong, the search for them starts early instead. */
function skipMetadata(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  for (let offset = 4; offset + 4 <= bytes.length;) {
    const word = view.getInt32(offset);
    offset += 4 + (word & 0xff_ffff);
    if (word < 0) return nextSync(bytes, offset) === offset ? offset : HEADER_BYTES;
  }
  return HEADER_BYTES;
}

function nextSync(bytes: Uint8Array, from: number): number {
  let offset = bytes.indexOf(0xff, from);
  while (offset >= 0 && (bytes[offset + 1] ?? 0) >> 1 !== 0x7c) offset = bytes.indexOf(0xff, offset + 1);
  return offset;
}

/** From the frames' headers alone, so that a file which understates its length is refused before it takes memory. */
function checkTrueLength(bytes: Uint8Array, stream: FlacLayout, channelCount: number): void {
  let frames = 0;
  for (
    let offset = nextSync(bytes, 0), bad = 0;
    offset >= 0 && bad < MAX_FALSE_SYNCS;
    offset = nextSync(bytes, offset + 2)
  ) {
    try {
      const header = readFrameHeader(bytes, new BitReader(bytes, offset + 2), stream);
      // Sound can look like a header by chance, but hardly like one of this stream.
      const isOwn = header.sampleRate === stream.sampleRate && header.depth === stream.depth;
      if (isOwn && header.channelCount === channelCount) frames += header.size;
    } catch (error) {
      if (!(error instanceof BadFrame)) throw error;
      bad++;
    }
    checkLength(frames, channelCount);
  }
}

/** Reads FLAC as RFC 9639 defines it. */
export function readFlac(bytes: Uint8Array, warn: Warn): Recording {
  if (bytes.length < HEADER_BYTES) throw damaged('its FLAC header is incomplete');
  const header = new BitReader(bytes, 18);
  let sampleRate = header.unsigned(20);
  const channelCount = header.unsigned(3) + 1;
  const depth = header.unsigned(5) + 1;
  const statedFrames = header.unsigned(36);
  checkLayout(sampleRate, channelCount);
  checkLength(statedFrames, channelCount);

  const stream = { sampleRate, depth };
  const scratch: Float64Array[] = [];
  const sound = new GrowingChannels(channelCount);
  let badFrames = 0;
  let goodEnd = 0;
  let hasGap = false;
  let isLengthChecked = false;
  for (let offset = nextSync(bytes, skipMetadata(bytes)); offset >= 0 && badFrames < MAX_BAD_FRAMES;) {
    try {
      const { blocks, end, ...frame } = readFrame(bytes, offset, stream, scratch);
      if (goodEnd === 0) sampleRate = frame.sampleRate;
      if (frame.sampleRate !== sampleRate) {
        throw changesPartway(
          'FLAC',
          `sample rate from ${sampleRate} to ${frame.sampleRate} Hz`,
          sound.frames / sampleRate,
        );
      }
      if (blocks.length !== channelCount) {
        throw changesPartway(
          'FLAC',
          `channels from ${channelCount} to ${blocks.length}`,
          sound.frames / sampleRate,
        );
      }
      sound.append(blocks, blocks[0]!.length, exp2(1 - frame.depth));
      if (sound.frames > statedFrames && !isLengthChecked) {
        isLengthChecked = true;
        checkTrueLength(bytes, frame, channelCount);
      }
      hasGap ||= goodEnd > 0 ? offset > goodEnd : bytes[offset + 4] !== 0;
      goodEnd = end;
      offset = nextSync(bytes, end);
    } catch (error) {
      if (!(error instanceof BadFrame)) throw error;
      badFrames++;
      offset = nextSync(bytes, offset + 1);
    }
  }
  const isShort = statedFrames > 0 ? sound.frames < statedFrames : nextSync(bytes, goodEnd) === goodEnd;
  if (isShort || (hasGap && statedFrames === 0))
    warn(hasGap ? DAMAGE_WARNING : cutOffWarning(sound.frames, sampleRate));
  return { sampleRate, channels: sound.join() };
}
