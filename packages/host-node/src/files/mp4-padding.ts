import type { Recording } from '@grainloom/formats';

/** An encoder fills up its last packet, and that of HE-AAC has this many frames. */
const MOST_PADDING = 2048;

/** The content of the first box of a type, among boxes that lie end to end. */
function boxIn(bytes: Buffer, type: string): Buffer | undefined {
  for (let start = 0; start + 16 <= bytes.length;) {
    const isLong = bytes.readUInt32BE(start) === 1;
    const size = isLong ? Number(bytes.readBigUInt64BE(start + 8)) : bytes.readUInt32BE(start);
    if (size < 8) break;
    if (bytes.toString('latin1', start + 4, start + 8) === type)
      return bytes.subarray(start + (isLong ? 16 : 8), start + size);
    start += size;
  }
  return undefined;
}

/** Cuts what was decoded from an MP4 or M4A file to the length that its header states. Other files keep theirs. */
export function withoutMp4Padding(file: Uint8Array, recording: Recording): Recording {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const movie = boxIn(bytes, 'ftyp') && boxIn(bytes, 'moov');
  const header = movie && boxIn(movie, 'mvhd');
  if (!header || header.length < 32) return recording;
  const [ticksPerSecond, ticks] =
    header[0] === 1
      ? [header.readUInt32BE(20), Number(header.readBigUInt64BE(24))]
      : [header.readUInt32BE(12), header.readUInt32BE(16)];
  const framesPerTick = recording.sampleRate / ticksPerSecond;
  const frames = Math.round(ticks * framesPerTick);
  const excess = recording.channels[0]!.length - frames;
  // Up to a tick is only the header's rounding.
  if (!(frames > 0 && excess > framesPerTick && excess <= MOST_PADDING)) return recording;
  return { ...recording, channels: recording.channels.map((samples) => samples.subarray(0, frames)) };
}
