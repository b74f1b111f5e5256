import { BLOCK_SIZE, type Clock, type ListControl, type NumberControl } from '@grainloom/core';
import type { OscillatorBank } from '@grainloom/dsp';
import { ratioOfDegree, type Scale } from '@grainloom/formats';
import { pow } from '@grainloom/maths';

export const MAPPINGS = ['harmonic', 'linear', 'list', 'scale'] as const;

/** Far above any sample rate, and yet finite in single precision. */
const INAUDIBLE = 1e9;

interface TuningParams {
  readonly mapping: (typeof MAPPINGS)[number];
  readonly file: Scale | undefined;
}

interface TuningControls {
  readonly fundamental: NumberControl;
  readonly spacing: NumberControl;
  readonly stretch: NumberControl;
  readonly frequencies: ListControl;
}

function lowestOf(samples: Float64Array): number {
  let lowest = samples[0];
  for (let frame = 1; frame < BLOCK_SIZE; frame++) lowest = Math.min(lowest, samples[frame]);
  return lowest;
}

/**
 * Within a block, the partials' ratios are interpolated in a straight line between two stretches: `lowest` and this one.
 * It is chosen so that a step in the stretch is exact, and a glide keeps its phase to second order.
 */
function pivotOf(stretch: Float64Array, lowest: number): number {
  let sum = 0;
  let squares = 0;
  for (let frame = 0; frame < BLOCK_SIZE; frame++) {
    sum += stretch[frame] - lowest;
    squares += pow(stretch[frame] - lowest, 2);
  }
  return sum > 0 ? lowest + squares / sum : lowest;
}

/** Puts a mapping in the form that a bank takes: for each partial, a weighted sum of two drives. */
export class PartialTuning {
  /** The integrals of the two drives before this block, in turns. */
  readonly #turns = new Float64Array(2);
  /** What the weights were last made from. */
  #mapping = '';
  #first: unknown;
  #second: unknown;
  #count = 0;
  #weightsChanged = false;
  #drivesVaried = true;

  constructor(
    private readonly bank: Pick<OscillatorBank, 'arrays'>,
    private readonly params: TuningParams,
    private readonly controls: TuningControls,
    private readonly clock: Clock,
    /** The channel of the fundamental to follow. */
    private readonly note: number,
  ) {}

  /** Sets this block's drives, and the weights of `count` partials. Returns whether any frequency moves. */
  update(count: number): boolean {
    const { drives } = this.bank.arrays;
    const firstBefore = drives[0][0];
    const secondBefore = drives[1][0];
    this.#addTurns(drives[0], 0);
    this.#addTurns(drives[1], 1);
    this.#weightsChanged = false;
    const varied = this.#drivesVaried;
    this.#drivesVaried = !this.#write(count, drives[0], drives[1]);
    const stepped = drives[0][0] !== firstBefore || drives[1][0] !== secondBefore;
    return varied || stepped || this.#drivesVaried || this.#weightsChanged;
  }

  /** The phase, in turns, that a partial would have by now if it had run from the start. */
  phaseOf(partial: number): number {
    const { weights } = this.bank.arrays;
    return weights[0][partial] * this.#turns[0] + weights[1][partial] * this.#turns[1];
  }

  #addTurns(drive: Float64Array, index: number): void {
    let sum = 0;
    if (this.#drivesVaried) for (let frame = 0; frame < BLOCK_SIZE; frame++) sum += drive[frame];
    else sum = drive[0] * BLOCK_SIZE;
    this.#turns[index] += sum / this.clock.sampleRate;
  }

  /** Returns whether both drives are steady, as do the methods for each mapping. */
  #write(count: number, first: Float64Array, second: Float64Array): boolean {
    const { mapping } = this.params;
    const { fundamental } = this.controls;
    if (mapping === 'list') return this.#writeList(count, first, second);
    first.set(fundamental.samples(this.note));
    if (mapping === 'harmonic')
      return this.#writeHarmonic(count, first, second) && fundamental.isSteady(this.note);
    if (mapping === 'linear') return this.#writeLinear(count, second) && fundamental.isSteady(this.note);
    this.#writeScale(count, second);
    return fundamental.isSteady(this.note);
  }

  /** While the stretch moves, the second drive leads from the ratios at its lowest to those at its pivot. */
  #writeHarmonic(count: number, fundamental: Float64Array, second: Float64Array): boolean {
    const stretch = this.controls.stretch.samples();
    const isSteady = this.controls.stretch.isSteady();
    const lowest = isSteady ? stretch[0] : lowestOf(stretch);
    const pivot = isSteady ? lowest : pivotOf(stretch, lowest);
    if (this.#needsWeights(count, lowest, pivot)) {
      const { weights } = this.bank.arrays;
      for (let partial = 0; partial < count; partial++) {
        const ratio = pow(partial + 1, lowest);
        weights[0][partial] = ratio;
        weights[1][partial] = pivot > lowest ? pow(partial + 1, pivot) - ratio : 0;
      }
    }
    second.fill(0);
    if (pivot === lowest) return true;
    for (let frame = 0; frame < BLOCK_SIZE; frame++)
      second[frame] = (fundamental[frame] * (stretch[frame] - lowest)) / (pivot - lowest);
    return false;
  }

  #writeLinear(count: number, second: Float64Array): boolean {
    if (this.#needsWeights(count)) {
      const { weights } = this.bank.arrays;
      weights[0].fill(1, 0, count);
      for (let partial = 0; partial < count; partial++) weights[1][partial] = partial;
    }
    second.set(this.controls.spacing.samples());
    return this.controls.spacing.isSteady();
  }

  #writeScale(count: number, second: Float64Array): void {
    const scale = this.params.file;
    second.fill(0);
    if (!scale || !this.#needsWeights(count, scale)) return;
    const { weights } = this.bank.arrays;
    weights[1].fill(0, 0, count);
    for (let partial = 0; partial < count; partial++)
      weights[0][partial] = Math.min(ratioOfDegree(scale, partial), INAUDIBLE);
  }

  /** The second drive switches from the list before this block to the last one in it. */
  #writeList(count: number, first: Float64Array, second: Float64Array): boolean {
    const { frequencies } = this.controls;
    const arrival = frequencies.arrivals.at(-1);
    const offset = arrival ? this.clock.offsetOf(arrival.time) : 0;
    const after = frequencies.at(Infinity);
    const before = offset > 0 ? frequencies.at(this.clock.time) : after;
    if (this.#needsWeights(count, before, after)) {
      const { weights } = this.bank.arrays;
      for (let partial = 0; partial < count; partial++) {
        weights[0][partial] = before[partial] ?? INAUDIBLE;
        weights[1][partial] = (after[partial] ?? INAUDIBLE) - weights[0][partial];
      }
    }
    first.fill(1);
    second.fill(0, 0, offset).fill(1, offset);
    return offset === 0;
  }

  #needsWeights(count: number, first?: unknown, second?: unknown): boolean {
    const { mapping } = this.params;
    this.#weightsChanged =
      mapping !== this.#mapping || count !== this.#count || first !== this.#first || second !== this.#second;
    this.#mapping = mapping;
    this.#count = count;
    this.#first = first;
    this.#second = second;
    return this.#weightsChanged;
  }
}
