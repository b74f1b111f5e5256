import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { readWav } from '../support/read-wav.ts';
import { inCheckout } from '../support/workspace.ts';
import { cleanMachine } from './clean-machine.ts';

const INSTALL_MILLISECONDS = 600_000;

const home = mkdtempSync(join(tmpdir(), 'grainloom-install-'));
const repository = join(home, 'repository');
const machine = cleanMachine(home);

beforeAll(() => machine.snapshot(repository));
afterAll(() => rmSync(home, { recursive: true, force: true }));

async function packedTarball() {
  const packed = await machine.run(repository, 'npm', 'pack', '--pack-destination', home);
  return join(home, packed.trim().split('\n').at(-1)!);
}

function soundIn(path: string) {
  const { frames, sampleRate, peak } = readWav(readFileSync(path));
  return { seconds: frames / sampleRate, isHeard: peak > 0.001 };
}

test('the machine has no pnpm', async () => {
  await expect(machine.run(home, 'pnpm', '--version')).rejects.toThrow('ENOENT');
});

describe.each([
  ['tarball', packedTarball],
  ['git', async () => `git+${pathToFileURL(repository).href}`],
])('installed from %s', (name, source) => {
  const project = join(home, name);
  const installed = join(project, 'node_modules/grainloom');
  const command = join(project, 'node_modules/.bin/grainloom');
  const grainloom = (...args: string[]) => machine.run(project, command, ...args);

  beforeAll(async () => {
    mkdirSync(project);
    await machine.run(project, 'npm', 'install', '--prefix', project, await source());
  }, INSTALL_MILLISECONDS);

  test('the command and the library render a gallery graph to the same bytes', async () => {
    await grainloom(
      'render',
      join(installed, 'graphs/dense-cloud.json'),
      '--duration',
      '1',
      '-o',
      'command.wav',
    );
    expect(soundIn(join(project, 'command.wav'))).toEqual({ seconds: 1, isHeard: true });
    writeFileSync(
      join(project, 'script.mjs'),
      `import { defineNode, definePlugin, render, renderWav } from 'grainloom';
       import { runNode } from 'grainloom/testing';
       import 'inversify';
       import 'rxjs';
       await renderWav(import.meta.resolve('grainloom/graphs/dense-cloud.json'), 'script.wav', { duration: 1 });`,
    );
    await machine.run(project, 'node', 'script.mjs');
    const bytesOf = (file: string) => readFileSync(join(project, file));
    expect(bytesOf('script.wav').equals(bytesOf('command.wav'))).toBe(true);
  });

  test('it serves the editor', async () => {
    const child = spawn(command, ['edit', '--no-open', '--port', '0'], { cwd: project, env: machine.env });
    onTestFinished(() => void child.kill());
    const url = String((await once(child.stdout, 'data'))[0]).trim();
    const page = await (await fetch(url)).text();
    const script = await fetch(new URL(/<script[^>]* src="(.+?)"/.exec(page)![1], url));
    expect([script.status, script.headers.get('content-type')]).toEqual([
      200,
      expect.stringContaining('javascript'),
    ]);
    const gallery = await (await fetch(new URL('gallery.json', url))).json();
    expect(gallery).toContainEqual(expect.objectContaining({ name: 'dense-cloud.json' }));
  });

  test('it scaffolds a plugin and renders its example', async () => {
    await grainloom('new-plugin', 'my-nodes');
    await grainloom('render', 'my-nodes/example.json', '--plugin', 'my-nodes', '-o', 'example.wav');
    expect(soundIn(join(project, 'example.wav')).isHeard).toBe(true);
  });

  test.runIf(name === 'tarball')(
    'a packed plugin works in another project, with no flag and in a script',
    async () => {
      const user = join(project, 'user');
      await grainloom('new-plugin', 'chimes');
      await machine.run(join(project, 'chimes'), 'npm', 'pack', '--pack-destination', project);
      rmSync(join(project, 'chimes'), { recursive: true });
      // It lies below the first project, whose Grainloom it shares, since an install of that is slow.
      mkdirSync(user);
      await machine.run(user, 'npm', 'install', '--prefix', user, join(project, 'chimes-0.1.0.tgz'));
      await machine.run(user, command, 'plugins', 'add', 'chimes');
      const example = 'node_modules/chimes/example.json';
      await machine.run(user, command, 'render', example, '--duration', '1', '-o', 'command.wav');
      expect(soundIn(join(user, 'command.wav'))).toEqual({ seconds: 1, isHeard: true });

      writeFileSync(
        join(user, 'script.mts'),
        `import chimes, { harmonics } from 'chimes';
       import { createGraph, renderWav } from 'grainloom';
       // @ts-expect-error
       () => createGraph().add('tune', harmonics, { fundamentl: 1 });
       await renderWav('${example}', 'script.wav', { duration: 1, plugins: [chimes] });`,
      );
      const tsc = inCheckout('node_modules/typescript/bin/tsc');
      await machine.run(
        user,
        'node',
        tsc,
        '--strict',
        '--skipLibCheck',
        '--module',
        'nodenext',
        'script.mts',
      );
      await machine.run(user, 'node', 'script.mjs');
      expect(readFileSync(join(user, 'script.wav')).equals(readFileSync(join(user, 'command.wav')))).toBe(
        true,
      );
    },
  );

  test('it holds every file that it exports, and its notices, and no sources', () => {
    const { exports } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    const filesOf = (target): string[] =>
      typeof target === 'string' ? [target] : Object.values(target).flatMap(filesOf);
    const targets = filesOf(exports).map((target) => target.replace('*', 'dense-cloud.json'));
    const wanted = [...targets, 'LICENSE', 'dist/THIRD-PARTY-NOTICES.txt'];
    expect(wanted.filter((file) => !existsSync(join(installed, file)))).toEqual([]);
    expect(existsSync(join(installed, 'packages'))).toBe(false);
  });
});
