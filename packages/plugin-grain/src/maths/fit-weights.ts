import { filled } from './weights.ts';

/** Spreads the weights as equal steps over 0 to 1, and takes their mean over each of `size` equal parts. */
export function fitWeights(weights: readonly number[], size: number): number[] {
  const count = weights.length;
  // In units of 1 / (count · size) every edge is a whole number, so no weight leaks into its neighbour.
  return filled(size, (part) => {
    const [from, to] = [part * count, (part + 1) * count];
    let sum = 0;
    for (let index = Math.floor(from / size); index * size < to; index++)
      sum += weights[index] * (Math.min((index + 1) * size, to) - Math.max(index * size, from));
    return sum / count;
  });
}
