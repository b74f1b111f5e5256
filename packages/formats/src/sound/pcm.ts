import { viewOf, type ByteSource } from '../bytes.ts';
import { newWaveFile } from './load-wavefile.ts';
import { allocateChannels, unsupported } from './recording.ts';

export interface PcmLayout {
  readonly coding: 'signed' | 'unsigned' | 'float' | 'alaw' | 'mulaw';
  /** Bytes in a sample. Narrower samples, such as 12 or 20 bits, fill the top of them. */
  readonly width: number;
  readonly littleEndian: boolean;
  readonly channelCount: number;
}

type SampleReader = (view: DataView, offset: number, littleEndian: boolean) => number;

const PART_BYTES = 2 ** 20;

const READERS: Readonly<Record<string, SampleReader>> = {
  unsigned1: (view, offset) => (view.getUint8(offset) - 128) / 128,
  signed1: (view, offset) => view.getInt8(offset) / 128,
  signed2: (view, offset, little) => view.getInt16(offset, little) / 0x8000,
  signed3: (view, offset, little) =>
    (little
      ? (view.getInt8(offset + 2) << 16) | view.getUint16(offset, true)
      : (view.getInt8(offset) << 16) | view.getUint16(offset + 1)) / 0x80_0000,
  signed4: (view, offset, little) => view.getInt32(offset, little) / 0x8000_0000,
  signed8: (view, offset, little) => Number(view.getBigInt64(offset, little)) / 2 ** 63,
  float4: (view, offset, little) => view.getFloat32(offset, little),
  float8: (view, offset, little) => view.getFloat64(offset, little),
};

/** Has wavefile expand each of the 256 codes once, since it is too slow for a whole file. */
async function compandedReader(coding: 'alaw' | 'mulaw'): Promise<SampleReader> {
  const file = await newWaveFile();
  const codes = Array.from({ length: 256 }, (_, code) => code);
  file.fromScratch(1, 8000, coding === 'alaw' ? '8a' : '8m', codes);
  if (coding === 'alaw') file.fromALaw();
  else file.fromMuLaw();
  const levels = Float32Array.from(file.getSamples(true), (level) => level / 0x8000);
  return (view, offset) => levels[view.getUint8(offset)]!;
}

async function readerFor({ coding, width }: PcmLayout): Promise<SampleReader> {
  if ((coding === 'alaw' || coding === 'mulaw') && width === 1) return compandedReader(coding);
  const reader = READERS[coding + width];
  if (!reader) throw unsupported(`a file of ${width * 8}-bit ${coding} samples`);
  return reader;
}

/** Splits interleaved samples into channels. An incomplete last frame is dropped. */
export async function decodePcm(data: ByteSource, layout: PcmLayout): Promise<Float32Array[]> {
  const read = await readerFor(layout);
  const { width, channelCount, littleEndian } = layout;
  const stride = width * channelCount;
  const frames = Math.floor(data.length / stride);
  const channels = allocateChannels(frames, channelCount);
  const framesInPart = Math.ceil(PART_BYTES / stride);
  for (let first = 0; first < frames; first += framesInPart) {
    const end = Math.min(first + framesInPart, frames);
    const view = viewOf(data.subarray(first * stride, end * stride));
    channels.forEach((samples, channel) => {
      for (let frame = first, offset = channel * width; frame < end; frame++, offset += stride) {
        samples[frame] = read(view, offset, littleEndian);
      }
    });
  }
  return channels;
}
