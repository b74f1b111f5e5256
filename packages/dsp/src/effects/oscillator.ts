import type { PackedOutgoing } from '../simd/bus.ts';
import { KernelNumbers, type Control } from '../simd/slots.ts';
import type { Workbench } from '../simd/workbench.ts';

export const WAVEFORMS = ['sine', 'saw', 'square', 'triangle'] as const;
export type Waveform = (typeof WAVEFORMS)[number];

/** Up to here a wave is a control and keeps its exact shape. It is band-limited before the lowest note, A0. */
export const HIGHEST_LFO_HZ = 20;

/** The frequency is in hertz, of either sign, and the phase in cycles. */
type Settings = Readonly<Record<'frequency' | 'phase' | 'amplitude' | 'offset', Control>>;

interface Functions {
  oscillate(output: number, states: number, waveform: number, ...settingsAndRate: number[]): void;
}

/** A running wave for each channel. */
export class Oscillators {
  readonly #kernel: Functions;
  readonly #phases: KernelNumbers;
  readonly #waveform: number;

  constructor(
    private readonly bench: Workbench,
    waveform: Waveform,
    channelCount: number,
    private readonly sampleRate: number,
  ) {
    this.#kernel = bench.kernels.functions<Functions>();
    this.#phases = new KernelNumbers(bench.kernels, channelCount);
    this.#waveform = WAVEFORMS.indexOf(waveform);
  }

  fill(block: PackedOutgoing, { frequency, phase, amplitude, offset }: Settings): void {
    const { output, settings } = this.bench;
    this.#kernel.oscillate(
      output.openFor(block).address,
      this.#phases.address,
      this.#waveform,
      settings[0].loadControl(frequency).address,
      settings[1].loadControl(phase).address,
      settings[2].loadControl(amplitude).address,
      settings[3].loadControl(offset).address,
      this.sampleRate,
    );
    output.send(block);
  }

  free(): void {
    this.#phases.free();
  }
}
