import { chromiumPath } from '@grainloom/devtools/chromium';
import { describe, it } from 'vitest';
import { DIST } from '../support/workspace.ts';
import { expectAsReleased } from './expect-released.ts';
import { EDITOR_SOUNDS } from './sounds.ts';

describe.skipIf(!chromiumPath && !process.env.CI)('what the editor stored, in Chromium', () => {
  it.each(Object.keys(EDITOR_SOUNDS))('the %s opens with its files, and sounds as it did', async (name) => {
    expectAsReleased(name, await EDITOR_SOUNDS[name](DIST));
  });
});
