import { InputError, type ListControl, type Matrix } from '@grainloom/core';
import { GRAIN_LIMITS } from './limits.ts';
import { fitWeights } from './maths/fit-weights.ts';

/** The range of a list or matrix that has a weight for each grain of a bank. */
export const WEIGHTS = {
  min: 0,
  max: 1e12,
  maxLength: GRAIN_LIMITS.grainsInBank,
  sizedBy: ['bank'],
} as const;

export function checkBankHasGrains(size: number): void {
  if (size === 0) throw new InputError('the bank is empty. Give it at least one grain.', { port: 'bank' });
}

/** An empty matrix passes: it stands for none. */
export function checkMatrixFits(matrix: Matrix, size: number, param: string): void {
  if (matrix.length === 0 || (matrix.length === size && matrix[0].length === size)) return;
  throw new InputError(
    `the matrix is ${matrix.length} by ${matrix[0].length}, and the bank's size is ${size}. ` +
      `Make it ${size} by ${size}, with a row and a column for each grain.`,
    { param },
  );
}

/** An empty list passes: it stands for none. */
function checkListFits(list: readonly number[], size: number, param: string): void {
  if (list.length === 0 || list.length === size) return;
  throw new InputError(
    `the list's length is ${list.length}, and the bank's size is ${size}. Give one number for each grain.`,
    { param },
  );
}

/** A list parameter with a weight for each grain. A linked vector is fitted to the bank, and a typed list must fit. */
export class BankWeights {
  #given: readonly number[] = [];
  #fitted: readonly number[] = [];

  constructor(
    private readonly control: ListControl,
    private readonly param: string,
  ) {}

  /** It is the same array until it changes. */
  at(time: number, size: number): readonly number[] {
    const given = this.control.at(time);
    if (!this.control.linked) checkListFits(given, size, this.param);
    if (given.length === 0 || given.length === size) return given;
    if (given !== this.#given || this.#fitted.length !== size) this.#fitted = fitWeights(given, size);
    this.#given = given;
    return this.#fitted;
  }
}
