import { KERNEL_BLOCK, type Kernels } from './kernels.ts';
import type { Control, Incoming } from './slots.ts';

/** A channel's samples are followed by the lowest and the highest of them, or NaN, and by padding. */
const CHANNEL_FLOATS = KERNEL_BLOCK + 4;
const MOST_CHANNELS = 64;
const LEVEL = 0;
const COUNT = 1;

interface Functions {
  createBus(): number;
  busChannels(bus: number): number;
  scaleBus(output: number, input: number, factor: number, offset: number): void;
  foldBus(output: number, input: number): void;
}

/** A block that takes all its channels at once, as a `Bus` lays them out. */
export interface PackedOutgoing {
  readonly channels: readonly Float32Array[];
  unpack(packed: Float32Array): void;
}

/** Room for all the channels of a signal or a control in the kernels' memory. They cross in one copy. */
export class Bus {
  /** @internal */
  readonly address: number;
  readonly #kernel: Functions;
  #header = new Float64Array(0);
  #floats = new Float32Array(0);
  /** The starts of `#floats`, by their number of channels. */
  #starts: Float32Array[] = [];

  constructor(private readonly kernels: Kernels) {
    this.#kernel = kernels.functions<Functions>();
    this.address = this.#kernel.createBus() >>> 0;
  }

  load({ channels, packed }: Incoming): this {
    this.#declare(NaN, channels.length);
    if (packed) this.#floats.set(packed);
    else
      for (let channel = 0; channel < channels.length; channel++)
        this.#loadChannel(channels[channel], channel);
    return this;
  }

  loadControl(control: Control): this {
    const { linkedBlock, channelCount } = control;
    if (linkedBlock) return this.load(linkedBlock);
    if (channelCount === 1 && control.isSteady(0)) return this.fill(control.view(0)[0]);
    this.#declare(NaN, channelCount);
    for (let channel = 0; channel < channelCount; channel++)
      this.#loadChannel(control.view(channel), channel);
    return this;
  }

  /** Becomes a control of one value, which keeps its 64 bits. */
  fill(level: number): this {
    this.#declare(level, 1);
    return this;
  }

  /** Gets ready to be written by a kernel, for this block. */
  openFor({ channels }: PackedOutgoing): this {
    this.#declare(NaN, channels.length);
    return this;
  }

  /** Becomes `input × factor + offset`. */
  setScaled(input: Bus, factor: Bus, offset: Bus): this {
    this.#kernel.scaleBus(this.address, input.address, factor.address, offset.address);
    return this;
  }

  /** Becomes the sum of the input's channels. */
  setFolded(input: Bus): this {
    this.#kernel.foldBus(this.address, input.address);
    return this;
  }

  send(block: PackedOutgoing): void {
    if (this.#header.length === 0) this.#renewViews();
    const count = block.channels.length;
    block.unpack((this.#starts[count] ??= this.#floats.subarray(0, count * CHANNEL_FLOATS)));
  }

  #declare(level: number, count: number): void {
    if (this.#header.length === 0) this.#renewViews();
    this.#header[LEVEL] = level;
    this.#header[COUNT] = count;
  }

  #loadChannel(samples: Float32Array | Float64Array, channel: number): void {
    this.#floats.set(samples, channel * CHANNEL_FLOATS);
    this.#floats[channel * CHANNEL_FLOATS + KERNEL_BLOCK] = NaN;
  }

  #renewViews(): void {
    const { memory } = this.kernels;
    this.#header = new Float64Array(memory, this.address, 2);
    this.#floats = new Float32Array(
      memory,
      this.#kernel.busChannels(this.address) >>> 0,
      MOST_CHANNELS * CHANNEL_FLOATS,
    );
    this.#starts = [];
  }
}
