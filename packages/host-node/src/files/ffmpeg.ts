import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { mkdtemp, open, rm, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import type { OtherDecoder, Recording } from '@grainloom/formats';
import { readFloatStream } from '@grainloom/formats/internal';
import { withoutMp4Padding } from './mp4-padding.ts';
import { codeOf } from './system-errors.ts';

/** Containers that hold their own sound. A playlist could name other files, or addresses. */
const DEMUXERS =
  'aac,ac3,aiff,amr,ape,asf,au,avi,caf,eac3,flac,flv,matroska,mov,mp3,mpeg,mpegts,ogg,w64,wav,wv';
/** With no extension, so that the kind is judged by content alone. */
const COPY = 'sound';
/** Except on Windows, the copy loses its name at once, so that it goes with the process, however that ends. */
const KEEPS_NAME = process.platform === 'win32';
const INPUT = `file:${KEEPS_NAME ? COPY : '/dev/stdin'}`;
const ARGUMENTS = [
  ['-nostdin', '-loglevel', 'error'],
  ['-protocol_whitelist', 'file', '-format_whitelist', DEMUXERS, '-i', INPUT],
  ['-map', '0:a:0', '-codec:a', 'pcm_f32be', '-f', 'au', 'pipe:1'],
].flat();
const LARGEST_WRITE_BYTES = 2 ** 30;
const KEPT_LOG_CHARACTERS = 2000;
const INSTALL =
  'Install ffmpeg, which Grainloom then uses to read it, or convert it to WAV, FLAC, Opus or MP3.';

/** ffmpeg's first complaint, without the part of it that names its own workings. */
function reasonIn(log: string): string {
  if (log.includes('matches no streams')) return 'it holds no sound. Choose another file.';
  const line = log
    .trim()
    .split('\n')[0]
    .replace(/^(\[.*?\] )+/, '')
    .replace(`${INPUT}: `, '')
    .replaceAll(/\p{Cc}/gu, '')
    .slice(0, 200);
  return `ffmpeg cannot read it (${line || 'it stopped'}). Copy or export it again, as WAV if you can.`;
}

async function decodeCopy(
  copy: FileHandle,
  folder: string,
  warn: (message: string) => void,
): Promise<Recording> {
  // Windows looks for a program in the current folder first, so that is not the user's.
  const child = spawn('ffmpeg', ARGUMENTS, {
    cwd: KEEPS_NAME ? folder : undefined,
    stdio: [copy.fd, 'pipe', 'pipe'],
    windowsHide: true,
  }) as ChildProcessByStdio<null, Readable, Readable>;
  let [log, failure]: [string, unknown] = ['', undefined];
  child.stderr.on('data', (text: Buffer) => (log = (log + text.toString()).slice(0, KEPT_LOG_CHARACTERS)));
  child.on('error', (error) => (failure = error));
  const closed = new Promise((resolve) => child.on('close', resolve));
  try {
    const recording = await readFloatStream(child.stdout);
    const status = await closed;
    if (codeOf(failure) === 'ENOENT')
      throw new Error(`Grainloom cannot read it as sound by itself. ${INSTALL}`);
    if (status !== 0 || !recording) throw new Error(reasonIn(log), { cause: failure });
    if (log !== '') warn('parts of the sound file are damaged or cut off. Copy or export it again.');
    return recording;
  } finally {
    child.kill('SIGKILL');
    await closed;
  }
}

/** Has the system's ffmpeg read a copy of the bytes, since an MP4 cannot be read from a pipe. */
export const decodeWithFfmpeg: OtherDecoder = async (bytes, warn) => {
  const folder = await mkdtemp(join(tmpdir(), 'grainloom-'));
  const removeFolder = (): Promise<void> => rm(folder, { recursive: true, force: true });
  let copy: FileHandle | undefined;
  try {
    copy = await open(join(folder, COPY), 'w+');
    if (!KEEPS_NAME) await removeFolder();
    // Writing at a stated position leaves the offset at 0, and on macOS ffmpeg starts reading from there.
    for (let done = 0; done < bytes.length;)
      done += (await copy.write(bytes, done, Math.min(bytes.length - done, LARGEST_WRITE_BYTES), done))
        .bytesWritten;
    return withoutMp4Padding(bytes, await decodeCopy(copy, folder, warn));
  } finally {
    await copy?.close();
    await removeFolder();
  }
};
