import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { CHAIN_LINKS, chainGraph, endlessGraph } from '../support/chain-graph.ts';
import { workspace } from '../support/workspace.ts';

const BOTH = ['--spectrogram', 'a.png', '--report', 'a.html'];
const headingsOf = (page: string) => [...page.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, text]) => text);

function reportOf(graph) {
  const { status, stdout, stderr } = workspace({ 'piece.json': graph }).run(
    'render',
    'piece.json',
    '--report',
    '-',
  );
  expect(status, stderr).toBe(0);
  return stdout;
}

test('pictures leave the sound as it is, and show each piece of data once', () => {
  const folder = workspace({ 'piece.json': chainGraph() });
  folder.run('render', 'piece.json', '-o', 'plain.wav');
  expect(folder.run('render', 'piece.json', ...BOTH)).toMatchObject({ status: 0, stderr: '' });
  expect(folder.read('piece.wav').equals(folder.read('plain.wav'))).toBe(true);
  const png = folder.read('a.png');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    'PNG',
    1600,
    800,
  ]);
  const page = folder.read('a.html').toString();
  expect(headingsOf(page)).toEqual(
    expect.arrayContaining([
      'Waveform',
      'Spectrogram',
      'source.bank',
      'chain.grains',
      'chain.probabilities',
      'chain.matrix',
    ]),
  );
  expect(headingsOf(page)).not.toContain('halt.grains');
  expect(page).toContain("default-src 'none'");
  expect(page).not.toMatch(/<script|(href|src)="(?!data:)/);
});

test('markup in a title, a description or a node title stays text', () => {
  const text = `</title></pre><mark a="b">&amp;`;
  const page = reportOf({
    ...chainGraph({ chain: { type: 'fuzzy.markov', title: text } }),
    title: text,
    description: text,
  });
  expect(page).not.toContain('<mark');
  const escaped = '&lt;/title&gt;&lt;/pre&gt;&lt;mark a=&quot;b&quot;&gt;&amp;amp;';
  for (const tag of ['title', 'h1', 'p', 'small']) expect(page).toContain(`<${tag}>${escaped}`);
});

test('markup in a node id stays text', () => {
  const page = reportOf(JSON.stringify(chainGraph()).replaceAll('chain', '<mark>'));
  expect(page).not.toContain('<mark');
  expect(headingsOf(page)).toContain('&lt;mark&gt;.grains');
});

test('the command in a report names no folder, and makes the same bytes', () => {
  const name = "it's $a piece.json";
  const folder = workspace({ [name]: chainGraph() });
  const options = ['--seed', '-4', '--set', 'synth.window=gaussian', '--format', 'pcm16', '--normalize'];
  folder.run(
    'render',
    folder.path(name),
    ...options,
    '-o',
    folder.path('a.wav'),
    '--report',
    folder.path('a.html'),
  );
  const page = folder.read('a.html').toString();
  expect(page).not.toContain(folder.path(''));
  expect(page).toContain('&quot;seed&quot;: -4');
  const line = /<pre>grainloom (.*?)<\/pre>/
    .exec(page)![1]
    .replaceAll('&#39;', "'")
    .replaceAll('&quot;', '"');
  const words = execFileSync('sh', ['-c', `printf '%s\\n' ${line}`])
    .toString()
    .trimEnd()
    .split('\n');
  expect(folder.run(...words, '-o', '-').bytes.equals(folder.read('a.wav'))).toBe(true);
});

test("a report says that its levels are from before the scaling, and keeps the choice to drop a recipe's", () => {
  const folder = workspace({ 'piece.json': { ...chainGraph(), duration: 0.5 } });
  const reportFor = (...call: string[]) => folder.run('render', ...call, '--report', '-').stdout;
  expect(reportFor('piece.json', '--loudness', '-30')).toContain('levels before --loudness');
  expect(reportFor('piece.wav', '--no-normalize')).toMatch(
    /<pre>grainloom render piece\.wav .*--no-normalize</,
  );
});

test('a report says which outputs it left out', () => {
  const ids = Array.from({ length: 12 }, (_, index) => `more${index}`);
  const nodes = Object.fromEntries(ids.map((id) => [id, { type: 'fuzzy.markov' }]));
  const links = ids.flatMap((id) => [`source.bank -> ${id}.bank`, `${id}.grains -> synth.grains`]);
  const page = reportOf({ ...chainGraph(nodes, [...CHAIN_LINKS, ...links]), duration: 0.2 });
  expect(page).toContain('at most 24 outputs. Left out: ');
  expect(headingsOf(page)).toEqual(expect.arrayContaining(ids.map((id) => `${id}.grains`)));
});

test.each([
  [['--report', 'piece.json'], 'it is the graph'],
  [['--spectrogram', 'piece.wav'], '-o writes there too'],
  [['--spectrogram', 'a', '--report', 'here/a'], '--spectrogram writes there too'],
  [['-o', '-', '--report', '-'], '-o writes there too'],
  [['--spectrogram', 'a.png', '--report', 'missing/a.html'], 'its folder does not exist'],
])('refuses %j before it renders', (options, reason) => {
  const folder = workspace({ 'piece.json': endlessGraph() });
  symlinkSync('.', folder.path('here'));
  const { status, stdout, stderr } = folder.run('render', 'piece.json', ...options);
  expect([status, stdout, folder.list()]).toEqual([2, '', ['here', 'piece.json']]);
  expect(stderr).toContain(reason);
});

test('Ctrl-C leaves earlier pictures as they were', async () => {
  const folder = workspace({ 'piece.json': endlessGraph(), 'a.html': 'earlier' });
  const { child, ended } = folder.start('render', 'piece.json', '--duration', '50000', ...BOTH);
  while (folder.list().length < 5) await setTimeout(10);
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect([folder.list(), folder.read('a.html').toString()]).toEqual([
    ['a.html', 'piece.json', 'piece.partial.wav'],
    'earlier',
  ]);
});
