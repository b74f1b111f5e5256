import { exp2, log2 } from '@grainloom/maths';
import { KERNEL_BLOCK, type Kernels } from '../simd/kernels.ts';
import { KernelNumbers, type ControlSlot, type SignalSlot } from '../simd/slots.ts';

/** How much further back than the delay the interpolation reads. */
const EXTRA_TAPS = 2;
/** The samples that the kernel repeats after the end of a ring. */
const OVERHANG = 4;

interface Functions {
  findDelays(delays: number, times: number, sampleRate: number, lag: number): number;
  delaySignal(signal: number, delays: number, ring: number, length: number, position: number): void;
}

const lengthFor = (delay: number): number => exp2(Math.ceil(log2(delay + EXTRA_TAPS + KERNEL_BLOCK)));

/** A delay in frames, with cubic interpolation between them. It takes only the memory that `reserve` asks for. */
export class DelayLine {
  readonly #kernel: Functions;
  #ring: KernelNumbers;
  #length = 0;
  #position = 0;

  /** How many frames after a sample its last trace leaves. */
  static reachOf(delay: number): number {
    return Number.isInteger(delay) ? delay : Math.floor(delay) + EXTRA_TAPS;
  }

  /** The memory that `reserve` takes for this delay. */
  static bytesFor(delay: number): number {
    return Float32Array.BYTES_PER_ELEMENT * lengthFor(delay);
  }

  constructor(private readonly kernels: Kernels) {
    this.#kernel = kernels.functions<Functions>();
    this.#ring = new KernelNumbers(kernels, OVERHANG / 2);
  }

  /** Turns `times` in seconds into `delays` in frames, less `lag` but not below 0. Returns the longest. */
  findDelays(delays: ControlSlot, times: ControlSlot, sampleRate: number, lag: number): number {
    delays.write();
    return this.#kernel.findDelays(delays.address, times.address, sampleRate, lag);
  }

  /** Makes room for delays up to this long, and keeps what it holds. */
  reserve(delay: number): void {
    if (delay + EXTRA_TAPS + KERNEL_BLOCK <= this.#length) return;
    const length = lengthFor(delay);
    const ring = new KernelNumbers(this.kernels, (length + OVERHANG) / 2);
    const old = new Float32Array(this.kernels.memory, this.#ring.address, this.#length);
    const samples = new Float32Array(this.kernels.memory, ring.address, length);
    samples.set(old.subarray(this.#position));
    samples.set(old.subarray(0, this.#position), old.length - this.#position);
    this.#ring.free();
    this.#ring = ring;
    this.#position = this.#length;
    this.#length = length;
  }

  /** Works in place. The delays are from 0 up to what was reserved. */
  process(signal: SignalSlot, delays: ControlSlot): void {
    this.#kernel.delaySignal(
      signal.address,
      delays.address,
      this.#ring.address,
      this.#length,
      this.#position,
    );
    this.#position = (this.#position + KERNEL_BLOCK) & (this.#length - 1);
  }

  free(): void {
    this.#ring.free();
  }
}
