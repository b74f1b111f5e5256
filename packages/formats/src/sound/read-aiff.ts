import { exp2 } from '@grainloom/maths';
import { textAt, viewOf } from '../bytes.ts';
import { findChunk } from './chunks.ts';
import { readAiffMarks } from './marks/aiff-marks.ts';
import { fitMarks } from './marks/marks.ts';
import { decodePcm, type PcmLayout } from './pcm.ts';
import {
  checkLayout,
  checkLength,
  cutOffWarning,
  damaged,
  unsupported,
  type Recording,
  type Warn,
} from './recording.ts';

const CODINGS = new Map<string, Partial<PcmLayout>>([
  ['none', {}],
  ['twos', {}],
  ['sowt', { littleEndian: true }],
  ['raw ', { coding: 'unsigned' }],
  ['in24', { width: 3 }],
  ['in32', { width: 4 }],
  ['fl32', { coding: 'float', width: 4 }],
  ['fl64', { coding: 'float', width: 8 }],
  ['alaw', { coding: 'alaw', width: 1 }],
  ['ulaw', { coding: 'mulaw', width: 1 }],
]);

/** Writing to a pipe, sox claims as many frames as fit in this many bytes. */
const PIPE_BYTES = 0x7f00_0000;

function readFloat80(view: DataView, offset: number): number {
  return Number(view.getBigUint64(offset + 2)) * exp2(view.getUint16(offset) - 16_383 - 63);
}

/** Reads AIFF and AIFF-C. */
export async function readAiff(bytes: Uint8Array, warn: Warn): Promise<Recording> {
  const view = viewOf(bytes);
  const common = findChunk(bytes, 'COMM', false);
  if (!common || common.start + 18 > bytes.length) throw damaged('its "COMM" chunk is missing or incomplete');
  const channelCount = view.getUint16(common.start);
  const sampleRate = readFloat80(view, common.start + 8);
  checkLayout(sampleRate, channelCount);
  const name = textAt(bytes, 8) === 'AIFC' && common.size >= 22 ? textAt(bytes, common.start + 18) : 'NONE';
  const coding = CODINGS.get(name.toLowerCase());
  if (!coding) throw unsupported(`an AIFF-C file with the compression "${name.replace(/[^ -~]/g, '?')}"`);
  const width = Math.ceil(view.getUint16(common.start + 6) / 8);
  const layout: PcmLayout = { coding: 'signed', width, littleEndian: false, channelCount, ...coding };

  const sound = findChunk(bytes, 'SSND', false);
  if (!sound || sound.start + 8 > bytes.length) throw damaged('its "SSND" chunk is missing or incomplete');
  const start = sound.start + 8 + view.getUint32(sound.start);
  const stride = layout.width * channelCount;
  const frames = view.getUint32(common.start + 2);
  const isUnfilled = frames === 0 || frames === Math.floor(PIPE_BYTES / stride);
  if (!isUnfilled) checkLength(frames, channelCount);
  const chunkEnd = sound.size > 8 ? sound.start + sound.size : bytes.length;
  const end = isUnfilled ? chunkEnd : start + frames * stride;
  const channels = await decodePcm(bytes.subarray(start, Math.min(end, chunkEnd)), layout);
  const found = channels[0]!.length;
  if (!isUnfilled && found < frames) warn(cutOffWarning(found, sampleRate));
  return { sampleRate, channels, ...fitMarks(readAiffMarks(bytes), found) };
}
