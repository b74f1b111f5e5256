import { GrowingChannels } from '../growing-channels.ts';
import {
  changesPartway,
  checkLayout,
  checkLength,
  cutOffWarning,
  DAMAGE_WARNING,
  unsupported,
  type Recording,
  type Warn,
} from '../recording.ts';
import { codecOf } from './codecs.ts';
import { countFrames, decodeStream, type OggStream } from './decode-stream.ts';
import { readPages, type OggPage } from './ogg-pages.ts';

const MAX_STREAMS = 1000;

/** For each channel in the order of WAV, its place in Vorbis. */
const SURROUND_ORDERS: Readonly<Record<number, readonly number[]>> = {
  3: [0, 2, 1],
  5: [0, 2, 1, 3, 4],
  6: [0, 2, 1, 5, 3, 4],
  7: [0, 2, 1, 6, 5, 3, 4],
  8: [0, 2, 1, 7, 5, 6, 3, 4],
};

/** The streams of sound that follow one another. Any that runs beside them is left out. */
function chainedStreams(pages: readonly OggPage[]): OggStream[] {
  const streams: OggStream[] = [];
  for (const page of pages) {
    const current = streams.at(-1)?.pages;
    const codec = page.isFirst ? codecOf(page.body) : undefined;
    if (codec && current?.length !== 1) streams.push({ codec, pages: [page] });
    else if (page.serial === current?.[0]!.serial) current.push(page);
  }
  if (streams.length > MAX_STREAMS) throw unsupported(`a chain of over ${MAX_STREAMS} Ogg streams`);
  return streams;
}

/** Reads Vorbis and Opus. */
export async function readOgg(bytes: Uint8Array, warn: Warn): Promise<Recording> {
  const streams = chainedStreams(readPages(bytes));
  if (!streams[0]) throw unsupported('an Ogg file that is damaged, or holds neither Vorbis nor Opus');
  const { sampleRate, channelCount, isSurround } = streams[0].codec;
  checkLayout(sampleRate, channelCount);
  checkLength(
    streams.reduce((sum, stream) => sum + countFrames(stream), 0),
    channelCount,
  );
  const sound = new GrowingChannels(channelCount);
  let isIntact = true;
  for (const stream of streams) {
    if (stream.codec.sampleRate !== sampleRate || stream.codec.channelCount !== channelCount) {
      throw changesPartway('Ogg', 'sample rate or channels', sound.frames / sampleRate);
    }
    isIntact = (await decodeStream(stream, sound)) && isIntact;
  }
  if (!isIntact) warn(DAMAGE_WARNING);
  if (!streams.at(-1)!.pages.at(-1)!.isLast) warn(cutOffWarning(sound.frames, sampleRate));
  const channels = sound.join();
  const order = isSurround ? SURROUND_ORDERS[channelCount] : undefined;
  return { sampleRate, channels: order?.map((index) => channels[index]!) ?? channels };
}
