import { InputError, type Matrix } from '@grainloom/core';
import { GRAIN_LIMITS } from './limits.ts';

/** The range of a list or matrix that has a weight for each grain of a bank. */
export const WEIGHTS = { min: 0, max: 1e12, maxLength: GRAIN_LIMITS.grainsInBank } as const;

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
export function checkListFits(list: readonly number[], size: number, param: string): void {
  if (list.length === 0 || list.length === size) return;
  throw new InputError(
    `the list's length is ${list.length}, and the bank's size is ${size}. Give one number for each grain.`,
    { param },
  );
}
