import { Random } from '@grainloom/core';

/** A draw for each sample, as if the `skipped` samples before them had been written too. */
export function ditherOf(seed: string, skipped: number): () => number {
  const random = new Random(`dither ${seed}`);
  let behind = skipped;
  return () => {
    for (; behind > 0; behind--) random.next();
    return random.next();
  };
}
