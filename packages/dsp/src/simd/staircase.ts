import { exp2 } from '@grainloom/maths';
import { KERNEL_BLOCK, KernelBlock, type Kernels } from './kernels.ts';
import { stepResiduals } from './smooth-step.ts';

interface StairsFunctions {
  stairsResiduals(): number;
  stairsFrequencies(): number;
  stairsSound(): number;
  createStairLevels(order: number): number;
  freeStairLevels(levels: number): void;
  createStairs(order: number, sampleRate: number): number;
  freeStairs(stairs: number): void;
  tuneStairs(stairs: number, drive: number, divide: number): void;
  prerollStairs(stairs: number, levels: number, frequency: number): void;
  renderRawStairs(stairs: number, levels: number): void;
  renderSmoothStairs(stairs: number, levels: number, isSteady: number): void;
  createTone(stairs: number): number;
  freeTone(tone: number): void;
  disturbTone(tone: number, levels: number): void;
  renderTone(tone: number, levels: number, frequency: number): void;
}

interface Channel {
  readonly stairs: number;
  readonly tone: number;
  drive: number;
  divide: number;
  hasStarted: boolean;
}

export interface StaircaseSetup {
  /** The number of segments: a power of two. */
  readonly order: number;
  readonly channelCount: number;
  readonly sampleRate: number;
  readonly bandLimit: boolean;
}

/** Sounds one staircase at a frequency for each channel, on the SIMD kernel. Its twin is in staircase-twin.ts. */
export class Staircase {
  readonly #kernel: StairsFunctions;
  readonly #channels: readonly Channel[];
  readonly #levelsAddress: number;
  readonly #sound: KernelBlock;
  #levels = new Float64Array(0);
  #frequencies = new Float64Array(0);

  constructor(
    private readonly kernels: Kernels,
    private readonly setup: StaircaseSetup,
  ) {
    const { order, channelCount, sampleRate } = setup;
    this.#kernel = kernels.functions<StairsFunctions>();
    this.#channels = Array.from({ length: channelCount }, () => {
      const stairs = this.#kernel.createStairs(order, sampleRate);
      return { stairs, tone: this.#kernel.createTone(stairs), drive: 0, divide: 0, hasStarted: false };
    });
    this.#levelsAddress = this.#kernel.createStairLevels(order);
    this.#sound = new KernelBlock(kernels, this.#kernel.stairsSound());
    new Float32Array(kernels.memory, this.#kernel.stairsResiduals()).set(stepResiduals());
  }

  /** Over the next block, moves `share` of the way to `target`. Before the block after, glide again or hold. */
  glide(target: ArrayLike<number>, share: number): void {
    this.hold();
    for (const { tone } of this.#channels) this.#kernel.disturbTone(tone, this.#levelsAddress);
    const { order } = this.setup;
    const levels = this.#levels;
    const ends = 2 * order;
    for (let segment = 0; segment < order; segment++) {
      levels[ends + order + segment] = (1 - share) * levels[order + segment] + share * target[segment];
    }
    let needed = 1;
    for (let at = order - 1; at > 0; at--) {
      const left = levels[ends + 2 * at];
      const right = levels[ends + 2 * at + 1];
      levels[ends + at] = (left + right) / 2;
      if (needed === 1 && left !== right) needed = exp2(32 - Math.clz32(at));
    }
    levels[ends] = needed;
  }

  /** Stays where the last glide ended. */
  hold(): void {
    this.#renewViews();
    this.#levels.copyWithin(0, 2 * this.setup.order);
  }

  /** Steps at every `divide`-th sign change of Wal(`drive`), where `drive` is from 1 to the order less 1. */
  tune(channel: number, drive: number, divide: number): void {
    const state = this.#channels[channel];
    if (drive === state.drive && divide === state.divide) return;
    state.drive = drive;
    state.divide = divide;
    this.#kernel.disturbTone(state.tone, this.#levelsAddress);
    this.#kernel.tuneStairs(state.stairs, drive, divide);
  }

  /** The next block of a tuned channel, from a frequency for each frame. The result is reused. */
  render(channel: number, frequencies: Float32Array | Float64Array, isSteady: boolean): Float32Array {
    const state = this.#channels[channel];
    const kernel = this.#kernel;
    const levels = this.#levelsAddress;
    const { bandLimit } = this.setup;
    if (bandLimit && !state.hasStarted) kernel.prerollStairs(state.stairs, levels, frequencies[0]);
    state.hasStarted = true;
    if (bandLimit && isSteady) kernel.renderTone(state.tone, levels, frequencies[0]);
    else {
      kernel.disturbTone(state.tone, levels);
      this.#renewViews();
      this.#frequencies.set(frequencies);
      if (bandLimit) kernel.renderSmoothStairs(state.stairs, levels, 0);
      else kernel.renderRawStairs(state.stairs, levels);
    }
    return this.#sound.samples;
  }

  free(): void {
    for (const { stairs, tone } of this.#channels) {
      this.#kernel.freeTone(tone);
      this.#kernel.freeStairs(stairs);
    }
    this.#kernel.freeStairLevels(this.#levelsAddress);
  }

  #renewViews(): void {
    if (this.#levels.length > 0) return;
    const { memory } = this.kernels;
    this.#levels = new Float64Array(memory, this.#levelsAddress >>> 0, 4 * this.setup.order);
    this.#frequencies = new Float64Array(memory, this.#kernel.stairsFrequencies(), KERNEL_BLOCK);
  }
}
