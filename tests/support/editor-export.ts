import { readFileSync } from 'node:fs';

/** Exports the whole of the open piece as a 32-bit float WAV. */
export async function exportFloat(page): Promise<Buffer> {
  await page.keyboard.press('Control+e');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('32-bit float').click();
  const [download] = await Promise.all([
    page.waitForEvent('download', { timeout: 100_000 }),
    dialog.getByRole('button', { name: 'Export' }).click(),
  ]);
  return readFileSync(await download.path());
}
