// @ts-expect-error The package's types leave this export out.
import { WASMAudioDecoderCommon as Loader } from '@wasm-audio-decoders/common';

interface Instance<Exports> {
  readonly wasm: Exports & { readonly HEAP: ArrayBuffer };
  allocateTypedArray<T>(length: number, type: new (length: number) => T): { ptr: number; buf: T };
}

/** Starts one of the decoders that the wasm-audio-decoders project has compiled. */
export function instantiate<Exports>(binary: unknown): Promise<Instance<Exports>> {
  return new (Loader as new () => { instantiate(binary: unknown): Promise<Instance<Exports>> })().instantiate(
    binary,
  );
}
