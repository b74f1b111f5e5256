import { KERNELS_HEX } from './binary.generated.ts';

/** Frames that every kernel computes at a time. */
export const KERNEL_BLOCK = 128;

// The packages are checked without the DOM's types, where these are declared.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: { memory: { buffer: ArrayBuffer } } };
};

/** Compiled code has no state, so every instance shares it, and the optimiser's work on it. */
let compiled: object | undefined;

function compile(): object {
  const length = KERNELS_HEX.length / 2;
  const words = new DataView(new ArrayBuffer(length + 3));
  for (let at = 0; at < length; at += 4)
    words.setUint32(at, parseInt(KERNELS_HEX.slice(2 * at, 2 * at + 8).padEnd(8, '0'), 16));
  return new WebAssembly.Module(new Uint8Array(words.buffer, 0, length));
}

/** One instance of the SIMD kernels, with its own memory. A node asks for that of its run in `services`. */
export class Kernels {
  static readonly fallback = (): Kernels => new Kernels();

  readonly #exports = new WebAssembly.Instance((compiled ??= compile())).exports;

  /** @internal Growing the memory replaces this, and empties every view of the old one. */
  get memory(): ArrayBuffer {
    return this.#exports.memory.buffer;
  }

  /** @internal The kernels' functions, as the wrapper of one source file declares them. */
  functions<Functions>(): Functions {
    return this.#exports as Functions;
  }
}

/** Samples in the kernels' memory, one block of them unless a length is given. They stay readable when the memory grows. */
export class KernelBlock {
  #view = new Float32Array(0);

  constructor(
    private readonly kernels: Kernels,
    private readonly address: number,
    private readonly length = KERNEL_BLOCK,
  ) {}

  get samples(): Float32Array {
    if (this.#view.length === 0)
      this.#view = new Float32Array(this.kernels.memory, this.address >>> 0, this.length);
    return this.#view;
  }
}
