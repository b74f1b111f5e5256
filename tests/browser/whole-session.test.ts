import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeInBrowser, documentOf, listenTo, openEditor } from '../support/browser.ts';
import { drag, dragCable, dragNode, nodePoint, portPoint } from '../support/canvas.ts';
import { startEditor } from '../support/edit-server.ts';
import { readWav } from '../support/read-wav.ts';
import { DIST, workspace } from '../support/workspace.ts';

const PATIENT = { timeout: 20_000, interval: 30 };
const gallery = JSON.parse(readFileSync(join(DIST, 'editor/gallery.json'), 'utf8'));

async function choose(page, search) {
  await page.getByLabel('Search nodes').pressSequentially(search);
  await page.keyboard.press('Enter');
}

async function type(page, label, text) {
  await page.getByRole('complementary').getByRole('textbox', { name: label }).fill(text);
  await page.keyboard.press('Enter');
}

const untilHeard = (page, hz) =>
  expect.poll(async () => Math.abs((await listenTo(page)).frequency - hz), PATIENT).toBeLessThan(12);

describeInBrowser('a composer', () => {
  it('patches a graph from nothing, hears it change, saves it, and gets the same sound from the runner', async () => {
    const folder = workspace();
    const page = await openEditor({ url: (await startEditor(folder, 'new.json')).url });
    await page.mouse.dblclick(200, 250);
    await choose(page, 'walsh.bank');
    await drag(page, await portPoint(page, 'bank.out', 'output'), [520, 250]);
    await choose(page, 'signal.gain');
    await type(page, /^gain/i, '0.5');
    await page.mouse.dblclick(800, 500);
    await choose(page, 'signal.output');
    await dragCable(page, 'gain.out', 'output.in');
    expect((await documentOf(page)).links).toEqual(['bank.out -> gain.in', 'gain.out -> output.in']);

    await page.getByRole('button', { name: 'Play', exact: true }).click();
    await untilHeard(page, 220);
    await expect.poll(async () => (await listenTo(page)).rms, PATIENT).toBeCloseTo(0.5 * Math.SQRT1_2, 1);
    await page.mouse.click(...(await nodePoint(page, 'bank')));
    await type(page, /^frequency/i, '660');
    await untilHeard(page, 660);

    await page.keyboard.press('Control+s');
    await expect.poll(() => folder.list(), PATIENT).toEqual(['new.json']);
    await page.keyboard.press('Control+e');
    await page.getByRole('dialog').getByLabel('32-bit float').click();
    await page.getByRole('dialog').getByRole('textbox', { name: 'Seconds' }).fill('1');
    const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
    const exported = readWav(readFileSync(await download.path())).samples;
    expect(folder.run('render', 'new.json', '--duration', '1', '--format', 'float32').status).toBe(0);
    const rendered = readWav(folder.read('new.wav')).samples;
    expect([exported.length, rendered.length]).toEqual([48_000, 48_000]);
    expect(rendered.every((sample, at) => Math.abs(sample - exported[at]) <= 1e-6)).toBe(true);
  });

  it('gets the first file back by undoing everything', async () => {
    const first = readFileSync(join(DIST, 'editor/gallery/paper-example.json'));
    const folder = workspace({ 'piece.json': first });
    const page = await openEditor({ url: (await startEditor(folder, 'piece.json')).url });
    await dragNode(page, 'chain', [30, 60]);
    await type(page, /^rate/i, '7');
    await page.mouse.click(...(await nodePoint(page, 'halt')));
    await page.keyboard.press('Delete');
    await page.keyboard.press('Control+s');
    await expect
      .poll(() => folder.read('piece.json').toString(), PATIENT)
      .toContain('chain.grains -> synth.grains');
    const undo = page.getByRole('button', { name: 'Undo' });
    for (let step = 0; step < 3; step++) await undo.click();
    await expect.poll(() => undo.isDisabled(), PATIENT).toBe(true);
    await page.keyboard.press('Control+s');
    await expect.poll(() => folder.read('piece.json').equals(first), PATIENT).toBe(true);
  });

  it('hears every piece of the gallery, with no problem shown', { timeout: 300_000 }, async () => {
    const page = await openEditor({ viewport: { width: 900, height: 560 } });
    // One lesson asks for the microphone.
    await page.evaluate(() => {
      navigator.mediaDevices.getUserMedia = async () =>
        new AudioContext().createMediaStreamDestination().stream;
    });
    for (const { name } of gallery) {
      await page.evaluate((piece) => window.grainloomEditor.documents.openExample(piece), name);
      await page.keyboard.press('Space');
      await expect
        .poll(async () => (await listenTo(page)).rms, { ...PATIENT, message: name })
        .toBeGreaterThan(0.005);
      expect(await page.evaluate(() => window.grainloomEditor.player.problems$.value), name).toEqual([]);
      await page.evaluate(() => window.grainloomEditor.player.stop());
      await expect.poll(async () => (await listenTo(page)).rms, PATIENT).toBeLessThan(1e-4);
    }
  });
});
