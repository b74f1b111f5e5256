import { pow } from '@grainloom/maths';
// @ts-expect-error The build's alias for libopus alone, which has no types.
import Binary from 'libopus-wasm';
import { viewOf } from '../../bytes.ts';
import { damaged } from '../recording.ts';
import { MAX_PACKET_BYTES, OPUS_RATE, type DecodePacket } from './codecs.ts';
import { instantiate } from './wasm-instance.ts';

interface Exports {
  /** Takes the rate, channels, streams, stereo streams, their mapping, frames to skip and whether to mix down. */
  opus_frame_decoder_create(...settings: number[]): number;
  opus_frame_decode_float_deinterleaved(
    decoder: number,
    input: number,
    bytes: number,
    output: number,
  ): number;
}

/** 120 ms. */
const LONGEST_PACKET = 5760;
const SILENT_CHANNEL = 255;

/** The counts of streams and of stereo streams, and then the source of each channel (RFC 7845, section 5.1.1). */
function mappingOf(head: Uint8Array, channelCount: number): number[] {
  const isPlain = head[18] === 0 && channelCount <= 2;
  const mapping = isPlain ? [1, channelCount - 1, 0, 1] : [...head.subarray(19, 21 + channelCount)];
  const [streams = 0, coupled = 0, ...sources] = mapping;
  const fits = sources
    .slice(0, channelCount)
    .filter((source) => source < streams + coupled || source === SILENT_CHANNEL);
  if (streams < 1 || coupled > streams || streams + coupled > 255 || fits.length < channelCount) {
    throw damaged('its Opus header is not valid');
  }
  return [streams, coupled, ...fits];
}

export async function createOpusDecoder([head]: readonly Uint8Array[]): Promise<DecodePacket> {
  const channelCount = head![9]!;
  const [streams, coupled, ...sources] = mappingOf(head!, channelCount);
  const gain = pow(10, viewOf(head!).getInt16(16, true) / (20 * 256));
  const instance = await instantiate<Exports>(Binary);
  const input = instance.allocateTypedArray(MAX_PACKET_BYTES, Uint8Array);
  const output = instance.allocateTypedArray(channelCount * LONGEST_PACKET, Float32Array);
  const mapping = instance.allocateTypedArray(channelCount, Uint8Array);
  mapping.buf.set(sources);
  const { wasm } = instance;
  const decoder = wasm.opus_frame_decoder_create(
    OPUS_RATE,
    channelCount,
    streams!,
    coupled!,
    mapping.ptr,
    0,
    0,
  );
  return (packet) => {
    input.buf.set(packet);
    const frames = wasm.opus_frame_decode_float_deinterleaved(decoder, input.ptr, packet.length, output.ptr);
    if (frames < 0) return undefined;
    if (gain !== 1) for (let index = 0; index < frames * channelCount; index++) output.buf[index]! *= gain;
    return sources.map((_, channel) => output.buf.subarray(channel * frames, (channel + 1) * frames));
  };
}
