export const WALSH_ORDERINGS = ['sequency', 'natural', 'dyadic'] as const;
export type WalshOrdering = (typeof WALSH_ORDERINGS)[number];

export function assertWalshOrder(order: number): void {
  if (Number.isInteger(order) && order >= 1 && (order & (order - 1)) === 0) return;
  throw new RangeError(`A Walsh order must be a power of two, such as 16 or 32, not ${order}.`);
}

/** The row of Sylvester's Hadamard matrix that is function `index` in an ordering. */
export function hadamardRowOf(index: number, order: number, ordering: WalshOrdering): number {
  if (ordering === 'natural') return index;
  // The Gray code of a sequency index is the dyadic index, and that with its bits reversed is the row.
  let bits = ordering === 'sequency' ? index ^ (index >> 1) : index;
  let row = 0;
  for (let size = order; size > 1; size >>= 1, bits >>= 1) row = (row << 1) | (bits & 1);
  return row;
}

/** Function `index` (below `order`, a power of two) on segment `position`. It repeats after `order` segments. */
export function walshSign(
  index: number,
  position: number,
  order: number,
  ordering: WalshOrdering = 'sequency',
): 1 | -1 {
  let sign: 1 | -1 = 1;
  for (let shared = hadamardRowOf(index, order, ordering) & position; shared !== 0; shared &= shared - 1) {
    sign = sign === 1 ? -1 : 1;
  }
  return sign;
}

/** The signs of one function on its `order` segments. */
export function walshFunction(index: number, order: number, ordering: WalshOrdering = 'sequency'): number[] {
  assertWalshOrder(order);
  if (!Number.isInteger(index) || index < 0 || index >= order) {
    throw new RangeError(`Order ${order} has Walsh functions 0 to ${order - 1}, not ${index}.`);
  }
  return Array.from({ length: order }, (_, position) => walshSign(index, position, order, ordering));
}

/** All functions of an order, one to a row. */
export function walshMatrix(order: number, ordering: WalshOrdering = 'sequency'): number[][] {
  assertWalshOrder(order);
  return Array.from({ length: order }, (_, index) => walshFunction(index, order, ordering));
}
