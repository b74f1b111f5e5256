import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inCheckout, workspace } from '../support/workspace.ts';

const graphOf = (settings = {}, source = { type: 'signal.oscillator' }) => ({
  grainloom: 1,
  ...settings,
  nodes: { source, out: { type: 'signal.output' } },
  links: ['source.out -> out.in'],
});

test("replaces an earlier bundle, and nothing of the user's", () => {
  const folder = workspace({ 'drone.json': graphOf(), 'index.html': 'mine' });
  const refused = folder.run('bundle', 'drone.json', '-o', '.');
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('index.html is not from a bundle'),
  });
  expect(folder.read('index.html').toString()).toBe('mine');

  mkdirSync(folder.path('site'));
  folder.write('site/notes.txt', 'mine');
  for (const seed of ['1', '2'])
    expect(folder.run('bundle', 'drone.json', '-o', 'site', '--seed', seed).status).toBe(0);
  expect(readdirSync(folder.path('site')).sort()).toEqual(['grainloom', 'index.html', 'notes.txt']);
  expect(folder.read('site/index.html').toString()).toMatch(/<title>drone<\/title>.*"seed":2/s);
});

test('writes nothing for a graph or a plugin that cannot run in a page', () => {
  const plugin = `import 'node:fs'; import { definePlugin } from 'grainloom';
    export default definePlugin({ name: 'disk', nodes: [] });`;
  const missing = graphOf({}, { type: 'signal.player', params: { file: 'none.wav' } });
  const folder = workspace({ 'good.json': graphOf(), 'bad.json': missing, 'disk.js': plugin });
  expect(folder.run('bundle', 'bad.json', '-o', 'site')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('none.wav'),
  });
  expect(folder.run('bundle', 'good.json', '-o', 'site', '--plugin', 'disk.js')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a browser has no "node:fs"'),
  });
  expect(folder.list()).not.toContain('site');
});

test('warns of a parameter that cannot be a knob', () => {
  const graph = graphOf({ interface: { params: { shape: 'source.points' } } }, { type: 'signal.curve' });
  const { status, stderr } = workspace({ 'piece.json': graph }).run('bundle', 'piece.json', '-o', 'site');
  expect(status).toBe(0);
  expect(stderr).toContain('no knob for "shape"');
});

test('brings a file that only a snapshot names', () => {
  const sound = (name) => inCheckout(`packages/formats/src/sound/fixtures/${name}`);
  const snapshots = { other: { 'source.file': sound('sines.mp3') } };
  const graph = graphOf({ snapshots }, { type: 'signal.player', params: { file: sound('sines.flac') } });
  const folder = workspace({ 'piece.json': graph });
  expect(folder.run('bundle', 'piece.json', '-o', 'site').status).toBe(0);
  const page = JSON.parse(/id="piece">(.*)<\/script>/.exec(folder.read('site/index.html').toString())[1]);
  const shipped = folder.read(`site/${page.files[page.graph.snapshots.other['source.file']]}`);
  expect(shipped.equals(readFileSync(sound('sines.mp3')))).toBe(true);
});
