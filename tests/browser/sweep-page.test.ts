import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { describeInBrowser, documentOf, openEditor, untilReady } from '../support/browser.ts';
import { startEditor } from '../support/edit-server.ts';
import { workspace } from '../support/workspace.ts';

const piece = {
  grainloom: 1,
  duration: 0.5,
  nodes: {
    tone: { type: 'signal.oscillator' },
    table: { type: 'matrix.file', params: { file: 'table.csv' } },
    out: { type: 'signal.output' },
  },
  links: ['tone.out -> out.in'],
};

describeInBrowser("a sweep's page", () => {
  it('sorts and maps the takes, keeps favourites, and opens one in the editor', async () => {
    const folder = workspace({ 'piece.json': piece, 'table.csv': '1,0\n0,1\n' });
    folder.run('sweep', 'piece.json', '-o', 'takes', '--seed', '5', '--vary', 'tone.frequency=200..600:200');
    const { url } = await startEditor(workspace());
    const page = await openEditor({ url });
    await page.goto(pathToFileURL(folder.path('takes/index.html')).href);
    const values = () => page.locator('article .value').allTextContents();

    const places = await page
      .locator('#map button')
      .evaluateAll((dots) => dots.map((dot) => parseFloat(dot.style.left)));
    expect(places.map((left) => Math.round(left / 10))).toEqual([0, 5, 10]);
    await page.locator('#sort').selectOption('Centroid (Hz)');
    await page.getByLabel('Highest first').check();
    expect(await values()).toEqual([600, 400, 200].map((hz) => `tone.frequency = ${hz}`));

    await page.getByTitle('frequency-400').click();
    await page.keyboard.press('f');
    await page.reload();
    await page.getByLabel('Only favourites').check();
    expect(await values()).toEqual(['tone.frequency = 400']);

    await page.locator('#editor').fill(url);
    const [editor] = await Promise.all([
      page.context().waitForEvent('page'),
      page.getByText('Open in the editor').click(),
    ]);
    await untilReady(editor);
    expect(await documentOf(editor)).toMatchObject({
      seed: 5,
      nodes: { tone: { params: { frequency: 400 } } },
    });
  });
});
