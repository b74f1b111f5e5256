import { expect, it } from 'vitest';
import { describeInBrowser, documentOf, openEditor } from '../support/browser.ts';

const pair = {
  grainloom: 1,
  nodes: {
    tone: { type: 'signal.oscillator', position: [0, 0] },
    out: { type: 'signal.output', position: [300, 0] },
  },
  links: ['tone.out -> out.in'],
};
const idsOf = async (page) => Object.keys((await documentOf(page)).nodes);

describeInBrowser('the shell', () => {
  it('adds a node from the palette with the keyboard alone', async () => {
    const page = await openEditor({ graph: pair });
    await page.keyboard.press('/');
    await page.getByLabel('Search nodes').pressSequentially('reverb');
    await expect.poll(() => page.getByRole('option').first().innerText()).toMatch(/^signal\.reverb\s+\w/);
    await page.keyboard.press('Enter');
    expect(await idsOf(page)).toEqual(['tone', 'out', 'reverb']);
  });

  it('copies, pastes, duplicates and deletes, and undoes and redoes each', async () => {
    const page = await openEditor({ graph: pair });
    for (const keys of ['Control+A', 'Control+C', 'Control+V']) await page.keyboard.press(keys);
    expect((await documentOf(page)).links).toEqual(['tone.out -> out.in', 'tone2.out -> out2.in']);
    await page.keyboard.press('Control+D');
    expect(await idsOf(page)).toHaveLength(6);
    await page.keyboard.press('Delete');
    const last = await documentOf(page);
    expect(Object.keys(last.nodes)).toHaveLength(4);
    for (let step = 0; step < 3; step++) await page.keyboard.press('Control+z');
    expect(await documentOf(page)).toEqual(pair);
    for (let step = 0; step < 3; step++) await page.keyboard.press('Control+Shift+Z');
    expect(await documentOf(page)).toEqual(last);
  });

  it('re-rolls the seed, and takes a typed one', async () => {
    const page = await openEditor({ graph: pair });
    await page.getByRole('button', { name: 'Re-roll the seed' }).click();
    expect((await documentOf(page)).seed).toBeGreaterThan(0);
    await page.getByRole('contentinfo').getByLabel('Seed', { exact: true }).fill('42');
    await page.keyboard.press('Enter');
    expect((await documentOf(page)).seed).toBe(42);
  });

  it('opens a piece from the gallery, and lists the shortcuts', async () => {
    const page = await openEditor();
    await page.getByRole('button', { name: 'Gallery' }).click();
    const lessons = page.getByRole('region', { name: 'Lessons' });
    await lessons.getByRole('button', { name: /^Core merge/ }).click();
    await expect.poll(() => page.getByRole('heading', { level: 1 }).innerText()).toBe('Core merge');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await page.keyboard.press('?');
    expect(await page.getByRole('dialog', { name: 'Shortcuts' }).innerText()).toMatch(/Play or stop\s+Space/);
  });
});
