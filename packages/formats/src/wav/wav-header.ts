import { RECIPE_CHUNK } from './recipe-chunk.ts';

export const SAMPLE_FORMATS = ['pcm16', 'pcm24', 'float32'] as const;

export type SampleFormat = (typeof SAMPLE_FORMATS)[number];

export interface WavLayout {
  readonly format: SampleFormat;
  readonly sampleRate: number;
  readonly channelCount: number;
}

export interface WavHeaderOptions extends WavLayout {
  /** The text of the recipe chunk. */
  readonly recipe?: string;
  /** The name that players show, from the INFO list. */
  readonly title?: string;
  /** The length that the sound may reach. If that is past 4 GB, the header keeps room to become RF64. */
  readonly mostFrames?: number;
}

export const SAMPLE_BYTES: Readonly<Record<SampleFormat, number>> = { pcm16: 2, pcm24: 3, float32: 4 };

const TAG = { pcm: 1, float: 3, extensible: 0xfffe };
/** What follows the tag in the GUID of an extensible file's sub-format. */
const GUID_TAIL = [0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71];
const NO_SPEAKER_POSITIONS = 0;
/** Readers take this size to mean "until the end of the stream". */
const UNKNOWN_SIZE = 0xffff_ffff;
const DS64_BYTES = 28;

const uint16 = (value: number): number[] => [value & 0xff, (value >>> 8) & 0xff];
const uint32 = (value: number): number[] => [...uint16(value), ...uint16(value >>> 16)];
const uint64 = (value: number): number[] => [...uint32(value), ...uint32(value / 2 ** 32)];
const ascii = (text: string): number[] => Array.from(text, (letter) => letter.charCodeAt(0));
const chunk = (id: string, body: number[]): number[] => [...ascii(id), ...uint32(body.length), ...body];

export const frameBytes = ({ format, channelCount }: WavLayout): number =>
  SAMPLE_BYTES[format] * channelCount;

function formatChunks(layout: WavLayout, frames: number): number[] {
  const { format, sampleRate, channelCount } = layout;
  const bits = SAMPLE_BYTES[format] * 8;
  const tag = format === 'float32' ? TAG.float : TAG.pcm;
  // More programs read the plain header, so it is kept wherever it is unambiguous.
  // Some take extensible float for integers.
  const isExtensible = channelCount > 2 && tag === TAG.pcm;
  const fields = [
    ...uint16(isExtensible ? TAG.extensible : tag),
    ...uint16(channelCount),
    ...uint32(sampleRate),
    ...uint32(sampleRate * frameBytes(layout)),
    ...uint16(frameBytes(layout)),
    ...uint16(bits),
  ];
  if (!isExtensible && tag === TAG.pcm) return chunk('fmt ', fields);
  const extension = isExtensible
    ? [...uint16(bits), ...uint32(NO_SPEAKER_POSITIONS), ...uint32(tag), ...GUID_TAIL]
    : [];
  return [
    ...chunk('fmt ', [...fields, ...uint16(extension.length), ...extension]),
    ...chunk('fact', uint32(frames)),
  ];
}

/** Padded with spaces, because some readers forget the byte that follows a chunk of an odd size. */
function recipeChunk(recipe: string | undefined): Uint8Array {
  if (recipe === undefined) return new Uint8Array(0);
  const text = new TextEncoder().encode(recipe);
  const size = Math.ceil(text.length / 4) * 4;
  const bytes = new Uint8Array(8 + size).fill(0x20);
  bytes.set([...ascii(RECIPE_CHUNK), ...uint32(size)]);
  bytes.set(text, 8);
  return bytes;
}

function infoChunk(title = ''): number[] {
  const text = new TextEncoder().encode(title.replace(/\p{Cc}+/gu, ' ').trim());
  if (text.length === 0) return [];
  // At least one zero ends the text, and the samples stay aligned.
  const name = [...text, ...Array<number>(4 - (text.length % 4)).fill(0)];
  return chunk('LIST', [...ascii('INFO'), ...chunk('INAM', name)]);
}

/** All that precedes the samples. Up to `mostFrames` its size is the same, so it can be rewritten in place. */
export function wavHeader(options: WavHeaderOptions, frames?: number): Uint8Array<ArrayBuffer> {
  const recipe = recipeChunk(options.recipe);
  const info = infoChunk(options.title);
  const plainSize = 'WAVE'.length + formatChunks(options, 0).length + recipe.length + info.length + 8;
  const paddedSize = (count: number): number => Math.ceil((count * frameBytes(options)) / 2) * 2;
  const hasRoom = plainSize + paddedSize(Math.max(options.mostFrames ?? 0, frames ?? 0)) >= UNKNOWN_SIZE;
  const riffSize = plainSize + (hasRoom ? 8 + DS64_BYTES : 0) + paddedSize(frames ?? 0);
  const dataSize = (frames ?? 0) * frameBytes(options);
  const isRf64 = riffSize >= UNKNOWN_SIZE;
  const told = (size: number): number => (frames === undefined || isRf64 ? UNKNOWN_SIZE : size);
  const room = isRf64
    ? chunk('ds64', [...uint64(riffSize), ...uint64(dataSize), ...uint64(frames ?? 0), ...uint32(0)])
    : chunk('JUNK', Array<number>(DS64_BYTES).fill(0));
  const start = [
    ...ascii(isRf64 ? 'RF64' : 'RIFF'),
    ...uint32(told(riffSize)),
    ...ascii('WAVE'),
    ...(hasRoom ? room : []),
    ...formatChunks(options, told(frames ?? 0)),
  ];
  const header = new Uint8Array(start.length + recipe.length + info.length + 8);
  header.set(start);
  header.set(recipe, start.length);
  header.set(info, start.length + recipe.length);
  header.set([...ascii('data'), ...uint32(told(dataSize))], header.length - 8);
  return header;
}
