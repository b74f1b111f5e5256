import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { DIST } from '../support/workspace.ts';
import { expectAsReleased } from './expect-released.ts';
import { NODE_SOUNDS, runScript, stored } from './sounds.ts';

it.each(Object.keys(NODE_SOUNDS))('%s sounds as it was released', async (name) => {
  expectAsReleased(name, await NODE_SOUNDS[name](DIST));
});

it('draws the random numbers that were released', async () => {
  const known = JSON.parse(readFileSync(stored('random.json'), 'utf8'));
  const drawn = JSON.parse(String(await runScript(DIST, 'random.mjs', 'drawn.json')));
  // The release took the logarithm and the cosine of a normal draw from the engine, so its last bits are free.
  for (const stream of known) stream.gaussian = stream.gaussian.map((value) => expect.closeTo(value, 13));
  expect(drawn).toEqual(known);
});
