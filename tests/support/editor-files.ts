import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { inCheckout } from './workspace.ts';

export { dropFiles } from '@grainloom/devtools/gestures';

export const inGallery = (name) => readFileSync(inCheckout(`graphs/${name}`));

export const button = (page, name) => page.getByRole('button', { name, exact: true });

export const untilNotice = (page, text) =>
  expect.poll(() => page.locator('.notices').innerText(), { timeout: 20_000 }).toMatch(text);

export const untilTitle = (page, name) =>
  page.getByRole('heading', { level: 1, name, exact: true }).waitFor();

export async function typeSeed(page, seed) {
  const field = page.getByRole('contentinfo').getByLabel('Seed', { exact: true });
  await field.fill(String(seed));
  await field.press('Enter');
  await field.blur();
}

export async function chooseFile(page, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open').click()]);
  await chooser.setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(content) });
}

export async function downloadGraph(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Control+s')]);
  return readFileSync(await download.path());
}

/** The text that a node would get for a file name, or the reason why it gets none. */
export const fileInPage = (page, name) =>
  page.evaluate(
    (path) =>
      window.grainloomEditor.documents.files
        .read(path, 2 ** 20)
        .then((bytes) => new TextDecoder().decode(bytes), String),
    name,
  );
