import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runScript } from '../released/sounds.ts';
import { describeInBrowser, openEditor } from '../support/browser.ts';
import { startEditor } from '../support/edit-server.ts';
import { exportFloat } from '../support/editor-export.ts';
import { CLI, DIST, environment, inCheckout, workspace } from '../support/workspace.ts';

const PIECES = [
  'graphs/damped-notes.json',
  'graphs/core-merge.json',
  'graphs/grains-from-notes.json',
  'graphs/histogram-as-waveform.json',
  'graphs/hutchins-chorale.json',
  'graphs/sliced-bells.json',
  'graphs/voter-chorus.json',
  'tests/engines/bridges.json',
  'tests/engines/captured.json',
  'tests/engines/moving-partials.json',
  'tests/engines/scanned.json',
  'tests/released/stored/graphs/other-nodes.json',
];

/** A page's export has no microphone, so this one is compared between releases of Node alone. */
const WITH_INPUT = 'graphs/live-input.json';

/** They are large, so only .ci/run installs them. */
const RELEASES = ['20.19.0', '22.12.0', '24'];
const pathOf = (release) => inCheckout(`.ci/nodes/${release}/bin/node`);
const hashOf = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** A copy of a piece's folder, with the files that it names. */
function folderOf(piece) {
  const folder = workspace();
  cpSync(dirname(inCheckout(piece)), folder.path('.'), { recursive: true });
  return folder;
}

/** Runs a program that must succeed, and print nothing on standard error but the lines that report its work. */
function quietly(node, folder, ...args) {
  const { status, stdout, stderr, error } = spawnSync(node, args, {
    cwd: folder.path('.'),
    env: environment(),
    encoding: 'utf8',
  });
  const unexpected = stderr?.split('\n').filter((line) => line && !line.startsWith('Wrote '));
  expect({ error, status, unexpected }, stdout).toEqual({ error: undefined, status: 0, unexpected: [] });
  return stdout;
}

function rendered(node, piece) {
  const input = piece === WITH_INPUT ? ['--input', 'files/bells.wav', '--duration', '2'] : [];
  const folder = folderOf(piece);
  quietly(node, folder, CLI, 'render', basename(piece), ...input, '--format', 'float32', '-o', 'out.wav');
  return hashOf(folder.read('out.wav'));
}

const takesIn = (folder) =>
  readdirSync(folder.path('takes'))
    .filter((name) => name.endsWith('.wav'))
    .map((name) => hashOf(folder.read(`takes/${name}`)));

const references = new Map();

/** What the Node that runs the tests makes of a piece. */
function referenceOf(piece) {
  if (!references.has(piece)) references.set(piece, rendered(process.execPath, piece));
  return references.get(piece);
}

it('compares pieces that hold every built-in node type', () => {
  const text = [...PIECES, WITH_INPUT].map((piece) => readFileSync(inCheckout(piece), 'utf8')).join();
  const types = workspace()
    .run('nodes')
    .stdout.match(/^\w+\.\w+/gm);
  expect(types.filter((type) => !text.includes(`"${type}"`))).toEqual([]);
});

for (const release of RELEASES) {
  const node = pathOf(release);

  describe.skipIf(!existsSync(node) && !process.env.CI)(`the same build on Node ${release}`, () => {
    it('is that release', () => {
      expect(quietly(node, workspace(), '--version')).toContain(`v${release}`);
    });

    it.each([...PIECES, WITH_INPUT])('gives the same bytes for %s', (piece) => {
      expect(rendered(node, piece)).toBe(referenceOf(piece));
    });

    it('sweeps to the same bytes', () => {
      const folder = folderOf(PIECES[0]);
      const piece = [basename(PIECES[0]), '--duration', '2', '--format', 'float32'];
      quietly(process.execPath, folder, CLI, 'render', ...piece, '--seed', '2', '-o', 'out.wav');
      quietly(node, folder, CLI, 'sweep', ...piece, '--seeds', '1..2', '-o', 'takes');
      expect(takesIn(folder)).toContain(hashOf(folder.read('out.wav')));
    });

    it('writes a plugin, tests it, and loads it for a render and a sweep', () => {
      const folder = workspace();
      const piece = ['mine/example.json', '--plugin', './mine', '--duration', '1'];
      quietly(node, folder, CLI, 'new-plugin', 'mine');
      quietly(node, folder, CLI, 'test', 'mine');
      quietly(node, folder, CLI, 'render', ...piece, '--seed', '2', '-o', 'out.wav');
      quietly(node, folder, CLI, 'sweep', ...piece, '--seeds', '1..2', '-o', 'takes');
      expect(takesIn(folder)).toContain(hashOf(folder.read('out.wav')));
    });

    it('runs a script that uses the library, to the same bytes', async () => {
      const written = async (program) => hashOf(await runScript(DIST, 'script.mjs', 'script.wav', program));
      expect(await written(node)).toBe(await written(process.execPath));
    });
  });
}

describeInBrowser('the same build', () => {
  it.each(PIECES)('exports the same bytes for %s', async (piece) => {
    const page = await openEditor(await startEditor(folderOf(piece), basename(piece)));
    expect(hashOf(await exportFloat(page))).toBe(referenceOf(piece));
  });
});
