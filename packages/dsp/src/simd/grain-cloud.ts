import { Panner } from '../panning.ts';
import { SliceVoices } from '../recordings/slice-voices.ts';
import { WINDOW_NAMES, type WindowName } from '../windows.ts';
import { GrainSines, type CloudPartial } from './grain-sines.ts';
import { KernelBlock, type Kernels } from './kernels.ts';

/** From this many partials a channel, computing low grains at a lower rate repays the filter that raises it again. */
const DENSE_PARTIALS = 32;

export interface CloudSlice {
  readonly samples: Float32Array;
  readonly sampleRate: number;
  readonly start: number;
  readonly ratio: number;
}

export interface CloudGrain {
  readonly duration: number;
  readonly reversed: boolean;
  readonly gain: number;
  readonly pan: number;
  readonly partials: readonly CloudPartial[];
  /** Sounds in place of the partials, unless they are emphasised. */
  readonly slice?: CloudSlice | undefined;
  /** The slice's speed at the grain's end, over that at its start. */
  readonly sliceGlide?: number | undefined;
}

/** When and how a grain is played. */
export interface GrainPlacement {
  /** Its first frame, counted from the start of the next block and within it. */
  readonly offset: number;
  /** How many seconds into the grain that frame is. */
  readonly age: number;
  readonly frames: number;
  readonly window: WindowName;
  /** From 0 to 1: how far memberships scale amplitudes. */
  readonly emphasis: number;
}

interface CloudFunctions {
  createCloud(channelCount: number): number;
  freeCloud(cloud: number): void;
  cloudChannel(cloud: number, channel: number): number;
  cloudGrainCount(cloud: number): number;
  cloudSineCount(cloud: number): number;
  addGrain(cloud: number, ...fields: number[]): number;
  renderCloud(cloud: number): number;
}

/** Sounds windowed sums of sines, and slices of recordings, on the SIMD kernel. The twin for sines is `grainSample` in grain-cloud-twin.ts. */
export class GrainCloud {
  readonly #kernel: CloudFunctions;
  readonly #cloud: number;
  readonly #addresses: readonly number[];
  readonly #blocks: readonly KernelBlock[];
  readonly #panner: Panner;
  readonly #sines: GrainSines;
  readonly #slices: SliceVoices;

  constructor(
    kernels: Kernels,
    channelCount: number,
    private readonly sampleRate: number,
  ) {
    this.#kernel = kernels.functions<CloudFunctions>();
    this.#cloud = this.#kernel.createCloud(channelCount);
    this.#panner = new Panner(channelCount);
    this.#sines = new GrainSines(kernels, sampleRate);
    this.#slices = new SliceVoices(kernels, sampleRate, channelCount);
    this.#addresses = Array.from({ length: channelCount }, (_, channel) =>
      this.#kernel.cloudChannel(this.#cloud, channel),
    );
    this.#blocks = this.#addresses.map((address) => new KernelBlock(kernels, address));
  }

  get grainCount(): number {
    return this.#kernel.cloudGrainCount(this.#cloud) + this.#slices.count;
  }

  get partialCount(): number {
    return this.#kernel.cloudSineCount(this.#cloud);
  }

  /** The working memory that its slices have taken. */
  get sliceBytes(): number {
    return this.#slices.bytes;
  }

  add(grain: CloudGrain, placement: GrainPlacement): void {
    const { offset, age, frames, window, emphasis } = placement;
    if (grain.slice && emphasis === 0)
      return this.#slices.add(grain, grain.slice, placement, this.#panner.moveTo(grain.pan));
    const { duration, reversed, partials } = grain;
    const sines = this.#sines;
    sines.take(partials, duration);
    const isDense = this.partialCount >= DENSE_PARTIALS * this.#blocks.length;
    const halvings = isDense ? sines.halvingsUnder(window) : 0;

    const stride = 1 << halvings;
    const firstSample = age + (-offset & (stride - 1)) / this.sampleRate;
    const start = reversed ? duration - firstSample : firstSample;
    const step = (reversed ? -stride : stride) / this.sampleRate;
    const { first, firstGain, second, secondGain } = this.#panner.moveTo(grain.pan);
    const address = this.#kernel.addGrain(
      this.#cloud,
      offset,
      frames,
      halvings,
      sines.steadyCount,
      sines.movingCount,
      WINDOW_NAMES.indexOf(window),
      Math.min(Math.max(start / duration, 0), 1),
      // A grain of one frame takes no step, and its own could be too large for single precision.
      frames > 1 ? step / duration : 0,
      first,
      firstGain * grain.gain,
      second,
      secondGain * grain.gain,
    );
    sines.start(address, start, step, emphasis);
  }

  /** Writes the next block. Returns how many grains sounded in it on average. */
  render(channels: readonly Float32Array[]): number {
    const overlap = this.#kernel.renderCloud(this.#cloud) + this.#slices.addBlockTo(this.#addresses);
    for (let channel = 0; channel < channels.length; channel++)
      channels[channel].set(this.#blocks[channel].samples);
    return overlap;
  }

  free(): void {
    this.#kernel.freeCloud(this.#cloud);
    this.#slices.free();
  }
}
