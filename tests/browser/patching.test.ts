import { expect, it } from 'vitest';
import { describeInBrowser, documentOf, listenTo, openEditor } from '../support/browser.ts';
import { cablePoint, drag, nodePoint } from '../support/canvas.ts';
import { button } from '../support/editor-files.ts';

const tone = (frequency, position) => ({
  type: 'signal.oscillator',
  params: { frequency, amplitude: 0.2 },
  position,
});
const patch = {
  grainloom: 1,
  nodes: {
    low: tone(300, [0, 0]),
    high: { ...tone(900, [0, 220]), params: { frequency: 900, amplitude: 0.1 } },
    echo: { type: 'signal.delay', position: [300, 360] },
    out: { type: 'signal.output', position: [600, 0] },
  },
  links: ['low.out -> out.in', 'high.out -> out.in'],
};

const linksOf = async (page) => (await documentOf(page)).links.toSorted();

describeInBrowser('patching', () => {
  it('inserts a dropped node, heals the cable, and frames nodes, which move and paste together', async () => {
    const page = await openEditor({ graph: patch });
    await drag(page, await nodePoint(page, 'echo'), await cablePoint(page, 'low.out', 'out.in'));
    expect(await linksOf(page)).toEqual(['echo.out -> out.in', 'high.out -> out.in', 'low.out -> echo.in']);
    await page.keyboard.press('Delete');
    expect(await linksOf(page)).toEqual(patch.links.toSorted());
    await page.keyboard.press('Control+z');
    await page.keyboard.press('Control+z');
    expect(await documentOf(page)).toEqual(patch);

    await page.keyboard.press('Shift+F');
    await page.getByLabel('Frame title').fill('Space');
    await page.getByLabel('Frame note').fill('Not yet in use');
    const [x, y] = await nodePoint(page, 'echo');
    await drag(page, [x, y - 75], [x + 50, y - 65]);
    const { nodes, frames } = await documentOf(page);
    expect(nodes.echo.position).toEqual([350, 370]);
    expect(frames).toMatchObject([{ title: 'Space', note: 'Not yet in use', position: [330, 298] }]);

    await page.keyboard.press('Control+x');
    expect(Object.keys(await documentOf(page))).not.toContain('frames');
    expect(Object.keys((await documentOf(page)).nodes)).toEqual(['low', 'high', 'out']);
    await page.keyboard.press('Control+v');
    const pasted = await documentOf(page);
    const [left, top] = pasted.nodes.echo.position;
    expect(pasted.frames).toEqual([{ ...frames[0], position: [left - 20, top - 72] }]);
  });

  it('mutes, solos and listens by key while it plays, and saves only the mute', async () => {
    const page = await openEditor({ graph: patch });
    const untilLoudest = (hertz) =>
      expect
        .poll(async () => Math.round((await listenTo(page)).frequency / 100) * 100, { timeout: 15_000 })
        .toBe(hertz);
    await page.mouse.click(...(await nodePoint(page, 'high')));
    await page.keyboard.press('Space');
    await untilLoudest(300);
    await page.keyboard.press('Shift+S');
    await untilLoudest(900);
    await page.mouse.click(...(await cablePoint(page, 'low.out', 'out.in')));
    await page.keyboard.press('Shift+A');
    await untilLoudest(300);
    expect(await documentOf(page)).toEqual(patch);
    await button(page, 'Listening to low.out').click();
    await page.mouse.click(...(await nodePoint(page, 'low')));
    await page.keyboard.press('Shift+M');
    await untilLoudest(900);
    expect((await documentOf(page)).nodes.low.mute).toBe(true);
  });

  it('inserts, selects several, copies and deletes by touch alone', async () => {
    const page = await openEditor({ graph: patch, viewport: { width: 1180, height: 820 }, hasTouch: true });
    await page.touchscreen.tap(...(await cablePoint(page, 'low.out', 'out.in')));
    await button(page, 'Insert a node').tap();
    await page.getByRole('option', { name: /^signal\.gain/ }).tap();
    await button(page, 'Bypass').tap();
    expect((await documentOf(page)).nodes.gain.bypass).toBe(true);
    await button(page, 'Select several').tap();
    await page.touchscreen.tap(...(await nodePoint(page, 'echo')));
    await button(page, 'Copy').tap();
    await button(page, 'Delete').tap();
    await page.touchscreen.tap(...(await cablePoint(page, 'high.out', 'out.in')));
    await button(page, 'Delete').tap();
    expect(await linksOf(page)).toEqual(['low.out -> out.in']);
    expect(Object.keys((await documentOf(page)).nodes)).toEqual(['low', 'high', 'out']);
    await button(page, 'Add node').tap();
    await button(page, 'Paste').tap();
    await expect.poll(async () => Object.keys((await documentOf(page)).nodes)).toContain('echo');
  });

  it('starts a matrix at the size of its bank', async () => {
    const nodes = { source: { type: 'grain.source', params: { count: 7 } }, chain: { type: 'fuzzy.markov' } };
    const page = await openEditor({ graph: { grainloom: 1, nodes, links: ['source.bank -> chain.bank'] } });
    await page.mouse.click(...(await nodePoint(page, 'chain')));
    await page.getByLabel('transitions editor').getByText('Start a matrix').click();
    await expect.poll(async () => (await documentOf(page)).nodes.chain.params?.transitions.length).toBe(7);
  });
});
