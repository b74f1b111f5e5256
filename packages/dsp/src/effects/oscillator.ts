import type { Kernels } from '../simd/kernels.ts';
import { KernelNumbers, type Control, type ControlSlot } from '../simd/slots.ts';
import type { Workbench } from '../simd/workbench.ts';
import { edgeTable, type Edge } from './wave-edges.ts';

export const WAVEFORMS = ['sine', 'saw', 'square', 'triangle'] as const;
export type Waveform = (typeof WAVEFORMS)[number];

/** Up to here a wave is a control and keeps its exact shape. It is band-limited before the lowest note, A0. */
export const HIGHEST_LFO_HZ = 20;

const EDGES = { sine: undefined, saw: 'jump', square: 'jump', triangle: 'corner' } as const;

interface Functions {
  drawWave(wave: number, waveform: number, table: number, phase: number, ...controls: number[]): number;
}

/** The addresses of the tables, which the oscillators of a run share. */
const tables = new WeakMap<Kernels, Partial<Record<Edge, number>>>();

function tableOf(kernels: Kernels, edge: Edge): number {
  const loaded = tables.get(kernels) ?? {};
  if (loaded[edge] !== undefined) return loaded[edge];
  const values = edgeTable(edge);
  const table = new KernelNumbers(kernels, values.length);
  table.values.set(values);
  tables.set(kernels, { ...loaded, [edge]: table.address });
  return table.address;
}

/** A running wave of amplitude 1 for each channel. Frequencies are in hertz, of either sign, and shifts in cycles. */
export class Oscillators {
  readonly #kernel: Functions;
  readonly #phases: Float64Array;
  readonly #waveform: number;
  readonly #edge: Edge | undefined;
  #table = 0;

  constructor(
    private readonly bench: Workbench,
    waveform: Waveform,
    channelCount: number,
    private readonly sampleRate: number,
  ) {
    this.#kernel = bench.kernels.functions<Functions>();
    this.#phases = new Float64Array(channelCount);
    this.#waveform = WAVEFORMS.indexOf(waveform);
    this.#edge = EDGES[waveform];
  }

  /** A channel's next block. */
  draw(channel: number, frequency: Control, shift: Control): ControlSlot {
    const { controls, kernels } = this.bench;
    const isLfo = frequency.isSteady(channel) && Math.abs(frequency.view(channel)[0]) <= HIGHEST_LFO_HZ;
    if (this.#edge && !isLfo) this.#table ||= tableOf(kernels, this.#edge);
    const wave = controls[0];
    wave.write();
    this.#phases[channel] = this.#kernel.drawWave(
      wave.address,
      this.#waveform,
      isLfo ? 0 : this.#table,
      this.#phases[channel],
      controls[1].load(frequency, channel).address,
      controls[2].load(shift, channel).address,
      frequency.isSteady(channel) && shift.isSteady(channel) ? 1 : 0,
      this.sampleRate,
    );
    return wave;
  }
}
