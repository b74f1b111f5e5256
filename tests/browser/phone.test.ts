import { deflateSync } from 'node:zlib';
import { expect, it } from 'vitest';
import {
  describeInBrowser,
  documentOf,
  listenTo,
  newPage,
  staticHost,
  untilReady,
} from '../support/browser.ts';
import { nodePoint } from '../support/canvas.ts';
import { button } from '../support/editor-files.ts';

const PATIENT = { timeout: 20_000 };
const viewport = { width: 390, height: 844 };
const tone = { type: 'signal.oscillator', params: { amplitude: 0.5 } };
const graph = {
  grainloom: 1,
  title: 'Shared',
  nodes: {
    tone,
    out: { type: 'signal.output' },
    tuning: { type: 'notes.tuning', params: { file: 'a.scl' } },
  },
  links: ['tone.out -> out.in'],
};
const files = [['a.scl', Buffer.from('Octave\n1\n2/1\n').toString('base64url')]];
const link = `#g1=${deflateSync(`${JSON.stringify(graph)}\0${JSON.stringify(files)}`).toString('base64url')}`;

describeInBrowser('a phone', () => {
  it("opens a share link as the listener's page, and then in an editor that leaves room for the canvas", async () => {
    const page = await newPage({ viewport, hasTouch: true, isMobile: true, locale: 'de-DE' });
    await page.goto((await staticHost()).url + link);
    await button(page, 'Play').tap();
    await expect.poll(async () => (await listenTo(page)).rms, PATIENT).toBeGreaterThan(0.3);
    expect(await page.locator('.app').count()).toBe(0);

    await button(page, 'Open in the editor').tap();
    await untilReady(page);
    expect(await documentOf(page)).toEqual(graph);
    const canvasShare = async () => {
      const { width, height } = await page.locator('.stage').boundingBox();
      return (width * height) / (viewport.width * viewport.height);
    };
    const offScreen = () =>
      page
        .locator('button:visible')
        .evaluateAll((all) => all.filter((each) => each.getBoundingClientRect().right > innerWidth).length);
    for (const size of [{ width: viewport.height, height: viewport.width }, viewport]) {
      await page.setViewportSize(size);
      await expect.poll(canvasShare).toBeGreaterThan(0.65);
      expect(await offScreen()).toBe(0);
    }

    await page.touchscreen.tap(...(await nodePoint(page, 'tone')));
    await page.getByRole('button', { name: 'Inspector tone' }).tap();
    expect(await canvasShare()).toBeGreaterThan(0.3);
    // The keypad of a German phone has a comma, and that for decimals has no minus.
    const field = (name) => page.getByRole('textbox', { name, exact: true });
    await field('amplitude').fill('0,25');
    await field('amplitude').press('Enter');
    expect((await documentOf(page)).nodes.tone.params.amplitude).toBe(0.25);
    expect(await field('offset').getAttribute('inputmode')).toBe('text');
    await button(page, 'Modulate frequency').tap();
    await page.getByRole('menuitem', { name: 'Curve' }).tap();
    expect((await documentOf(page)).links).toContain('curve.out -> tone.frequency');
  });
});
