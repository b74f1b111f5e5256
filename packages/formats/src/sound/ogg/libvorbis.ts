// @ts-expect-error The build's alias for libvorbis alone, which has no types.
import Binary from 'libvorbis-wasm';
import { damaged } from '../recording.ts';
import { MAX_PACKET_BYTES, type DecodePacket } from './codecs.ts';
import { instantiate } from './wasm-instance.ts';

interface Exports {
  create_decoder(...pointers: number[]): number;
  send_setup(decoder: number, isFirst: boolean): void;
  init_dsp(decoder: number): void;
  decode_packets(decoder: number): void;
}

const MAX_ERRORS = 256;
const [INPUT_LENGTH, OUTPUT, CHANNELS, RATE, FRAMES, ERROR_COUNT, ERRORS] = [0, 1, 2, 3, 4, 5, 6];

/** The second header holds only comments. */
export async function createVorbisDecoder([identity, , setup]: readonly Uint8Array[]): Promise<DecodePacket> {
  const instance = await instantiate<Exports>(Binary);
  const { wasm } = instance;
  const input = instance.allocateTypedArray(MAX_PACKET_BYTES, Uint8Array);
  const { ptr, buf: cells } = instance.allocateTypedArray(ERRORS + MAX_ERRORS, Uint32Array);
  cells.fill(0);
  const pointers = [INPUT_LENGTH, OUTPUT, CHANNELS, RATE, FRAMES, ERRORS, ERROR_COUNT].map(
    (cell) => ptr + cell * 4,
  );
  const decoder = wasm.create_decoder(input.ptr, ...pointers, MAX_ERRORS);

  const load = (packet: Uint8Array): void => {
    input.buf.set(packet);
    cells[INPUT_LENGTH] = packet.length;
    cells[ERROR_COUNT] = 0;
  };
  for (const header of [identity!, setup!]) {
    load(header);
    wasm.send_setup(decoder, header === identity);
    if (cells[ERROR_COUNT] !== 0) throw damaged('its Vorbis headers are not valid');
  }
  wasm.init_dsp(decoder);
  return (packet) => {
    load(packet);
    wasm.decode_packets(decoder);
    if (cells[ERROR_COUNT] !== 0) return undefined;
    const frames = cells[FRAMES]!;
    const starts = new Uint32Array(wasm.HEAP, cells[OUTPUT], cells[CHANNELS]);
    return Array.from(starts, (start) => new Float32Array(wasm.HEAP, frames > 0 ? start : 0, frames));
  };
}
