import { textAt, type ByteSource } from '../bytes.ts';
import { id3Length } from './id3.ts';
import { findFrame } from './mp3/frames.ts';
import { mayHoldSound, nameOtherKind } from './other-kinds.ts';
import { readAiff } from './read-aiff.ts';
import { readWav } from './read-wav.ts';
import {
  checkLayout,
  checkLength,
  damaged,
  MAX_SOUND_FILE_BYTES,
  SoundError,
  unsupported,
  type Recording,
  type Warn,
} from './recording.ts';

const OWN_KINDS = '.wav .wave .bwf .rf64 .aif .aiff .aifc .flac .ogg .oga .opus .mp3';
const HOST_KINDS = '.m4a .aac .caf .w64 .wma .wv .amr .3gp .mp4 .m4v .mov .webm .mkv .mka .avi';

/** For file pickers only: a sound is known by its content. */
export const SOUND_EXTENSIONS: readonly string[] = `${OWN_KINDS} ${HOST_KINDS}`.split(' ');

/** A decoder of the host's, for other kinds of file. It gives nothing if the host has none. */
export type OtherDecoder = (bytes: Uint8Array, warn: Warn) => Promise<Recording | undefined>;

const MP3_SEARCH_BYTES = 65_536;

/** Drops ID3 tags, and the zeros that taggers leave after them. */
function skipTags(bytes: Uint8Array): Uint8Array {
  let offset = 0;
  for (let length = id3Length(bytes, 0); length > 0; length = id3Length(bytes, offset)) {
    offset += length;
    while (bytes[offset] === 0) offset++;
  }
  // A tag that claims the whole file has a wrong size.
  return bytes.subarray(offset < bytes.length ? offset : 10);
}

const isWav = (bytes: ByteSource): boolean => /^(RIFF|RIFX|RF64|BW64).{4}WAVE/s.test(textAt(bytes, 0, 12));

async function decode(bytes: Uint8Array, warn: Warn): Promise<Recording> {
  const start = textAt(bytes, 0, 12);
  if (isWav(bytes)) return readWav(bytes, warn);
  if (/^FORM.{4}AIF[FC]/s.test(start)) return readAiff(bytes, warn);
  if (start.startsWith('fLaC')) return (await import('./flac/read-flac.ts')).readFlac(bytes, warn);
  const other = nameOtherKind(bytes);
  if (other) throw unsupported(other);
  if (start.startsWith('OggS')) return (await import('./ogg/read-ogg.ts')).readOgg(bytes, warn);
  if (findFrame(bytes, 0, MP3_SEARCH_BYTES)) return (await import('./mp3/read-mp3.ts')).readMp3(bytes, warn);
  throw unsupported('a file of an unknown kind');
}

function silenceNonFinite({ channels }: Recording, warn: Warn): void {
  let count = 0;
  for (const samples of channels) {
    for (let index = 0; index < samples.length; index++) {
      if (Number.isFinite(samples[index])) continue;
      samples[index] = 0;
      count++;
    }
  }
  if (count > 0) warn(`samples that are NaN or infinite (${count}) were set to 0. Export the sound again.`);
}

async function decodeAnyhow(bytes: ByteSource, warn: Warn, decodeOther?: OtherDecoder): Promise<Recording> {
  try {
    // Only the WAV reader can work without the whole file in memory.
    return await (isWav(bytes) ? readWav(bytes, warn) : decode(skipTags(bytes.subarray()), warn));
  } catch (error) {
    const { name, otherKind } = error as SoundError;
    // WebAssembly's name for a trap.
    if (name === 'RuntimeError') throw damaged('its decoder stopped');
    if (!decodeOther || otherKind === undefined || !mayHoldSound(otherKind)) throw error;
    const recording = await decodeOther(bytes.subarray(), warn).catch((failure: unknown) => {
      throw new SoundError(`this is ${otherKind}: ${(failure as Error).message}`);
    });
    if (!recording) throw error;
    checkLayout(recording.sampleRate, recording.channels.length);
    checkLength(recording.channels[0]!.length, recording.channels.length);
    return recording;
  }
}

/** Decodes a sound file, known by its content. */
export async function readSound(
  bytes: ByteSource,
  warn: Warn,
  decodeOther?: OtherDecoder,
): Promise<Recording> {
  if (bytes.length === 0) throw new SoundError('the sound file is empty. Copy or export it again.');
  if (bytes.length > MAX_SOUND_FILE_BYTES) {
    throw new SoundError('the sound file passes the limit of 2 GB. Use a shorter part of it.');
  }
  const recording = await decodeAnyhow(bytes, warn, decodeOther);
  if (recording.channels[0]!.length === 0) {
    throw new SoundError('the sound file holds no samples. Copy or export it again.');
  }
  silenceNonFinite(recording, warn);
  return recording;
}
