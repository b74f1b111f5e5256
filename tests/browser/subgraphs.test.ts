import { expect, it } from 'vitest';
import { describeInBrowser, documentOf, listenTo, openEditor, untilReady } from '../support/browser.ts';
import { nodePoint } from '../support/canvas.ts';

const graph = {
  grainloom: 1,
  nodes: {
    tone: { type: 'signal.oscillator', position: [0, 0], params: { frequency: 440 } },
    amp: { type: 'signal.gain', position: [250, 0] },
    out: { type: 'signal.output', position: [500, 0] },
  },
  links: ['tone.out -> amp.in', 'amp.out -> out.in'],
};
const idsOf = async (page) => Object.keys((await documentOf(page)).nodes).toSorted();
const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};
const hears = (page, pitch) =>
  expect
    .poll(async () => Math.abs((await listenTo(page)).frequency - pitch), { timeout: 8000 })
    .toBeLessThan(15);

describeInBrowser('subgraphs', () => {
  it('groups, enters, edits while playing, leaves, ungroups and undoes', async () => {
    const page = await openEditor({ graph });
    await press(page, 'Control+a', 'Control+g', 'Space');
    expect((await documentOf(page)).links).toEqual(['group.out -> out.in']);
    await page.mouse.dblclick(...(await nodePoint(page, 'group')));
    await press(page, ']');
    await page.getByLabel('Show the parameter frequency outside').check();
    await page.locator('[data-param=frequency] :is(.number-field input, input.number-field)').fill('880');
    await press(page, 'Enter');
    await hears(page, 880);
    await page.getByRole('navigation').getByRole('button', { name: 'Piece' }).click();
    await press(page, 'Control+Shift+G');
    expect((await documentOf(page)).nodes.tone.params).toEqual({ frequency: 880 });
    await press(page, 'Control+z', 'Control+z');
    expect(await idsOf(page)).toEqual(['amp', 'tone']);
    await hears(page, 440);
    await press(page, 'Escape', 'Escape');
    expect(await idsOf(page)).toEqual(['group', 'out']);
  });

  it('saves a subgraph as a file, uses it twice, and keeps it over a reload', async () => {
    const page = await openEditor({ graph });
    await press(page, 'Control+a', 'Control+g');
    const download = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Save as file' }).click();
    const chunks = await (await (await download).createReadStream()).toArray();
    await press(page, '/');
    await page.getByLabel('Search nodes').fill('subgraph');
    const chooser = page.waitForEvent('filechooser');
    await page.getByRole('option').first().click();
    await (
      await chooser
    ).setFiles({ name: 'group.json', mimeType: 'application/json', buffer: Buffer.concat(chunks) });
    const file = { file: 'group.json' };
    await expect
      .poll(async () => (await documentOf(page)).nodes)
      .toMatchObject({ group: file, group2: file });
    await page.getByRole('button', { name: 'Enter', exact: true }).click();
    await press(page, 'Control+a', 'Delete');
    expect(await idsOf(page)).toEqual(['amp', 'tone']);
    await page.getByRole('button', { name: 'Edit a copy' }).click();
    await press(page, 'Delete');
    expect(await idsOf(page)).toEqual([]);
    await page.reload();
    await untilReady(page);
    await press(page, 'Space');
    await hears(page, 440);
  });

  it('takes dropped files, shares those that they name, and refuses one that includes itself', async () => {
    const page = await openEditor({
      graph: { grainloom: 1, nodes: { out: graph.nodes.out }, links: ['outer.out -> out.in'] },
    });
    const holding = (node) => ({
      grainloom: 1,
      interface: { outputs: { out: 'a.out' } },
      nodes: { a: node },
    });
    const drop = async (files) => {
      const dataTransfer = await page.evaluateHandle((graphs) => {
        const data = new DataTransfer();
        for (const [name, each] of Object.entries(graphs))
          data.items.add(new File([JSON.stringify(each)], name));
        return data;
      }, files);
      await page.dispatchEvent('body', 'drop', { dataTransfer });
      await page.getByRole('button', { name: 'Add as a node' }).click();
    };
    await drop({
      'outer.json': holding({ type: 'subgraph', file: 'inner.json' }),
      'inner.json': holding(graph.nodes.tone),
    });
    await page.getByText('Read from outer.json').waitFor();
    await press(page, 'Shift+L');
    await page.getByText('Copied a link').waitFor();
    const shared = await openEditor({ url: await page.evaluate(() => navigator.clipboard.readText()) });
    await press(shared, 'Space');
    await hears(shared, 440);
    await drop({ 'loop.json': holding({ type: 'subgraph', file: 'loop.json' }) });
    await expect
      .poll(() => page.getByLabel('Inspector').innerText(), { timeout: 20_000 })
      .toContain('the graph includes itself');
  });
});
