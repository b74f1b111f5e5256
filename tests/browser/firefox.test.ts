import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { documentOf, listenTo, tapSpeakers } from '../support/browser.ts';
import { dragCable, nodePoint } from '../support/canvas.ts';
import { startEditor } from '../support/edit-server.ts';
import { inGallery } from '../support/editor-files.ts';
import { hasFirefox, launchFirefox } from '../support/firefox.ts';
import { workspace } from '../support/workspace.ts';

vi.setConfig({ expect: { poll: { timeout: 30_000 } } });

const levelOf = (page) => expect.poll(async () => (await listenTo(page)).rms);
const untilHeard = (page, hz) =>
  expect.poll(async () => Math.abs((await listenTo(page)).frequency - hz)).toBeLessThan(12);
const click = async (page, selector) => (await page.waitForSelector(selector)).click();

async function pressWithControl({ keyboard }, key) {
  await keyboard.down('Control');
  await keyboard.press(key);
  await keyboard.up('Control');
}

async function enter({ keyboard }, text) {
  await keyboard.type(text);
  await keyboard.press('Enter');
}

describe.skipIf(!hasFirefox && !process.env.CI)('the editor, in Firefox', () => {
  let firefox;
  beforeAll(async () => {
    firefox = await launchFirefox();
  });
  afterAll(() => firefox?.close());

  /** An uncaught error fails the test. */
  async function edit(folder) {
    const [page, { url }] = await Promise.all([firefox.browser.newPage(), startEditor(folder, 'piece.json')]);
    const faults = [];
    page.on('pageerror', (fault) => faults.push(String(fault)));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    await page.waitForSelector('body[data-ready]');
    await page.evaluate(tapSpeakers);
    return page;
  }

  it('patches a graph, plays it, hears an edit, saves it, and follows the disk', async () => {
    const tone = { type: 'signal.oscillator', position: [0, 0], params: { amplitude: 0.5 } };
    const folder = workspace({ 'piece.json': { grainloom: 1, nodes: { tone } } });
    const page = await edit(folder);
    await click(page, '[aria-label="Add node"]');
    await page.waitForSelector('[aria-label="Search nodes"]:focus');
    await enter(page, 'signal.output');
    await page.waitForSelector('dialog', { hidden: true });
    await page.keyboard.press('0');
    await dragCable(page, 'tone.out', 'output.in');
    expect((await documentOf(page)).links).toEqual(['tone.out -> output.in']);

    await page.keyboard.press(' ');
    await untilHeard(page, 440);
    await page.mouse.click(...(await nodePoint(page, 'tone')));
    await (await page.waitForSelector('.number-field[aria-label="frequency"]')).focus();
    await enter(page, '660');
    await untilHeard(page, 660);

    await pressWithControl(page, 's');
    await expect.poll(() => String(folder.read('piece.json'))).toContain('660');
    folder.write('piece.json', String(folder.read('piece.json')).replace('660', '880'));
    await untilHeard(page, 880);
    await page.keyboard.press(' ');
    await levelOf(page).toBeLessThan(1e-4);
  });

  it("plays a piece of the gallery, and exports it with the command's very bytes", async () => {
    const piece = JSON.parse(String(inGallery('histogram-as-bias.json')));
    const folder = workspace({ 'piece.json': { ...piece, duration: 5 } });
    const page = await edit(folder);
    await page.keyboard.press(' ');
    await levelOf(page).toBeGreaterThan(0.005);

    await pressWithControl(page, 'e');
    await click(page, 'dialog ::-p-text(32-bit float)');
    await click(page, 'dialog button.primary');
    expect(folder.run('render', 'piece.json', '--format', 'float32').status).toBe(0);
    const exported = join(firefox.downloads, 'piece.wav');
    await expect
      .poll(() => existsSync(exported) && readFileSync(exported).equals(folder.read('piece.wav')))
      .toBe(true);
  });
});
