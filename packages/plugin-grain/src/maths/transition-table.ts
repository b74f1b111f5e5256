import type { Matrix } from '@grainloom/core';
import { filled, normalised } from './weights.ts';

export const COMBINATIONS = ['elementwise', 'product'] as const;

/** The row vector times the square matrix that has these rows. */
function timesRows(vector: readonly number[], rowAt: (index: number) => readonly number[]): number[] {
  const product = filled(vector.length, () => 0);
  for (let from = 0; from < vector.length; from++) {
    const weight = vector[from];
    if (weight === 0) continue;
    const row = rowAt(from);
    for (let to = 0; to < row.length; to++) product[to] += weight * row[to];
  }
  return product;
}

/** A product of this many states takes some seconds, and twice as many take eight times as long. */
export const SLOW_PRODUCT_STATES = 1500;

/** Q, from p and Φ. An empty Φ stands for all ones. */
export function fuzzyWeights(
  crisp: Matrix,
  membership: Matrix,
  combine: (typeof COMBINATIONS)[number],
): Matrix {
  if (combine === 'elementwise') {
    if (membership.length === 0) return crisp;
    return crisp.map((row, from) => row.map((probability, to) => probability * membership[from][to]));
  }
  const crispRow = (index: number): readonly number[] => crisp[index];
  if (membership.length > 0) return membership.map((row) => timesRows(row, crispRow));
  const ones = crisp.map(() => 1);
  const columnSums = timesRows(ones, crispRow);
  return crisp.map(() => columnSums);
}

/** P. A row is worked out only when it is needed, because the bias may change at every step. */
export class TransitionTable {
  readonly size: number;
  readonly #rows: number[][];
  readonly #isFresh: Uint8Array;
  #bias: readonly number[] = [];

  /** `onDeadEnd` is called for a row that has no weight left, and so takes its crisp row. */
  constructor(
    private readonly crisp: Matrix,
    private readonly fuzzy: Matrix,
    private readonly onDeadEnd: () => void,
  ) {
    this.size = crisp.length;
    this.#rows = crisp.map((row) => row.slice());
    this.#isFresh = new Uint8Array(this.size);
  }

  /** A factor for each column. An empty list leaves them alone. */
  setBias(bias: readonly number[]): void {
    if (bias === this.#bias) return;
    this.#bias = bias;
    this.#isFresh.fill(0);
  }

  /** The array is reused when the bias changes. */
  row(from: number): readonly number[] {
    if (!this.#isFresh[from]) this.#refresh(from);
    return this.#rows[from];
  }

  toMatrix(): Matrix {
    return this.#rows.map((_, from) => this.row(from).slice());
  }

  /** u P, scaled again so that rounding cannot build up over an endless run. */
  advance(probabilities: readonly number[]): number[] {
    return normalised(timesRows(probabilities, (from) => this.row(from)));
  }

  #refresh(from: number): void {
    const row = this.#rows[from];
    const weights = this.fuzzy[from];
    const bias = this.#bias;
    let sum = 0;
    for (let to = 0; to < row.length; to++) {
      row[to] = bias.length > 0 ? weights[to] * bias[to] : weights[to];
      sum += row[to];
    }
    for (let to = 0; to < row.length; to++) row[to] = sum > 0 ? row[to] / sum : this.crisp[from][to];
    this.#isFresh[from] = 1;
    if (sum === 0) this.onDeadEnd();
  }
}
