import { KERNEL_BLOCK, type Kernels } from './kernels.ts';

interface SlotFunctions {
  reserveMemory(bytes: number): number;
  freeMemory(address: number): void;
  fillControl(control: number, value: number): void;
  widenSignal(control: number, signal: number): void;
  scaleControl(signal: number, control: number, factors: number, offsets: number): void;
  scaleSignal(to: number, signal: number, factors: number, offsets: number): void;
  mixSignal(sum: number, signal: number, factors: number, share: number): void;
  raiseToMagnitudes(peaks: number, signal: number): void;
  drawCubic(signal: number, start: number, end: number, a: number, b: number, c: number, d: number): void;
  drawDecay(signal: number, start: number, end: number, ...curve: number[]): number;
  drawRamp(signal: number, start: number, end: number, ...line: number[]): void;
  measureSignal(signal: number): void;
}

/** A block that a node is given. It may also have all its channels in one array, as a `Bus` lays them out. */
export interface Incoming {
  readonly channels: readonly Float32Array[];
  readonly packed?: Float32Array | undefined;
}

/** A parameter over one block, as the runtime gives it. */
export interface Control {
  readonly channelCount: number;
  readonly linkedBlock: Incoming | undefined;
  isSteady(channel: number): boolean;
  view(channel: number): Float32Array | Float64Array;
}

/** A block that a node sends, and that can carry what is known of its channels. */
export interface Outgoing {
  readonly channels: readonly Float32Array[];
  hold(channel: number, value: number): void;
  write(channel: number, low?: number, high?: number): Float32Array;
}

interface BlockClock {
  readonly frame: number;
  readonly sampleRate: number;
}

/** `target + span × (share − floor)`, where the share is multiplied by `ratio` before each frame. */
export interface Decay {
  target: number;
  span: number;
  share: number;
  ratio: number;
  floor: number;
}

/** Zeroed numbers in the kernels' memory. */
export class KernelNumbers {
  /** @internal */
  readonly address: number;
  #view = new Float64Array(0);

  constructor(
    private readonly kernels: Kernels,
    private readonly count: number,
  ) {
    this.address = kernels.functions<SlotFunctions>().reserveMemory(8 * count) >>> 0;
  }

  /** Valid until the kernels' memory grows. */
  get values(): Float64Array {
    if (this.#view.length === 0) this.#view = new Float64Array(this.kernels.memory, this.address, this.count);
    return this.#view;
  }

  free(): void {
    this.kernels.functions<SlotFunctions>().freeMemory(this.address);
  }
}

/** Room for one channel of a signal in the kernels' memory, and the arithmetic on it. */
export class SignalSlot {
  /** @internal */
  readonly address: number;
  readonly #kernel: SlotFunctions;
  #samples = new Float32Array(0);
  #range = new Float32Array(0);

  constructor(private readonly kernels: Kernels) {
    this.#kernel = kernels.functions<SlotFunctions>();
    // The range follows the samples, and drawing may spill into it.
    this.address = this.#kernel.reserveMemory(4 * (KERNEL_BLOCK + 2)) >>> 0;
  }

  /** Valid until the kernels' memory grows. */
  get samples(): Float32Array {
    if (this.#samples.length === 0) this.#renewViews();
    return this.#samples;
  }

  load(samples: Float32Array): this {
    this.samples.set(samples);
    return this;
  }

  clear(): this {
    return this.drawLine(0, KERNEL_BLOCK, 0, 0);
  }

  /** Becomes `wave × factors + offsets`. */
  setScaled(wave: ControlSlot, factors: ControlSlot, offsets: ControlSlot): this {
    this.#kernel.scaleControl(this.address, wave.address, factors.address, offsets.address);
    return this;
  }

  scale(factors: ControlSlot, offsets: ControlSlot): this {
    this.#kernel.scaleSignal(this.address, this.address, factors.address, offsets.address);
    return this;
  }

  /** Adds `signal × factors × share`. */
  mix(signal: SignalSlot, factors: ControlSlot, share: number): void {
    this.#kernel.mixSignal(this.address, signal.address, factors.address, share);
  }

  /** Raises each sample to the magnitude of the other signal's. */
  raiseTo(signal: SignalSlot): void {
    this.#kernel.raiseToMagnitudes(this.address, signal.address);
  }

  /** A line in the frames since `start`, bent by their square and cube. Draw the parts of a block in order. */
  drawLine(start: number, end: number, first: number, slope: number, square = 0, cube = 0): this {
    this.#kernel.drawCubic(this.address, start, end, first, slope, square, cube);
    return this;
  }

  /** Part of the straight line that leaves `from` at `time`, and reaches `to` after `duration` seconds. */
  drawRamp(
    start: number,
    end: number,
    clock: BlockClock,
    time: number,
    duration: number,
    from: number,
    to: number,
  ): void {
    this.#kernel.drawRamp(this.address, start, end, clock.frame, clock.sampleRate, time, duration, from, to);
  }

  /** Moves the decay on. It never passes its target. */
  drawDecay(start: number, end: number, decay: Decay): void {
    const { target, span, share, ratio, floor } = decay;
    decay.share = this.#kernel.drawDecay(this.address, start, end, target, span, share, ratio, floor);
  }

  /** The lowest and the highest sample, until it is drawn in again. */
  measure(): Float32Array {
    this.#kernel.measureSignal(this.address);
    if (this.#range.length === 0) this.#renewViews();
    return this.#range;
  }

  /** Copies it into a channel of a block, along with its range. */
  send(block: Outgoing, channel: number): void {
    const range = this.measure();
    if (range[0] === range[1]) block.hold(channel, range[0]);
    else block.write(channel, range[0], range[1]).set(this.#samples);
  }

  #renewViews(): void {
    const { memory } = this.kernels;
    this.#samples = new Float32Array(memory, this.address, KERNEL_BLOCK);
    this.#range = new Float32Array(memory, this.address + 4 * KERNEL_BLOCK, 2);
  }
}

/** Room for one channel of a control in the kernels' memory. */
export class ControlSlot {
  /** @internal */
  readonly address: number;
  readonly #kernel: SlotFunctions;
  readonly #numbers: KernelNumbers;
  /** The value that fills it, or NaN. Voices that share a setting thus load it once. */
  #level = 0;

  constructor(
    kernels: Kernels,
    /** Where a link's samples wait to be widened. */
    private readonly staging: SignalSlot,
  ) {
    this.#kernel = kernels.functions<SlotFunctions>();
    this.#numbers = new KernelNumbers(kernels, KERNEL_BLOCK);
    this.address = this.#numbers.address;
  }

  fill(value: number): this {
    if (value !== this.#level) this.#kernel.fillControl(this.address, (this.#level = value));
    return this;
  }

  load(control: Control, channel: number): this {
    const samples = control.view(channel);
    if (control.isSteady(channel)) return this.fill(samples[0]);
    if (samples instanceof Float64Array) this.write().set(samples);
    else this.#kernel.widenSignal(this.address, this.staging.load(samples).address);
    this.#level = NaN;
    return this;
  }

  /** Call it before you or a kernel write the values. They are valid until the kernels' memory grows. */
  write(): Float64Array {
    this.#level = NaN;
    return this.#numbers.values;
  }
}
