import type { Marks } from './marks/marks.ts';

/** A decoded sound: finite samples, full scale 1, in channels of equal length. */
export interface Recording extends Marks {
  readonly sampleRate: number;
  readonly channels: readonly Float32Array[];
}

export type Warn = (message: string) => void;

/** The most that a sound may take, both as a file and decoded. */
export const MAX_SOUND_FILE_BYTES = 2 * 2 ** 30;
const MAX_CHANNELS = 64;
const MAX_SAMPLE_RATE = 10_000_000;

const CONVERT = 'Convert it to WAV, AIFF, FLAC, Ogg Vorbis, Opus or MP3.';

/** A file that cannot be read as sound. The message gives the cause and the cure. */
export class SoundError extends Error {
  /** What the file is, if it was refused only because we have no decoder for that. */
  otherKind?: string;
}

export function damaged(cause: string): SoundError {
  return new SoundError(`the sound file is damaged: ${cause}. Copy or export it again.`);
}

export function unsupported(kind: string): SoundError {
  const error = new SoundError(`this is ${kind}, which Grainloom cannot read as sound. ${CONVERT}`);
  return Object.assign(error, { otherKind: kind });
}

export function changesPartway(format: string, change: string, seconds: number): SoundError {
  const time = Number(seconds.toFixed(3));
  return new SoundError(`the ${format} file changes its ${change} at ${time} s. Convert it to WAV.`);
}

export function checkLayout(sampleRate: number, channelCount: number): void {
  if (channelCount < 1) throw damaged('its header gives no channels');
  if (channelCount > MAX_CHANNELS) {
    throw new SoundError(
      `the sound has ${channelCount} channels, and the limit is ${MAX_CHANNELS}. Export fewer channels.`,
    );
  }
  if (!(sampleRate >= 1 && sampleRate <= MAX_SAMPLE_RATE)) {
    throw damaged(`its header gives a sample rate of ${sampleRate} Hz`);
  }
}

export function checkLength(frames: number, channelCount: number): void {
  if (frames * channelCount * Float32Array.BYTES_PER_ELEMENT <= MAX_SOUND_FILE_BYTES) return;
  throw new SoundError('decoded, the sound would pass the limit of 2 GB. Use a shorter part of it.');
}

export function allocateChannels(frames: number, channelCount: number): Float32Array[] {
  checkLength(frames, channelCount);
  return Array.from({ length: channelCount }, () => new Float32Array(frames));
}

export function cutOffWarning(frames: number, sampleRate: number): string {
  const seconds = Number((frames / sampleRate).toPrecision(4));
  return `the sound file is cut off, so only its first ${seconds} s are used. Copy or export it again for the rest.`;
}

export const DAMAGE_WARNING =
  'parts of the sound file are damaged and were skipped. Copy or export it again.';
