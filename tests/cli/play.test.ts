import { spawnSync } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { followMessages } from '@grainloom/devtools/jack';
import { expect, onTestFinished, test } from 'vitest';
import { readWav } from '../support/read-wav.ts';
import { CLI, DIST, inCheckout, workspace } from '../support/workspace.ts';

const lacks = (program) => spawnSync(program, ['--version']).error !== undefined;
const blocksOf = (page) =>
  Array.from(
    readFileSync(inCheckout(`docs/${page}.md`), 'utf8').matchAll(/^```\w+.*\n([^]*?)^```$/gm),
    ([, code]) => code,
  );
const callsIn = (block) =>
  block
    .trim()
    .split('\n')
    .map((line) => line.replace(/ +#.*/, '').split(' ').slice(1));
/** A test has no sound card, and takes any free port. */
const silently = (args) => [...args.map((word) => (word === '9000' ? '0' : word)), '--device', 'none'];

const [piece, session] = blocksOf('performing');
const [trial, unit] = blocksOf('installations');

test.skipIf(lacks('oscsend'))("the manual's performance survives Ctrl-C, and renders again", async () => {
  const folder = workspace({ 'piece.json': piece });
  const [play, set, snapshot, render] = callsIn(session);
  const { child, ended } = folder.start(...silently(play));
  const messages = followMessages(child);
  const [, port] = await messages.until(/OSC on 127\.0\.0\.1:(\d+)\n/);
  for (const call of [set, snapshot, [...set.slice(0, 2), '/nothing']])
    spawnSync('oscsend', call.with(1, port));
  await messages.until(/"\/nothing" is ignored/);
  folder.write('piece.json', piece.replace('"grain.synth"', '"grain.sinth"'));
  await messages.until(/piece\.json:6:\d+: error.*grain\.synth[^]*plays on/);
  folder.write('piece.json', piece.replace('0.1', '0.05'));
  await messages.until(/Following/);
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);

  expect(folder.run(...render)).toMatchObject({ status: 0, stderr: '' });
  expect(folder.read('again.wav').equals(folder.read('take.wav'))).toBe(true);
  expect(folder.read('take.wav').toString('latin1')).toMatch(
    /"chain.rate":40}.*"snapshot":"storm","over":8.*"synth.gain":0.05/,
  );
  expect(readWav(folder.read('take.wav')).peak).toBeGreaterThan(0.005);
  expect(folder.list()).toEqual(['again.wav', 'piece.json', 'take.wav']);
});

test("the manual's trial runs, and its service starts and stops", async () => {
  const folder = workspace({ 'piece.json': piece });
  // A minute stands for the hour.
  for (const call of callsIn(trial.replace('3599', '59.8').replace('3600', '60')))
    expect(folder.run(...call).status).toBe(0);
  const { child, ended } = folder.start(...silently(callsIn(/^ExecStart=(.*)/m.exec(unit)[1])[0]));
  await followMessages(child).until(/Playing/);
  child.kill('SIGTERM');
  expect(unit).toContain(`SuccessExitStatus=${(await ended).status}\n`);
});

test.skipIf(lacks('systemd-analyze'))("systemd accepts the manual's unit", () => {
  const folder = workspace({ 'grainloom.service': unit.replace('/usr/local/bin/grainloom', CLI) });
  const { status, stderr } = spawnSync('systemd-analyze', ['verify', folder.path('grainloom.service')], {
    encoding: 'utf8',
  });
  expect([status, stderr.split('\n').filter((line) => line.includes('grainloom'))]).toEqual([0, []]);
});

test('it keeps time, and records what a render of the same call gives', () => {
  const folder = workspace({ 'piece.json': piece });
  const call = [
    'piece.json',
    '--snapshot',
    'storm',
    '--from',
    '0.25',
    '--duration',
    '1',
    '--format',
    'pcm16',
  ];
  const start = performance.now();
  const { status, stderr } = folder.run('play', ...call, '--device', 'none', '--record', 'take.wav');
  expect(performance.now() - start).toBeGreaterThan(750);
  expect([status, stderr]).toEqual([0, expect.stringContaining('Played 0:00.7')]);
  folder.run('render', ...call);
  expect(isDeepStrictEqual(readWav(folder.read('take.wav')), readWav(folder.read('piece.wav')))).toBe(true);
});

test('with a plugin, a failing node leaves the rest playing, and Ctrl-C keeps the recording', async () => {
  const graph = JSON.parse(piece);
  const folder = workspace({
    'piece.json': {
      ...graph,
      nodes: { ...graph.nodes, fuse: { type: 'test.fuse' } },
      links: [...graph.links, 'fuse.out -> out.in'],
    },
    'fuse.js': `import { defineNode, definePlugin, fillBlocks, port } from 'grainloom';
      const create = ({ ticks }) => ({ out: fillBlocks(ticks, 1, () => { throw new Error('it blew'); }) });
      const fuse = defineNode({ type: 'test.fuse', summary: 'Blows.', outputs: { out: port.signal('Nothing.') }, create });
      export default definePlugin({ name: 'fuse', nodes: [fuse] });`,
  });
  const { child, ended } = folder.start(
    ...silently(['play', 'piece.json', '--plugin', './fuse.js', '--record', 'take.wav']),
  );
  await followMessages(child).until(/error: .*fuse.*it blew/);
  await setTimeout(100);
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect(readWav(folder.read('take.wav')).peak).toBeGreaterThan(0.005);
});

test('a call that cannot be played says why, and leaves no file', async () => {
  const folder = workspace({ 'piece.json': piece });
  const socket = createSocket('udp4');
  onTestFinished(() => void socket.close());
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  for (const [reason, ...args] of [
    ['another program is listening', '--osc', String(socket.address().port), '--record', 'take.wav'],
    ['Give an earlier --from', '--from', '2', '--duration', '1', '--record', 'take.wav'],
    ['it is the graph', '--record', 'piece.json'],
  ]) {
    const { status, stderr } = folder.run(...silently(['play', 'piece.json']), ...args);
    expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
  }
  expect(folder.list()).toEqual(['piece.json']);
});

test('without the optional packages it says what to do, and still plays with no device', () => {
  const folder = workspace({ 'piece.json': piece, 'package.json': { type: 'module' } });
  for (const name of ['cli.js', 'card-process.js', 'chunks'])
    cpSync(join(DIST, name), folder.path(`dist/${name}`), { recursive: true });
  const play = (...args) =>
    spawnSync(process.execPath, ['dist/cli.js', 'play', 'piece.json', '--duration', '0.1', ...args], {
      cwd: folder.path('.'),
      encoding: 'utf8',
      env: { ...process.env, NODE_PATH: '' },
    });
  const cure = expect.stringMatching(
    /node-web-audio-api, which is not installed.*--include=optional.*--device none/,
  );
  expect(play()).toMatchObject({ status: 1, stderr: cure });
  expect(play('--list-devices')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('\n  none\n'),
    stderr: expect.stringContaining('@julusian/midi, which is not installed'),
  });
  expect(play('--device', 'none').status).toBe(0);
});
