import { textAt, viewOf } from '../bytes.ts';
import { walkChunks } from '../sound/chunks.ts';
import type { Warn } from '../sound/recording.ts';
import { brokenMidi, checkEventCount, readTrack, type TrackChunk, type TrackEvent } from './track-events.ts';

const CHUNK_HEADER = 8;
const HEADER_FIELDS = 6;
/** All that a header can count. */
const MAX_TRACKS = 65_535;
const END_MARK = '\xff\x2f\0';

export interface MidiTracks {
  readonly format: number;
  readonly tracks: readonly (readonly TrackEvent[])[];
  /** The length of a tick, given the tempo in microseconds a beat. */
  readonly secondsPerTick: (tempo: number) => number;
}

/** An .rmi file holds a standard one in a RIFF wrapper, whose other chunks may give it instruments. */
function unwrap(bytes: Uint8Array, warn: Warn): { start: number; end: number } {
  if (textAt(bytes, 0) !== 'RIFF' || textAt(bytes, 8) !== 'RMID') return { start: 0, end: bytes.length };
  const chunks = [...walkChunks(bytes, true)];
  const data = chunks.find(({ name }) => name === 'data');
  if (data && data !== chunks[0])
    warn(`byte 12: what the RMID file holds before its "data" chunk is not used.`);
  const { start = 20, size = 0 } = data ?? {};
  return { start, end: data && data !== chunks.at(-1) && size > 0 ? start + size : bytes.length };
}

function checkHeader(bytes: Uint8Array, start: number): void {
  if (textAt(bytes, start) !== 'MThd') {
    throw new Error(
      `byte ${start}: "MThd" is missing, so this is not a MIDI file. Export a Standard MIDI File.`,
    );
  }
  if (
    bytes.length < start + CHUNK_HEADER + HEADER_FIELDS ||
    viewOf(bytes).getUint32(start + 4) < HEADER_FIELDS
  ) {
    throw brokenMidi(`byte ${start + 4}`, 'the header is cut short');
  }
}

function findText(bytes: Uint8Array, text: string, from: number): number {
  let offset = bytes.indexOf(text.charCodeAt(0), from);
  while (offset >= 0 && textAt(bytes, offset, text.length) !== text) {
    offset = bytes.indexOf(text.charCodeAt(0), offset + 1);
  }
  return offset;
}

/** Where a track really ends, since some programs write a wrong length. Throws if some of its music is cut off. */
function endOfTrack(bytes: Uint8Array, { index, start, end }: TrackChunk, warn: Warn): number {
  const endsWithMark = (place: number): boolean => textAt(bytes, place - END_MARK.length, 3) === END_MARK;
  if (endsWithMark(end) && findText(bytes.subarray(0, end), `${END_MARK}MTrk`, start) < 0) return end;
  const next = findText(bytes, `${END_MARK}MTrk`, start);
  const found = next < 0 ? bytes.length : next + END_MARK.length;
  if (endsWithMark(found)) {
    const lengths = `${end - start} bytes, but it has ${found - start}`;
    warn(
      `track ${index}, byte ${start - 4}: the track's length is given as ${lengths}. All of it is played.`,
    );
    return found;
  }
  if (end - bytes.length <= END_MARK.length + 1) return Math.min(end, bytes.length);
  throw brokenMidi(
    `track ${index}, byte ${bytes.length}`,
    `the file is cut off ${end - bytes.length} bytes before the track's end`,
  );
}

function findTracks(bytes: Uint8Array, header: number, declared: number, warn: Warn): TrackChunk[] {
  const view = viewOf(bytes);
  const chunks: TrackChunk[] = [];
  let position = header;
  while (position + CHUNK_HEADER <= bytes.length) {
    const start = position + CHUNK_HEADER;
    let end = start + view.getUint32(position + 4);
    if (textAt(bytes, position) === 'MTrk') {
      const index = chunks.length;
      if (textAt(bytes, end) !== 'MTrk') end = endOfTrack(bytes, { index, start, end }, warn);
      chunks.push({ index, start, end });
    } else if (end > bytes.length) break;
    if (chunks.length > MAX_TRACKS)
      throw brokenMidi(`byte ${position}`, `the file is past the limit of ${MAX_TRACKS} tracks`);
    position = end;
  }
  if (chunks.length < declared) {
    throw brokenMidi(
      `track ${chunks.length}, byte ${position}`,
      `the track is missing, and the header promises ${declared} in all`,
    );
  }
  return chunks;
}

function tickLength(division: number, position: number): MidiTracks['secondsPerTick'] {
  if (division > 0 && division < 0x8000) return (tempo) => tempo / 1e6 / division;
  const frames = 0x100 - (division >> 8);
  const ticksPerFrame = division & 0xff;
  if (![24, 25, 29, 30].includes(frames) || ticksPerFrame === 0) {
    throw brokenMidi(`byte ${position}`, 'the header gives no valid length for a tick');
  }
  const frameRate = frames === 29 ? 30_000 / 1001 : frames;
  return () => 1 / (frameRate * ticksPerFrame);
}

export function readTracks(whole: Uint8Array, warn: Warn): MidiTracks {
  const { start: header, end } = unwrap(whole, warn);
  const bytes = whole.subarray(0, end);
  checkHeader(bytes, header);
  const fields = header + CHUNK_HEADER;
  const [format, declared, division] = [0, 2, 4].map((offset) => viewOf(bytes).getUint16(fields + offset));
  if (format > 2) throw brokenMidi(`byte ${fields}`, `the format is ${format}, and only 0, 1 and 2 exist`);
  const secondsPerTick = tickLength(division, fields + 4);
  const chunks = findTracks(bytes, header, declared, warn);
  if (chunks.length > declared)
    warn(`the header counts ${declared} of ${chunks.length} tracks. All are read.`);
  checkEventCount(bytes, chunks);
  return { format, secondsPerTick, tracks: chunks.map((chunk) => readTrack(bytes, chunk, warn)) };
}
