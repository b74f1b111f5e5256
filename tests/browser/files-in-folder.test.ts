import { writeFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, it, vi } from 'vitest';
import { describeInBrowser, documentOf, openEditor, untilReady } from '../support/browser.ts';
import { startEditor } from '../support/edit-server.ts';
import {
  button,
  chooseFile,
  dropFiles,
  fileInPage,
  inGallery,
  typeSeed,
  untilNotice,
  untilTitle,
} from '../support/editor-files.ts';
import { workspace } from '../support/workspace.ts';

vi.setConfig({ expect: { poll: { timeout: 20_000 } } });

const piece = (title, seed = 1) =>
  `{ "grainloom": 1, "title": "${title}", "seed": ${seed}, "nodes": {} } // mine\n`;

async function edit(files, args = ['piece.json']) {
  const folder = workspace(files);
  const { url } = await startEditor(folder, ...args);
  return {
    folder,
    url,
    page: await openEditor({ url }),
    onDisk: (name = 'piece.json') => String(folder.read(name)),
  };
}

async function saveAs(page, name, keys = 'Control+s') {
  await page.keyboard.press(keys);
  await page.getByLabel('File name').fill(name);
  await page.keyboard.press('Enter');
}

describeInBrowser('files under grainloom edit', () => {
  it('saves in place, follows the disk, and asks when both have changed', async () => {
    const { folder, page, onDisk } = await edit({ 'piece.json': piece('One') });
    await typeSeed(page, 2);
    await page.reload();
    await untilReady(page);
    await page.keyboard.press('Control+s');
    await untilNotice(page, /Saved piece\.json/);
    expect(onDisk()).toBe(piece('One', 2));

    writeFileSync(folder.path('piece.json'), piece('Two'));
    await untilTitle(page, 'Two');
    await page.keyboard.press('Control+z');
    await untilTitle(page, 'One');
    writeFileSync(folder.path('piece.json'), piece('Three'));
    await button(page, 'Load theirs').click();
    await untilTitle(page, 'Three');

    await typeSeed(page, 3);
    writeFileSync(folder.path('piece.json'), piece('Four'));
    await button(page, 'Keep mine').click();
    await page.keyboard.press('Control+s');
    await untilNotice(page, /Not saved/);
    expect(onDisk()).toBe(piece('Four'));
    await button(page, 'Overwrite').click();
    await expect.poll(() => onDisk()).toBe(piece('Three', 3));
  });

  it('saves with seven tabs open, and the others follow, also once the first has closed', async () => {
    const { page: first, url, onDisk } = await edit({ 'piece.json': piece('One') });
    const tabs = [];
    while (tabs.length < 6) {
      tabs.push(await first.context().newPage());
      await tabs.at(-1).goto(url);
      await untilTitle(tabs.at(-1), 'One');
    }
    await first.close();
    const last = tabs.pop();
    await typeSeed(last, 2);
    await last.keyboard.press('Control+s');
    for (const tab of tabs) await expect.poll(async () => (await documentOf(tab)).seed).toBe(2);
    expect(onDisk()).toBe(piece('One', 2));
  });

  it("saves under a new name, and knows the folder's pieces as its own from the list and from Open", async () => {
    const files = { 'piece.json': piece('One'), 'two.json': piece('Two'), 'package.json': '{}' };
    const { page, onDisk } = await edit(files);
    await typeSeed(page, 2);
    await saveAs(page, 'copy', 'Control+Shift+s');
    await untilNotice(page, /Saved copy\.json/);
    expect([onDisk(), onDisk('copy.json')]).toEqual([piece('One'), piece('One', 2)]);

    await button(page, 'Gallery').click();
    const listed = page.getByRole('list', { name: 'In your folder' }).getByRole('button');
    await expect.poll(() => listed.count()).toBe(3);
    await listed.filter({ hasText: 'two.json' }).click();
    await untilTitle(page, 'Two');
    await typeSeed(page, 3);
    await page.keyboard.press('Control+s');
    await expect.poll(() => onDisk('two.json')).toBe(piece('Two', 3));

    await chooseFile(page, 'piece.json', onDisk());
    await untilTitle(page, 'One');
    await typeSeed(page, 4);
    await page.keyboard.press('Control+s');
    await expect.poll(() => onDisk()).toBe(piece('One', 4));
  });

  it('asks before it replaces a file that it could not read', async () => {
    const { page, onDisk } = await edit({ 'piece.json': '{ oops' });
    await untilNotice(page, /line 1, column 3/);
    await page.keyboard.press('Control+s');
    await button(page, 'Overwrite').waitFor();
    expect(onDisk()).toBe('{ oops');
  });

  it('creates a missing graph, and puts a dropped file beside a different one of its name', async () => {
    const [theirs, mine] = ['Theirs\n1\n2/1\n', 'Mine\n1\n3/1\n'];
    const { page, onDisk } = await edit({ 'a.scl': theirs });
    await dropFiles(page, [workspace({ 'a.scl': mine }).path('a.scl')]);
    await expect.poll(async () => (await documentOf(page)).nodes).toHaveProperty('tuning');
    await page.keyboard.press('Control+s');
    await untilNotice(page, /a\.scl is saved as a-2\.scl/);
    expect([onDisk('a.scl'), onDisk('a-2.scl')]).toEqual([theirs, mine]);
    expect(JSON.parse(onDisk()).nodes.tuning.params).toEqual({ file: 'a-2.scl' });
  });

  it('saves a gallery piece with its files, and not over another graph', async () => {
    const { folder, page, onDisk } = await edit({ 'piece.json': piece('One') }, []);
    await page.evaluate(() => window.grainloomEditor.documents.openExample('hutchins-chorale.json'));
    await saveAs(page, 'piece');
    await button(page, 'Save under another name').click();
    await page.getByLabel('File name').fill('choräle #1');
    await page.keyboard.press('Enter');
    await untilNotice(page, /Saved choräle #1\.json/);
    expect(onDisk()).toBe(piece('One'));
    expect(folder.read('choräle #1.json')).toEqual(inGallery('hutchins-chorale.json'));
    expect(folder.run('check', 'choräle #1.json').status).toBe(0);
  });

  it('lets a graph from a link read the folder only when allowed', async () => {
    const scale = 'Private\n1\n2/1\n';
    const { page, url } = await edit({ 'piece.json': piece('One'), 'a.scl': scale });
    const graph = {
      grainloom: 1,
      title: 'Link',
      nodes: { t: { type: 'notes.tuning', params: { file: 'a.scl' } } },
    };
    await page.goto(`${url}#g1=${deflateSync(JSON.stringify(graph)).toString('base64url')}`);
    await untilTitle(page, 'Link');
    await saveAs(page, 'link');
    await untilNotice(page, /Saved link\.json/);
    expect(await fileInPage(page, 'a.scl')).toMatch(/did not come with this graph/);
    await button(page, 'Allow').click();
    await expect.poll(() => fileInPage(page, 'a.scl')).toBe(scale);
  });
});
