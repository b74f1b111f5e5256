import { once } from 'node:events';
import * as fs from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startEditor } from '../support/edit-server.ts';
import { workspace } from '../support/workspace.ts';

/** Unlike fetch, this sends the path and the headers exactly as given. */
async function open(url: string, path: string, { method = 'GET', headers = {}, body = '' } = {}) {
  const [response] = await once(request(url, { path, method, headers, agent: false }).end(body), 'response');
  return response;
}

async function served() {
  const folder = workspace({ 'outside.json': 'private' });
  fs.mkdirSync(folder.path('work'));
  fs.writeFileSync(folder.path('work/piece.json'), 'first');
  const { url } = await startEditor(folder, 'work/piece.json');
  const ask = async (path, options?) => {
    const response = await open(url, path, options);
    return { status: response.statusCode, headers: response.headers, text: await text(response) };
  };
  const put = (path, body, headers: object = { 'if-none-match': '*' }) =>
    ask(path, { method: 'PUT', headers, body });
  return { folder, url, ask, put };
}

describe('grainloom edit', () => {
  it('serves the editor and tells graphs and folders apart', async () => {
    const { url, ask, folder } = await served();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const page = await ask('/');
    expect(page.text).toContain('<title>Grainloom</title>');
    expect(page.headers['content-security-policy']).toMatch(/^default-src 'self'.*frame-ancestors 'none'/);
    expect((await ask('/main.js')).headers['content-type']).toBe('text/javascript');
    const session = JSON.parse((await ask('/session.json')).text);
    const bare = await (await fetch(`${(await startEditor(folder)).url}session.json`)).json();
    expect([session.graph, bare.graph]).toEqual(['piece.json', null]);
    expect(bare.folder).not.toBe(session.folder);
  });

  it('replaces only the version that was read, and keeps the mode', async () => {
    const { ask, put, folder } = await served();
    fs.chmodSync(folder.path('work/piece.json'), 0o666);
    const known = { 'if-match': (await ask('/files/piece.json')).headers.etag };
    expect((await put('/files/piece.json', 'blind', {})).status).toBe(428);
    expect((await put('/files/piece.json', 'as new')).status).toBe(412);
    const rivals = await Promise.all(['a', 'b'].map((body) => put('/files/piece.json', body, known)));
    expect(rivals.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 412]);
    const winner = rivals.findIndex(({ status }) => status === 200);
    expect(await ask('/files/piece.json')).toMatchObject({
      text: 'ab'[winner],
      headers: { etag: rivals[winner].headers.etag },
    });
    expect(fs.statSync(folder.path('work/piece.json')).mode & 0o777).toBe(0o666);
    expect(fs.readdirSync(folder.path('work'))).toEqual(['piece.json']);
  });

  it('makes subfolders, serves pages as inert data, and explains what it cannot do', async () => {
    const { ask, put, folder } = await served();
    expect((await put('/files/a%20b/%C3%A9%23.html', '<b>')).status).toBe(201);
    expect(String(folder.read('work/a b/é#.html'))).toBe('<b>');
    expect((await ask('/files/a%20b/%C3%A9%23.html')).headers).toMatchObject({
      'content-type': 'application/octet-stream',
      'x-content-type-options': 'nosniff',
    });
    expect(await ask('/files/lost.mid')).toMatchObject({
      status: 404,
      text: expect.stringContaining('lost.mid'),
    });
    expect((await ask('/files/a%20b')).text).toContain('Name a file');
    expect((await ask('/files/%E0')).status).toBe(400);
    expect((await ask('/files/piece.json', { method: 'DELETE' })).status).toBe(405);
    expect((await put('/files/huge', '', { 'if-none-match': '*', 'content-length': 2 ** 32 })).status).toBe(
      413,
    );
  });

  it("tells of others' changes to the files that were asked for, and not of its own", async () => {
    const { url, ask, put, folder } = await served();
    const events = await open(url, '/events');
    onTestFinished(() => void events.destroy());
    let heard = '';
    events.on('data', (piece) => (heard += piece)).on('error', () => {});
    const changes = () =>
      [...heard.matchAll(/event: change\ndata: (.*)\n\n/g)].map(([, name]) => JSON.parse(name));
    await put('/files/piece.json', 'ours', { 'if-match': (await ask('/files/piece.json')).headers.etag });
    await ask('/files/late.scl');
    fs.writeFileSync(folder.path('work/late.scl'), 'here now');
    await expect.poll(changes, { timeout: 5000 }).toEqual(['late.scl']);
    fs.writeFileSync(folder.path('work/swap'), 'them');
    fs.renameSync(folder.path('work/swap'), folder.path('work/piece.json'));
    await expect.poll(changes, { timeout: 5000 }).toEqual(['late.scl', 'piece.json']);
  });

  it("lists the folder's graphs, and nothing hidden, outside or of another kind", async () => {
    const { ask, folder } = await served();
    const graph = '{ "grainloom": 1, "title": "Rain", "nodes": {} } // mine';
    for (const name of ['work/rain.jsonc', 'work/.hidden.json', 'work/rain.txt', 'outside.json'])
      folder.write(name, graph);
    fs.symlinkSync(folder.path('outside.json'), folder.path('work/link.json'));
    expect(JSON.parse((await ask('/pieces.json')).text)).toEqual([
      { name: 'rain.jsonc', title: 'Rain', changedAt: expect.any(Number) },
    ]);
  });

  it('refuses other hosts, origins and sites', async () => {
    const { url, ask, put, folder } = await served();
    const { port } = new URL(url);
    for (const headers of [
      { host: `elsewhere.test:${port}` },
      { host: '127.0.0.1:1' },
      { origin: 'http://elsewhere.test' },
      { origin: 'null' },
      { 'sec-fetch-site': 'cross-site' },
      { 'sec-fetch-site': 'same-site' },
    ]) {
      for (const path of ['/', '/session.json', '/events', '/files/piece.json']) {
        expect((await ask(path, { headers })).status).toBe(403);
      }
      expect((await put('/files/new.json', 'x', { ...headers, 'if-none-match': '*' })).status).toBe(403);
    }
    expect(fs.readdirSync(folder.path('work'))).toEqual(['piece.json']);
    expect((await ask('/', { headers: { host: `localhost:${port}` } })).status).toBe(200);
  });

  it('reaches nothing outside the folder, and nothing hidden in it', async () => {
    const { ask, put, folder } = await served();
    fs.writeFileSync(folder.path('work/.hidden'), 'private');
    const links = {
      out: '../outside.json',
      up: '..',
      unhide: '.hidden',
      loose: '../new',
      alias: 'piece.json',
    };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, folder.path(`work/${name}`));
    const climbs = ['../', '%2e%2e/', '..%2f', '..%5c', '..\\', 'a/../../', 'up/', folder.path('/')];
    const names = climbs.flatMap((climb) => [`${climb}outside.json`, `${climb}new`]);
    for (const name of [
      ...names,
      'out',
      'loose',
      '.hidden',
      '%2ehidden',
      'unhide',
      '.git/config',
      'a%00',
      '',
    ]) {
      const statuses = [(await ask(`/files/${name}`)).status, (await put(`/files/${name}`, 'x')).status];
      expect([name, ...statuses]).toEqual([name, 403, 403]);
    }
    expect((await ask('/../cli.js')).status).toBe(403);
    expect(folder.list()).toEqual(['outside.json', 'work']);
    expect((await ask('/files/alias')).text).toBe('first');
  });

  it('names a busy port, and a graph that it cannot serve', async () => {
    const { url, folder } = await served();
    const { port } = new URL(url);
    await expect(startEditor(folder, '--port', port)).rejects.toThrow(`port ${port} is in use`);
    for (const [path, reason] of [
      ['work', 'it is a folder'],
      ['lost/piece.json', 'its folder does not exist'],
    ]) {
      expect(folder.run('edit', path, '--no-open')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(reason),
      });
    }
  });

  it('moves on from the default port when that is busy', async () => {
    const folder = workspace();
    const start = async () => String((await once(folder.start('edit', '--no-open').child.stdout, 'data'))[0]);
    const [first, second] = [await start(), await start()];
    expect(second).toMatch(/^http:\/\/127\.0\.0\.1:74\d\d\/\n$/);
    expect(second).not.toBe(first);
  });
});
