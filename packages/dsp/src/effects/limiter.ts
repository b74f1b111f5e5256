import { exp } from '@grainloom/maths';
import type { ControlSlot, Outgoing } from '../simd/slots.ts';
import type { Workbench } from '../simd/workbench.ts';
import { DelayLine } from './delay-line.ts';

const LOOK_AHEAD_SECONDS = 0.005;
/** Spans the peaks of a bass note, so that the gain does not ripple between them. */
const HOLD_SECONDS = 0.02;
const RELEASE_SECONDS = 0.08;

interface Functions {
  createLimiter(latency: number, holdFrames: number, release: number): number;
  freeLimiter(limiter: number): void;
  isLimiterSettled(limiter: number): number;
  findLimiterGains(
    limiter: number,
    gains: number,
    arriving: number,
    leaving: number,
    ceilings: number,
  ): number;
}

/** Turns all channels down together, in a ramp that ends as a peak leaves. Other sound is only delayed. */
export class Limiter {
  /** The frames by which the output is late. */
  readonly latency: number;
  readonly #kernel: Functions;
  readonly #limiter: number;
  readonly #lines: readonly DelayLine[];

  constructor(
    private readonly bench: Workbench,
    channelCount: number,
    sampleRate: number,
  ) {
    this.latency = Math.round(LOOK_AHEAD_SECONDS * sampleRate);
    this.#kernel = bench.kernels.functions<Functions>();
    const holdFrames = this.latency + Math.round(HOLD_SECONDS * sampleRate);
    this.#limiter = this.#kernel.createLimiter(
      this.latency,
      holdFrames,
      exp(-1 / (RELEASE_SECONDS * sampleRate)),
    );
    this.#lines = Array.from({ length: channelCount }, () => new DelayLine(bench.kernels));
    for (const line of this.#lines) line.reserve(this.latency);
  }

  /** Whether the gain would stay as it is if the input did. */
  get isSettled(): boolean {
    return this.#kernel.isLimiterSettled(this.#limiter) !== 0;
  }

  /** The ceilings are positive: load them into the bench's `factors`. `peaks` stand for the input's own. */
  process(
    input: readonly Float32Array[],
    output: Outgoing,
    ceilings: ControlSlot,
    peaks?: Float32Array,
  ): void {
    const { signal, other, third, controls, offsets } = this.bench;
    const arriving = peaks ? other.load(peaks) : other.clear();
    const leaving = third.clear();
    const delays = controls[0].fill(this.latency);
    for (let channel = 0; channel < input.length; channel++) {
      arriving.raiseTo(signal.load(input[channel]));
      this.#lines[channel].process(signal, delays);
      leaving.raiseTo(signal);
      signal.send(output, channel);
    }
    const gains = controls[1];
    gains.write();
    if (
      !this.#kernel.findLimiterGains(
        this.#limiter,
        gains.address,
        arriving.address,
        leaving.address,
        ceilings.address,
      )
    )
      return;
    for (let channel = 0; channel < input.length; channel++)
      signal.load(output.channels[channel]).scale(gains, offsets.fill(0)).send(output, channel);
  }

  free(): void {
    this.#kernel.freeLimiter(this.#limiter);
    for (const line of this.#lines) line.free();
  }
}
