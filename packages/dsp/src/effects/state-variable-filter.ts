import { KernelNumbers, type Control } from '../simd/slots.ts';
import type { Workbench } from '../simd/workbench.ts';

export const FILTER_MODES = ['lowpass', 'highpass', 'bandpass'] as const;
export type FilterMode = (typeof FILTER_MODES)[number];

const SETTLED = 1e-5;
/** How much of the input, the band and the low part each mode lets through. */
const SHARES = {
  lowpass: { input: 0, band: 0, low: 1 },
  highpass: { input: 1, band: -1, low: -1 },
  bandpass: { input: 0, band: 1, low: 0 },
};

interface Functions {
  tuneFilters(...controlsAndRate: number[]): void;
  runFilters(...signalsStatesAndShares: number[]): void;
}

/**
 * For each channel, two poles with trapezoidal integrators (Zavalishin, "The Art of VA Filter Design"). Left alone,
 * their state never grows, whatever the settings do, so that no sweep makes them unstable. They run two at a time.
 */
export class StateVariableFilters {
  readonly #kernel: Functions;
  /** Band and low for each channel. */
  readonly #states: KernelNumbers;
  readonly #shares: (typeof SHARES)[FilterMode];

  constructor(
    private readonly bench: Workbench,
    mode: FilterMode,
    channelCount: number,
    private readonly sampleRate: number,
  ) {
    this.#kernel = bench.kernels.functions<Functions>();
    this.#states = new KernelNumbers(bench.kernels, 2 * channelCount);
    this.#shares = SHARES[mode];
  }

  /** Takes the settings of two channels for one block. They serve every `process` until the next tuning. */
  tune(first: number, second: number, cutoff: Control, resonance: Control): void {
    const { controls } = this.bench;
    const isSteady =
      cutoff.isSteady(first) &&
      cutoff.isSteady(second) &&
      resonance.isSteady(first) &&
      resonance.isSteady(second);
    const cutoffs = controls[0].load(cutoff, first);
    const resonances = controls[1].load(resonance, first);
    this.#kernel.tuneFilters(
      cutoffs.address,
      (first === second ? cutoffs : controls[2].load(cutoff, second)).address,
      resonances.address,
      (first === second ? resonances : controls[3].load(resonance, second)).address,
      isSteady ? 1 : 0,
      this.sampleRate,
    );
  }

  /** Filters the bench's two signals in place, as these channels. A channel that is named twice uses `signal` alone. */
  process(first: number, second: number): void {
    const { signal, other } = this.bench;
    const states = this.#states.address;
    const { input, band, low } = this.#shares;
    const partner = first === second ? signal : other;
    this.#kernel.runFilters(
      signal.address,
      partner.address,
      states + 16 * first,
      states + 16 * second,
      input,
      band,
      low,
    );
  }

  /** Comes to rest on a constant input, if the ringing is 100 dB below full scale. Returns whether it has. */
  settleOn(channel: number, value: number): boolean {
    const states = this.#states.values;
    if (Math.abs(states[2 * channel]) + Math.abs(states[2 * channel + 1] - value) > SETTLED) return false;
    states[2 * channel] = 0;
    states[2 * channel + 1] = value;
    return true;
  }

  /** Whether nothing at all is left ringing, so that silence would come out as silence. */
  isEmpty(channel: number): boolean {
    const states = this.#states.values;
    return states[2 * channel] === 0 && states[2 * channel + 1] === 0;
  }

  /** What comes out of a filter that rests on a constant. */
  restingOutput(value: number): number {
    return (this.#shares.input + this.#shares.low) * value;
  }

  free(): void {
    this.#states.free();
  }
}
