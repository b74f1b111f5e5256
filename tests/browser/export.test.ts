import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeInBrowser, documentOf, openEditor } from '../support/browser.ts';
import { chainGraph } from '../support/chain-graph.ts';
import { dropFiles } from '../support/editor-files.ts';
import { readWav } from '../support/read-wav.ts';
import { workspace } from '../support/workspace.ts';

const PATIENCE = { timeout: 20_000 };
const tone = (params = {}) => ({
  grainloom: 1,
  sampleRate: 8000,
  nodes: { tone: { type: 'signal.oscillator', params }, out: { type: 'signal.output' } },
  links: ['tone.out -> out.in'],
});
const noticesOf = (page) => () => page.locator('.notices').innerText();

async function startExport(page, { choices = [] as string[], seconds = '' } = {}) {
  await page.keyboard.press('Control+e');
  const dialog = page.getByRole('dialog');
  for (const choice of choices) await dialog.getByLabel(choice).click();
  if (!seconds) return dialog.getByRole('button', { name: 'Export' }).click();
  await dialog.getByRole('textbox', { name: 'Seconds' }).fill(seconds);
  await page.keyboard.press('Enter');
}

async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  expect(download.suggestedFilename()).toMatch(/\.wav$/);
  return readFileSync(await download.path());
}

/** The files of a ZIP that is not compressed, found from its directory. */
function storedFiles(zip) {
  const files = new Map();
  for (let at = zip.readUInt32LE(zip.length - 6); zip.readUInt32LE(at) === 0x02014b50;) {
    const [size, nameLength, header] = [
      zip.readUInt32LE(at + 20),
      zip.readUInt16LE(at + 28),
      zip.readUInt32LE(at + 42),
    ];
    const start = header + 30 + nameLength + zip.readUInt16LE(header + 28);
    files.set(zip.toString('utf8', at + 46, at + 46 + nameLength), zip.subarray(start, start + size));
    at += 46 + nameLength + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return files;
}

describeInBrowser('export', () => {
  it('carries a recipe that the runner renders and a drop opens', async () => {
    const page = await openEditor({ graph: { ...chainGraph(), seed: 41 } });
    const bytes = await downloaded(page, () => startExport(page));
    const folder = workspace({ 'take.wav': bytes, 'tone.json': { ...tone(), duration: 0.5, seed: 5 } });
    folder.run('render', 'take.wav');
    expect(folder.read('take-again.wav').equals(bytes)).toBe(true);

    folder.run('render', 'tone.json');
    await dropFiles(page, [folder.path('tone.wav')]);
    await expect
      .poll(() => documentOf(page), PATIENCE)
      .toMatchObject({ seed: 5, nodes: { tone: { type: 'signal.oscillator' } } });
    await page.getByRole('button', { name: 'Use it as a sound instead' }).click();
    await expect
      .poll(async () => JSON.stringify(await documentOf(page)), PATIENCE)
      .toMatch(/"seed":41.*tone\.wav/);
  });

  it("gives the runner's samples, to the piece's end and for a set length", async () => {
    const page = await openEditor({ graph: chainGraph() });
    const folder = workspace({ 'piece.json': await documentOf(page) });
    for (const [settings, flags] of [
      [{ choices: ['32-bit float'] }, '--format float32'],
      [{ choices: ['16-bit', 'Normalize'], seconds: '9' }, '--format pcm16 --normalize --duration 9'],
    ]) {
      const bytes = await downloaded(page, () => startExport(page, settings));
      expect(folder.run('render', 'piece.json', ...flags.split(' ')).status).toBe(0);
      const { samples, peak, ...layout } = readWav(bytes);
      const { samples: expected, peak: _, ...expectedLayout } = readWav(folder.read('piece.wav'));
      expect(layout).toEqual(expectedLayout);
      expect(peak).toBeGreaterThan(0.01);
      const error = samples.reduce(
        (worst, sample, at) => Math.max(worst, Math.abs(sample - expected[at])),
        0,
      );
      expect(error).toBeLessThanOrEqual(1e-6);
    }
  });

  it('shows progress, leaves the editor usable, and ends its worker when cancelled', async () => {
    const page = await openEditor({ graph: tone() });
    const downloads = [];
    page.on('download', (download) => downloads.push(download));
    const exporters = () => page.workers().filter((worker) => worker.url().includes('export.worker')).length;
    await startExport(page, { seconds: '80000' });
    await expect
      .poll(() => page.locator('.notices progress').evaluate((bar) => bar.value), PATIENCE)
      .toBeGreaterThan(0);
    await page.keyboard.press('Control+a');
    await page.keyboard.press('Delete');
    expect([(await documentOf(page)).nodes, exporters()]).toEqual([{}, 1]);
    await page.getByRole('button', { name: 'Cancel' }).click();
    await expect.poll(exporters, PATIENCE).toBe(0);
    expect(await noticesOf(page)()).not.toContain('Export');
    expect(downloads).toEqual([]);
  });

  it('asks for a length before it renders a piece that never ends, and keeps one warning that it clips', async () => {
    const page = await openEditor({ graph: tone({ amplitude: 2 }) });
    await startExport(page);
    await page.getByText('still going after 10 min, because of "tone"').waitFor();
    expect(await noticesOf(page)()).not.toContain('Export');
    const exportButton = page.getByRole('dialog').getByRole('button', { name: 'Export' });
    expect(readWav(await downloaded(page, () => exportButton.click())).frames).toBe(60 * 8000);
    await expect.poll(noticesOf(page), PATIENCE).toMatch(/samples clipped \(peak \+6\.0 dBFS\)/);
    await page.evaluate((graph) => window.grainloomEditor.store.open(graph), tone({ amplitude: 4 }));
    await downloaded(page, () => startExport(page, { seconds: '1' }));
    await expect.poll(noticesOf(page), PATIENCE).toContain('+12.0 dBFS');
    expect((await noticesOf(page)()).match(/clipped/g)).toHaveLength(1);
  });

  it('gives the looped passage and its stems, as they are in the whole piece', async () => {
    const { nodes } = tone();
    const graph = {
      ...tone(),
      duration: 3,
      fadeOut: 2,
      nodes: { ...nodes, noise: { type: 'signal.noise', params: { amplitude: 0.1 } } },
      links: ['tone.out -> out.in', 'noise.out -> out.in'],
    };
    const page = await openEditor({ graph });
    await page.evaluate(() => window.grainloomEditor.player.transport.setLoop({ from: 1.5, to: 2 }));
    await page.keyboard.press('Control+e');
    const dialog = page.getByRole('dialog');
    await dialog.getByText('Stems').click();
    for (const choice of [/^A passage/, 'noise.out']) await dialog.getByLabel(choice).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      dialog.getByRole('button', { name: 'Export' }).click(),
    ]);
    const files = storedFiles(readFileSync(await download.path()));
    const name = download.suggestedFilename().replace(/\.zip$/, '');
    expect([...files.keys()]).toEqual([`${name}.wav`, `${name}.noise.out.wav`]);

    const folder = workspace({ 'piece.json': graph });
    expect(folder.run('render', 'piece.json', '--stem', 'noise.out').status).toBe(0);
    for (const ending of ['.wav', '.noise.out.wav']) {
      const whole = readWav(folder.read(`piece${ending}`)).samples;
      expect(readWav(files.get(name + ending)).samples).toEqual(whole.slice(12_000, 16_000));
    }
  });

  it('warns of silence, and names the node that stops an export', async () => {
    const page = await openEditor({ graph: tone({ amplitude: 0 }) });
    await downloaded(page, () => startExport(page, { seconds: '1' }));
    await expect.poll(noticesOf(page), PATIENCE).toContain('is silent');
    await page.evaluate((graph) => window.grainloomEditor.store.open(graph), tone({ amplitude: 'loud' }));
    await startExport(page);
    await expect.poll(noticesOf(page), PATIENCE).toMatch(/Cannot export .*"tone".*amplitude/);
  });
});
