// @ts-expect-error The package's types leave this export out.
import { WASMAudioDecoderCommon as Loader } from '@wasm-audio-decoders/common';
// @ts-expect-error The build's alias for libvorbis alone, which has no types.
import Binary from 'libvorbis-wasm';

interface Instance {
  readonly wasm: {
    readonly HEAP: ArrayBuffer;
    create_decoder(...pointers: number[]): number;
    send_setup(decoder: number, isFirst: boolean): void;
    init_dsp(decoder: number): void;
    decode_packets(decoder: number): void;
  };
  allocateTypedArray<T>(length: number, type: new (length: number) => T): { ptr: number; buf: T };
}

export interface VorbisDecoder {
  /** Takes the identification header, then the setup header, and says whether this one was valid. */
  sendHeader(packet: Uint8Array): boolean;
  /** Gives a block for each channel, valid until the next call, or undefined for a bad packet. */
  decode(packet: Uint8Array): Float32Array[] | undefined;
}

export const MAX_PACKET_BYTES = 128 * 1024;
const MAX_ERRORS = 256;
const [INPUT_LENGTH, OUTPUT, CHANNELS, RATE, FRAMES, ERROR_COUNT, ERRORS] = [0, 1, 2, 3, 4, 5, 6];

export async function createVorbisDecoder(): Promise<VorbisDecoder> {
  const loader = new (Loader as new () => { instantiate(binary: unknown): Promise<Instance> })();
  const instance = await loader.instantiate(Binary);
  const { wasm } = instance;
  const input = instance.allocateTypedArray(MAX_PACKET_BYTES, Uint8Array);
  const { ptr, buf: cells } = instance.allocateTypedArray(ERRORS + MAX_ERRORS, Uint32Array);
  cells.fill(0);
  const pointers = [INPUT_LENGTH, OUTPUT, CHANNELS, RATE, FRAMES, ERRORS, ERROR_COUNT].map(
    (cell) => ptr + cell * 4,
  );
  const decoder = wasm.create_decoder(input.ptr, ...pointers, MAX_ERRORS);
  let headers = 0;

  const load = (packet: Uint8Array): void => {
    input.buf.set(packet);
    cells[INPUT_LENGTH] = packet.length;
    cells[ERROR_COUNT] = 0;
  };
  return {
    sendHeader(packet): boolean {
      load(packet);
      wasm.send_setup(decoder, headers++ === 0);
      if (headers === 2 && cells[ERROR_COUNT] === 0) wasm.init_dsp(decoder);
      return cells[ERROR_COUNT] === 0;
    },
    decode(packet): Float32Array[] | undefined {
      load(packet);
      wasm.decode_packets(decoder);
      if (cells[ERROR_COUNT] !== 0) return undefined;
      const frames = cells[FRAMES]!;
      const starts = new Uint32Array(wasm.HEAP, cells[OUTPUT], cells[CHANNELS]);
      return Array.from(starts, (start) => new Float32Array(wasm.HEAP, frames > 0 ? start : 0, frames));
    },
  };
}
