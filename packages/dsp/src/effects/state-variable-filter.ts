import type { PackedOutgoing } from '../simd/bus.ts';
import { KernelNumbers, type Control, type Incoming } from '../simd/slots.ts';
import type { Workbench } from '../simd/workbench.ts';

export const FILTER_MODES = ['lowpass', 'highpass', 'bandpass'] as const;
export type FilterMode = (typeof FILTER_MODES)[number];

/** The cutoff is in hertz, and the resonance from 0 to 1. */
type Settings = Readonly<Record<'cutoff' | 'resonance', Control>>;

interface Functions {
  filterBus(output: number, input: number, states: number, mode: number, ...settings: number[]): number;
}

/**
 * For each channel, two poles with trapezoidal integrators (Zavalishin, "The Art of VA Filter Design"). Left alone,
 * their state never grows, whatever the settings do, so that no sweep makes them unstable.
 */
export class StateVariableFilters {
  readonly #kernel: Functions;
  /** Band and low for each channel. */
  readonly #states: KernelNumbers;
  readonly #mode: number;

  constructor(
    private readonly bench: Workbench,
    mode: FilterMode,
    channelCount: number,
    private readonly sampleRate: number,
  ) {
    this.#kernel = bench.kernels.functions<Functions>();
    this.#states = new KernelNumbers(bench.kernels, 2 * channelCount);
    this.#mode = FILTER_MODES.indexOf(mode);
  }

  /** With its input at rest, a filter whose ringing is 100 dB down settles. Returns whether any has not. */
  process(
    signal: Incoming,
    block: PackedOutgoing,
    { cutoff, resonance }: Settings,
    isInputAtRest: boolean,
  ): boolean {
    const { input, output, settings } = this.bench;
    const isRinging = this.#kernel.filterBus(
      output.openFor(block).address,
      input.load(signal).address,
      this.#states.address,
      this.#mode,
      settings[0].loadControl(cutoff).address,
      settings[1].loadControl(resonance).address,
      isInputAtRest ? 1 : 0,
      this.sampleRate,
    );
    output.send(block);
    return isRinging !== 0;
  }

  free(): void {
    this.#states.free();
  }
}
