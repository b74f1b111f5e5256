import { createHash } from 'node:crypto';
import { maths } from '@grainloom/host/authoring';
import { expect, it } from 'vitest';

// The last bits of these functions are in the bytes of every render, so they may not move between releases.
const DIGESTS = {
  cos: '783450893a922747',
  exp: '26f3189dc3aad7d5',
  exp2: '66dd06b1d3f7a130',
  log: '591dc2210e463146',
  log10: 'e55cc82486779874',
  log2: 'a1a9c5c1ab8615ee',
  pow: '01fcdc3bb10ee84d',
  sin: '2d950c66096f2cb4',
  tan: 'd65cf2c719172ea2',
  tanh: '4fa96e38dfe9dc7c',
};

it.each(Object.entries(DIGESTS))('maths.%s gives the same bits as ever', (name, digest) => {
  const inputs = Array.from({ length: 4000 }, (_, index) => ((index - 1000.5) * (index + 1)) / 100_003);
  const results = inputs.map((x) => ({ ...maths })[name](x, x / 7));
  expect(createHash('sha256').update(results.join()).digest('hex').slice(0, 16)).toBe(digest);
});
