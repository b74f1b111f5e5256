import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { WALSH_ORDERINGS, walshFunction, walshMatrix, walshSign } from './functions.ts';

const pairs = fc.integer({ min: 0, max: 9 }).chain((bits) =>
  fc.record({
    order: fc.constant(2 ** bits),
    h: fc.nat(2 ** bits - 1),
    k: fc.nat(2 ** bits - 1),
    ordering: fc.constantFrom(...WALSH_ORDERINGS),
  }),
);
const changes = (row: number[]) => row.filter((sign, at) => at > 0 && sign !== row[at - 1]).length;
const times = (a: number[], b: number[]) => a.map((sign, at) => sign * b[at]);

describe('Walsh functions', () => {
  it('are orthogonal, and multiply as their indices xor', () => {
    fc.assert(
      fc.property(pairs, ({ order, h, k, ordering }) => {
        const product = times(walshFunction(h, order, ordering), walshFunction(k, order, ordering));
        expect(product.reduce((sum, sign) => sum + sign)).toBe(h === k ? order : 0);
        expect(product).toEqual(walshFunction(h ^ k, order, ordering));
      }),
      { seed: 1 },
    );
  });

  it('start at +1, change sign n times, and are even or odd about the centre as n is', () => {
    fc.assert(
      fc.property(pairs, ({ order, h }) => {
        const row = walshFunction(h, order);
        expect([row[0], changes(row)]).toEqual([1, h]);
        expect(row.toReversed()).toEqual(row.map((sign) => sign * (-1) ** h));
      }),
      { seed: 2 },
    );
  });

  it('repeat after the order, however late', () => {
    fc.assert(
      fc.property(pairs, fc.nat(2 ** 40), ({ order, h, k, ordering }, laps) => {
        expect(walshSign(h, k + laps * order, order, ordering)).toBe(walshFunction(h, order, ordering)[k]);
      }),
      { seed: 3 },
    );
  });

  it("follow Sylvester's doubling in natural order, and Paley's in dyadic", () => {
    const half = walshMatrix(8, 'natural');
    expect(walshMatrix(16, 'natural')).toEqual(
      [1, -1].flatMap((sign) => half.map((row) => row.concat(row.map((each) => sign * each)))),
    );
    expect(half.map(changes)).toEqual([0, 7, 3, 4, 1, 6, 2, 5]);
    expect(walshMatrix(8, 'dyadic').map(changes)).toEqual([0, 1, 3, 2, 7, 6, 4, 5]);
  });

  it('include the square waves, Sal and Cal', () => {
    expect(walshFunction(3, 8)).toEqual([1, 1, -1, -1, 1, 1, -1, -1]);
    expect(walshFunction(1, 4)).toEqual([1, 1, -1, -1]);
    expect(walshFunction(2, 4)).toEqual([1, -1, -1, 1]);
  });

  it('refuse an order or an index that does not exist', () => {
    expect(() => walshMatrix(12)).toThrow('power of two');
    expect(() => walshFunction(8, 8)).toThrow('0 to 7, not 8');
  });
});
