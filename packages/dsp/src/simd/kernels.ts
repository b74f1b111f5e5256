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
  const binary = new Uint8Array(KERNELS_HEX.length / 2);
  for (let index = 0; index < binary.length; index++) {
    const high = KERNELS_HEX.charCodeAt(2 * index);
    const low = KERNELS_HEX.charCodeAt(2 * index + 1);
    // The codes of 0 to 9 start at 48, and those of a to f at 97.
    binary[index] = 16 * (high - (high < 97 ? 48 : 87)) + low - (low < 97 ? 48 : 87);
  }
  return new WebAssembly.Module(binary);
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
