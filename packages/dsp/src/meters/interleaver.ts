import { KERNEL_BLOCK, Kernels } from '../simd/kernels.ts';
import { KernelNumbers, SignalSlot } from '../simd/slots.ts';

/** Large enough that writes are few, and small enough to stay in the processor's cache. */
const BATCH_SAMPLES = 2 ** 16;
const TOTALS = 4;

interface Functions {
  interleaveSignal(to: number, stride: number, signal: number, frames: number, totals: number): void;
}

export interface Levels {
  /** The largest magnitude, where full scale is 1. */
  readonly peak: number;
  /** How many samples are past full scale. */
  readonly clipped: number;
}

export interface ChannelTotals extends Levels {
  readonly sum: number;
  /** Roughly, the sum of the distances from each sample to the next. */
  readonly travel: number;
}

/** Gathers blocks of separate channels into batches of interleaved frames, and measures them on the way. */
export class Interleaver {
  /** Its own, since it outlives the run whose sound it takes. */
  readonly #kernels = new Kernels();
  readonly #slot = new SignalSlot(this.#kernels);
  readonly #totals: KernelNumbers;
  readonly #batch: Float32Array;
  #filled = 0;

  /** A batch is valid until `send` returns. */
  constructor(
    private readonly channelCount: number,
    private readonly send: (samples: Float32Array) => void,
  ) {
    const length = BATCH_SAMPLES + (KERNEL_BLOCK + 4) * channelCount;
    this.#totals = new KernelNumbers(this.#kernels, TOTALS * channelCount);
    const { address } = new KernelNumbers(this.#kernels, length / 2);
    this.#batch = new Float32Array(this.#kernels.memory, address, length);
  }

  get totals(): ChannelTotals[] {
    return Array.from({ length: this.channelCount }, (_, channel) => {
      const [peak, clipped, sum, travel] = this.#totals.values.subarray(TOTALS * channel);
      return { peak, clipped, sum, travel };
    });
  }

  get levels(): Levels {
    const { totals } = this;
    return {
      peak: Math.max(...totals.map(({ peak }) => peak)),
      clipped: totals.reduce((count, { clipped }) => count + clipped, 0),
    };
  }

  /** Takes the first frames of a block. */
  add(channels: readonly Float32Array[], frames: number): void {
    const { channelCount } = this;
    const kernel = this.#kernels.functions<Functions>();
    for (let channel = 0; channel < channelCount; channel++) {
      const slot = this.#slot.load(channels[channel]);
      if (frames < KERNEL_BLOCK) slot.samples.fill(0, frames);
      const to = this.#batch.byteOffset + 4 * (this.#filled + channel);
      kernel.interleaveSignal(
        to,
        4 * channelCount,
        slot.address,
        frames,
        this.#totals.address + 8 * TOTALS * channel,
      );
    }
    this.#filled += frames * channelCount;
    if (this.#filled >= BATCH_SAMPLES) this.flush();
  }

  /** Sends what is left. */
  flush(): void {
    const samples = this.#batch.subarray(0, this.#filled);
    this.#filled = 0;
    if (samples.length > 0) this.send(samples);
  }
}
