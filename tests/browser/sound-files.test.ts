import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { describeInBrowser, documentOf, listenTo, openEditor } from '../support/browser.ts';
import { dropFiles } from '../support/editor-files.ts';

const FIXTURES = new URL('../../packages/formats/src/sound/fixtures/', import.meta.url);

describeInBrowser('a compressed sound', () => {
  // The browser's own decoder reads the last.
  it.each(['sines.flac', 'sines.ogg', 'sines.opus', 'sines.mp3', 'sines-adpcm.wav', 'sines.webm'])(
    'plays from %s',
    async (file) => {
      const page = await openEditor({ graph: { grainloom: 1, nodes: {}, links: [] } });
      await dropFiles(page, [fileURLToPath(new URL(file, FIXTURES))]);
      await expect
        .poll(async () => JSON.stringify(await documentOf(page)), { timeout: 15_000 })
        .toContain(file);
      await page.evaluate((name) => {
        const { store } = window.grainloomEditor;
        store.open({
          grainloom: 1,
          nodes: {
            player: { type: 'signal.player', params: { file: name, loop: true } },
            out: { type: 'signal.output' },
          },
          links: ['player.out -> out.in'],
        });
      }, file);
      await page.keyboard.press('Space');
      const distance = async () => Math.abs((await listenTo(page)).frequency - 440);
      await expect.poll(distance, { timeout: 15_000 }).toBeLessThan(15);
    },
  );
});
