import { expect, it } from 'vitest';
import { foldDown } from './fold-down.ts';

/** Frame n of the result holds the gains of channel n. */
function gainsOf(count) {
  const channels = Array.from({ length: count }, (_, at) => new Float32Array(count).fill(1, at, at + 1));
  const sides = [new Float32Array(count), new Float32Array(count)];
  foldDown(channels, sides);
  return sides.map((side) => [...side]);
}

it('sends mono to both sides, and leaves stereo alone', () => {
  expect(gainsOf(1)).toEqual([[1], [1]]);
  expect(gainsOf(2).flat()).toEqual([1, 0, 0, 1]);
});

it.each([3, 4, 5, 8, 64])('gives each of %i channels the same power, and each side that of one', (count) => {
  const [left, right] = gainsOf(count);
  left.forEach((gain, at) => expect(gain ** 2 + right[at] ** 2).toBeCloseTo(2 / count, 6));
  for (const side of [left, right]) expect(Math.hypot(...side)).toBeCloseTo(1, 6);
});
