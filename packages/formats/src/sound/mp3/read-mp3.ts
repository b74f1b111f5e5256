import { Decoder } from 'minimp3-wasm';
// @ts-expect-error The bundler turns the file into a data URL.
import wasmUrl from 'minimp3-wasm/dist/decoder.opt.wasm?url&inline';
import { id3Length } from '../id3.ts';
import {
  allocateChannels,
  changesPartway,
  checkLength,
  cutOffWarning,
  DAMAGE_WARNING,
  damaged,
  type Recording,
  type Warn,
} from '../recording.ts';
import { encoderInfo, findFrame, frameAt, type Mp3Frame } from './frames.ts';
import { halveGain, muteIfStarved } from './side-info.ts';

declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>;
  instantiate(module: object): Promise<{ exports: Record<string, unknown> }>;
};

const FRAMES_IN_BATCH = 1000;
/** A frame draws on data in earlier ones, so each batch starts early. */
const WARM_UP_FRAMES = 100;
/** The decoder gives 16-bit samples. Those that it clips are taken from a quieter pass, and scaled back. */
const HALVINGS = [0, 1, 2, 4, 8];

function listFrames(bytes: Uint8Array, first: Mp3Frame, warn: Warn): { frames: Mp3Frame[]; isCut: boolean } {
  const frames: Mp3Frame[] = [];
  let channelCount = 1;
  let hasGap = false;
  let frame: Mp3Frame | undefined = first;
  while (frame && frame.end <= bytes.length) {
    if (frame.sampleRate !== first.sampleRate) {
      const change = `sample rate from ${first.sampleRate} to ${frame.sampleRate} Hz`;
      throw changesPartway('MP3', change, (frames.length * first.length) / first.sampleRate);
    }
    channelCount = Math.max(channelCount, frame.channelCount);
    checkLength(frames.push(frame) * frame.length, channelCount);
    const end: number = frame.end + id3Length(bytes, frame.end);
    const next = frameAt(bytes, end);
    frame = next?.layer === 3 && next.sampleRate === first.sampleRate ? next : findFrame(bytes, end);
    hasGap ||= frame !== undefined && frame.start > end;
  }
  if (hasGap) warn(DAMAGE_WARNING);
  return { frames, isCut: frame !== undefined };
}

function joinFrames(bytes: Uint8Array, frames: readonly Mp3Frame[], halvings: number): Uint8Array {
  const joined = new Uint8Array(frames.reduce((sum, { start, end }) => sum + end - start, 0));
  let offset = 0;
  let reservoir = 0;
  for (const { start, end } of frames) {
    const copy = joined.subarray(offset, offset + end - start);
    copy.set(bytes.subarray(start, end));
    reservoir += muteIfStarved(copy, reservoir);
    if (halvings > 0) halveGain(copy, halvings);
    offset += copy.length;
  }
  return joined;
}

/** Decodes the frames into `channels`, leaving out the first `lead` samples. */
async function decodeInto(
  channels: readonly Float32Array[],
  bytes: Uint8Array,
  frames: readonly Mp3Frame[],
  lead: number,
): Promise<void> {
  const module = await WebAssembly.compile(
    Uint8Array.from(atob((wasmUrl as string).split(',')[1]!), (letter) => letter.charCodeAt(0)),
  );
  for (let from = 0, to = 0; from < frames.length; from = to) {
    const { length, sampleRate, channelCount } = frames[from]!;
    while (to < from + FRAMES_IN_BATCH && frames[to]?.channelCount === channelCount) to++;
    let early = from;
    while (early > from - WARM_UP_FRAMES && frames[early - 1]?.channelCount === channelCount) early--;
    const origin = early * length - lead;
    let clipsAt = 0;
    for (const halvings of HALVINGS) {
      const { exports } = await WebAssembly.instantiate(module);
      const decoder = new Decoder(exports, joinFrames(bytes, frames.slice(early, to), halvings));
      const { pcm, numSamples } = decoder.decode(((to - early + 1) * length) / sampleRate) as {
        pcm: Int16Array;
        numSamples: number;
      };
      const step = (1 << halvings) / 0x8000;
      let peak = 0;
      for (const [channel, samples] of channels.entries()) {
        const source = Math.min(channel, channelCount - 1);
        const end = Math.min(samples.length, to * length - lead, origin + numSamples / channelCount);
        for (let index = Math.max(0, from * length - lead); index < end; index++) {
          if (Math.abs(samples[index]!) < clipsAt) continue;
          const sample = pcm[(index - origin) * channelCount + source]!;
          samples[index] = sample * step;
          peak = Math.max(peak, Math.abs(sample));
        }
      }
      if (peak < 0x7fff) break;
      clipsAt = 0x7fff * step;
    }
  }
}

/** Reads MPEG layer III, without the silence that the encoder says it added. */
export async function readMp3(bytes: Uint8Array, warn: Warn): Promise<Recording> {
  const first = findFrame(bytes, 0);
  if (!first) throw damaged('it holds no complete MP3 frames');
  const info = encoderInfo(bytes, first);
  const { frameCount = 0, lead = 0, tail = 0 } = info ?? {};
  checkLength(frameCount * first.length, first.channelCount);
  const { frames, isCut } = listFrames(bytes, first, warn);
  if (info) frames.shift();
  const isShort = isCut || frames.length < frameCount;
  const length = Math.max(0, frames.length * first.length - lead - (isShort ? 0 : tail));
  const channels = allocateChannels(length, frames.some(({ channelCount }) => channelCount === 2) ? 2 : 1);
  await decodeInto(channels, bytes, frames, lead);
  if (isShort) warn(cutOffWarning(length, first.sampleRate));
  return { sampleRate: first.sampleRate, channels };
}
