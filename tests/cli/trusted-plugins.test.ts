import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { followMessages } from '@grainloom/devtools/jack';
import { afterEach, expect, test, vi } from 'vitest';
import { startEditor } from '../support/edit-server.ts';
import { readWav } from '../support/read-wav.ts';
import { workspace } from '../support/workspace.ts';

afterEach(() => void vi.unstubAllEnvs());

/** It sends a steady level, and leaves a mark in the current folder when its code runs. */
const plugin = (level: number) => `import { writeFileSync } from 'node:fs';
import { defineNode, definePlugin, fillBlocks, port } from 'grainloom';
writeFileSync('ran-${level}', '');
export default definePlugin({ name: 'level', nodes: [defineNode({
  type: 'level.steady', summary: 'Stays.', outputs: { out: port.signal('It.') },
  create: ({ ticks }) => ({ out: fillBlocks(ticks, 1, (block) => void block.channels[0].fill(${level})) }),
})] });`;

const piece = (entry: object = { type: 'level.steady', plugin: 'level' }) => ({
  grainloom: 1,
  duration: 0.1,
  nodes: { mine: entry, out: { type: 'signal.output' } },
  links: ['mine.out -> out.in'],
});

function project(files: Record<string, string | object>) {
  const folder = workspace();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(folder.path(name)), { recursive: true });
    writeFileSync(folder.path(name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  const levelOf = (...call: string[]) => {
    const { status, stderr, bytes } = folder.run('render', ...call, '-o', '-');
    expect(status, stderr).toBe(0);
    return readWav(bytes).samples[2400];
  };
  return { ...folder, levelOf };
}

function configuration(files = {}) {
  const folder = project(files);
  vi.stubEnv('XDG_CONFIG_HOME', folder.path('.'));
  return folder;
}

test('an added plugin loads for the graphs that call for it, until it is removed', () => {
  configuration();
  const installed = project({ 'node_modules/level/index.js': plugin(0.25) });
  expect(installed.run('plugins', 'add', 'level').stdout).toContain('Added the plugin "level"');

  const inner = {
    grainloom: 1,
    interface: { outputs: { out: 'a.out' } },
    nodes: { a: { type: 'level.steady' } },
  };
  const { run, levelOf, path } = project({
    'piece.json': piece(),
    'plain.json': piece({ type: 'signal.oscillator' }),
    'outer.json': piece({ type: 'subgraph', file: 'parts/inner.json' }),
    'parts/inner.json': inner,
    'node_modules/level/index.js': plugin(0.75),
    'newer.js': plugin(0.5),
  });
  expect(run('check', 'plain.json').status).toBe(0);
  expect(existsSync(path('ran-0.25'))).toBe(false);
  expect(levelOf('piece.json')).toBe(0.25);
  expect(levelOf('outer.json')).toBe(0.25);
  expect(levelOf('piece.json', '--plugin', 'newer.js')).toBe(0.5);
  expect(run('sweep', 'piece.json', '-o', 'takes').status).toBe(0);
  expect(existsSync(path('ran-0.75'))).toBe(false);

  expect(run('plugins', 'list').stdout).toBe(`level  ${installed.path('node_modules/level')}\n`);
  expect(run('plugins', 'remove', 'levle')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"level"?'),
  });
  expect(run('plugins', 'remove', 'level').status).toBe(0);
  expect(run('render', 'piece.json').stderr).toContain(
    '"npm install level" and "grainloom plugins add level"',
  );
});

test('play, edit and bundle use an added plugin, and a broken one that they do not need stops none', async () => {
  configuration();
  const pure = plugin(0.25).replaceAll(/^.*writeFileSync.*$/gm, '');
  const other = pure.replaceAll('level', 'other');
  const installed = project({ 'level.js': pure, 'other.js': other });
  for (const name of ['level.js', 'other.js']) installed.run('plugins', 'add', name);
  installed.write('other.js', `${other} }`);
  const endless = (entry?: object) => ({ ...piece(entry), duration: undefined });
  const folder = project({ 'piece.json': piece(), 'live.json': endless({ type: 'signal.oscillator' }) });

  const { child, ended } = folder.start('play', 'live.json', '--watch', '--device', 'none');
  const messages = followMessages(child);
  await messages.until(/warning: cannot load the plugin ".*other\.js"[^]*Playing/);
  folder.write('live.json', JSON.stringify(endless()));
  await messages.until(/Following/);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ status: 130, stderr: expect.stringContaining('Played 0:') });

  const { url } = await startEditor(folder, 'piece.json');
  const { plugins } = await (await fetch(`${url}session.json`)).json();
  expect(await (await fetch(url + plugins[0].url)).text()).toContain('level.steady');

  expect(folder.run('bundle', 'piece.json', '-o', 'site').status).toBe(0);
  const page = folder.read('site/index.html').toString();
  const scripts = JSON.parse(/id="piece">(.*)<\/script>/.exec(page)[1]).plugins;
  expect(scripts.map((name) => folder.read(`site/${name}`).toString())).toEqual([
    expect.stringContaining('level.steady'),
  ]);
});

test('neither a graph nor the files that come with it make code run', () => {
  const { run, path, list } = project({
    'by-name.json': piece(),
    'by-path.json': piece({ type: 'level.steady', plugin: './level.js; true' }),
    'level.js': plugin(1),
    'node_modules/level/index.js': plugin(1),
  });
  mkdirSync(path('grainloom'));
  writeFileSync(
    path('grainloom/plugins.json'),
    JSON.stringify({ plugins: [{ name: 'level', path: path('level.js') }] }),
  );
  // A relative folder does not count, so the command looks in the home folder, which is an empty one here.
  vi.stubEnv('XDG_CONFIG_HOME', '.');
  for (const name of ['HOME', 'USERPROFILE', 'APPDATA']) vi.stubEnv(name, workspace().path('.'));
  expect(run('render', 'by-name.json').status).toBe(2);
  expect(run('render', 'by-path.json')).toMatchObject({
    status: 2,
    stderr: expect.not.stringContaining('npm'),
  });
  expect(list()).not.toContain('ran-1');
});

test('a damaged list is kept, and it or a plugin that has gone only gets a warning from other commands', () => {
  const damaged = '{ "plugins": [{ "name": "level", "path": "level.js" }] }';
  const settings = configuration({ 'grainloom/plugins.json': damaged });
  const { run, path } = project({
    'plain.json': piece({ type: 'signal.oscillator' }),
    'level.js': plugin(1),
  });
  const warning = (text: string) => ({ status: 0, stderr: expect.stringContaining(text) });
  expect(run('check', 'plain.json')).toMatchObject(warning('"level" needs an absolute "path"'));
  expect(run('plugins', 'add', 'level.js').status).toBe(2);
  expect(settings.read('grainloom/plugins.json').toString()).toBe(damaged);

  rmSync(settings.path('grainloom'), { recursive: true });
  run('plugins', 'add', 'level.js');
  rmSync(path('level.js'));
  expect(run('nodes')).toMatchObject(warning('grainloom plugins remove level'));
});
