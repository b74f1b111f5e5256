import { stretchOf, textAt, viewOf, type ByteSource } from '../bytes.ts';
import { decodeAdpcm } from './adpcm.ts';
import { bodyOf, endOfChunk, findChunk, isChunkBoundary, walkChunks, type Chunk } from './chunks.ts';
import { fitMarks } from './marks/marks.ts';
import { readWavMarks } from './marks/wav-marks.ts';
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

interface WavFormat {
  readonly tag: number;
  readonly channelCount: number;
  readonly sampleRate: number;
  readonly blockAlign: number;
  readonly bits: number;
}

const IMA_ADPCM = 0x11;
const MP3 = 0x55;
const EXTENSIBLE = 0xfffe;
const CODINGS: Readonly<Record<number, PcmLayout['coding']>> = {
  1: 'signed',
  3: 'float',
  6: 'alaw',
  7: 'mulaw',
};
const OTHER_CODINGS: Readonly<Record<number, string>> = {
  0x02: 'Microsoft ADPCM',
  0x31: 'GSM',
  0x50: 'MPEG layer II',
  0xff: 'AAC',
  0x2000: 'AC-3',
};

function readFormat(bytes: ByteSource, little: boolean): WavFormat {
  const chunk = findChunk(bytes, 'fmt ', little);
  const view = viewOf(chunk ? bodyOf(bytes, chunk) : new Uint8Array());
  if (view.byteLength < 16) throw damaged('its "fmt" chunk is missing or incomplete');
  let tag = view.getUint16(0, little);
  if (tag === EXTENSIBLE && view.byteLength >= 28) {
    // Big-endian writers disagree on whether the tag is 16 or 32 bits wide.
    tag = view.getUint16(24, little) || view.getUint16(26, little);
  }
  return {
    tag,
    channelCount: view.getUint16(2, little),
    sampleRate: view.getUint32(4, little),
    blockAlign: view.getUint16(12, little),
    bits: view.getUint16(14, little),
  };
}

/** The size of the sound, or undefined where a recorder or a pipe never filled it in. */
function statedSize(bytes: ByteSource, data: Chunk, little: boolean): number | undefined {
  let { size } = data;
  if (size === 0xffff_ffff && textAt(bytes, 12) === 'ds64' && bytes.length >= 36) {
    const longSize = viewOf(bytes.subarray(28, 36)).getBigInt64(0, true);
    if (longSize > 0n && longSize < 2n ** 62n) return Number(longSize);
    size = 0;
  }
  if (size === 0) return isChunkBoundary(bytes, data.start, little) ? 0 : undefined;
  // Pipes leave a size just under 2 or 4 GiB.
  const isPlaceholder = size >= 0xffff_0000 || (size >= 0x7fff_0000 && size <= 0x8000_0000);
  return isPlaceholder ? undefined : size;
}

function pcmLayout({ tag, channelCount, blockAlign, bits }: WavFormat, littleEndian: boolean): PcmLayout {
  const coding = CODINGS[tag];
  if (!coding)
    throw unsupported(`a WAV file that holds ${OTHER_CODINGS[tag] ?? `the coding 0x${tag.toString(16)}`}`);
  if (bits === 0) throw damaged('its header gives 0 bits a sample');
  const needed = Math.ceil(bits / 8);
  // 24 bits may lie in 4 bytes. Any other disagreement is a wrong block size.
  const width = needed === 3 && blockAlign === 4 * channelCount ? 4 : needed;
  return {
    coding: coding === 'signed' && width === 1 ? 'unsigned' : coding,
    width,
    littleEndian,
    channelCount,
  };
}

async function decodeData(
  data: ByteSource,
  size: number,
  format: WavFormat,
  little: boolean,
  warn: Warn,
): Promise<Recording> {
  if (format.tag === MP3) return (await import('./mp3/read-mp3.ts')).readMp3(data.subarray(), warn);
  let channels: Float32Array[];
  if (format.tag === IMA_ADPCM) {
    if (format.bits !== 4) throw unsupported(`a WAV file that holds ${format.bits}-bit ADPCM`);
    checkLength(size * 2, 1);
    channels = await decodeAdpcm(data.subarray(), format);
  } else {
    const layout = pcmLayout(format, little);
    checkLength(Math.floor(size / layout.width), 1);
    channels = await decodePcm(data, layout);
  }
  if (data.length < size) warn(cutOffWarning(channels[0]!.length, format.sampleRate));
  return { sampleRate: format.sampleRate, channels };
}

/** Reads RIFF, RIFX, RF64 and BW64. */
export async function readWav(bytes: ByteSource, warn: Warn): Promise<Recording> {
  const little = textAt(bytes, 0) !== 'RIFX';
  const format = readFormat(bytes, little);
  checkLayout(format.sampleRate, format.channelCount);
  const chunk = findChunk(bytes, 'data', little);
  if (!chunk) throw damaged('it has no "data" chunk');
  const size = statedSize(bytes, chunk, little) ?? bytes.length - chunk.start;
  const sound = await decodeData(stretchOf(bytes, chunk.start, size), size, format, little, warn);
  // The walk starts again behind the sound, whose chunk may not give its true size.
  const chunks = [
    ...walkChunks(stretchOf(bytes, 0, chunk.start - 8), little),
    ...walkChunks(bytes, little, endOfChunk(bytes, chunk.start, size, little)),
  ];
  return { ...sound, ...fitMarks(await readWavMarks(bytes, chunks, little), sound.channels[0]!.length) };
}
