// Remakes the pictures of the editor in docs/pictures.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { inCheckout } from './paths.ts';
import { Reader, STEPS } from './tutorial/index.ts';
import { withEditor } from './with-editor.ts';

const SHOWPIECE = { graph: inCheckout('graphs/histogram-as-bias.json'), node: 'voters', seconds: 30 };

async function onPicture(name: string, part: Locator | Page): Promise<void> {
  await part.screenshot({ path: inCheckout(`docs/${name}`) });
  console.log(`docs/${name}`);
}

const readerAt = (page: Page): Reader =>
  new Reader(page, { recording: inCheckout('graphs/files/bells.wav'), patience: Infinity, onPicture });

const cwd = mkdtempSync(join(tmpdir(), 'grainloom-'));
try {
  await withEditor({ cwd }, async (page) => {
    for (const step of Object.values(STEPS)) await step(readerAt(page));
  });
} finally {
  rmSync(cwd, { recursive: true });
}

await withEditor(SHOWPIECE, async (page) => {
  const reader = readerAt(page);
  await reader.select(SHOWPIECE.node);
  await reader.press('Space');
  await reader.listen(SHOWPIECE.seconds);
  await reader.picture('editor');
});
