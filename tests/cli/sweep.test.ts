import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { expect, test, vi } from 'vitest';
import { chainGraph, endlessGraph } from '../support/chain-graph.ts';
import { CLI, inCheckout, workspace } from '../support/workspace.ts';

vi.setConfig({ testTimeout: 60_000 });

const SWEEP = ['sweep', 'piece.json', '-o', 'takes', '--jobs', '2'];

function sweeps(files = {}) {
  const folder = workspace({ 'piece.json': chainGraph(), ...files });
  return {
    ...folder,
    sweep: (...args: string[]) => folder.run(...SWEEP, ...args),
    manifest: () =>
      folder
        .read('takes/manifest.jsonl')
        .toString()
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
  };
}

/** Runs `body` in every block. */
const plugin = (
  body: string,
) => `import { defineNode, definePlugin, fillBlocks, param, port } from 'grainloom';
export default definePlugin({ name: 'mine', nodes: [defineNode({
  type: 'my.sound', summary: 'Sounds.', outputs: { out: port.signal('It.') },
  params: { mode: param.number({ default: 0, min: 0, max: 9, help: 'What it does.' }) },
  create: ({ ticks, clock, params }) => ({ out: fillBlocks(ticks, 1, ({ channels: [out] }) => { out.fill(0.5); ${body} }) }),
})] });`;

const PLUGGED = {
  grainloom: 1,
  duration: 0.1,
  nodes: { mine: { type: 'my.sound' }, out: { type: 'signal.output' } },
  links: ['mine.out -> out.in'],
};

test('each file has the bytes of the single render, also from a warm worker', () => {
  const { sweep, run, read, manifest } = sweeps();
  const options = ['--format', 'pcm16', '--normalize', '--set', 'source.count=5'];
  expect(sweep('--seeds', '9..10,1', '--vary', 'halt.steps=10,3..3', ...options)).toMatchObject({
    status: 0,
    stderr: '',
  });
  const lines = manifest();
  expect(lines.map(({ file }) => file)).toEqual(
    [3, 10].flatMap((steps) => [1, 9, 10].map((seed) => `piece_halt.steps-${steps}_seed-${seed}.wav`)),
  );
  for (const { seed, values, file, spectrogram, duration, peak, truePeak } of [lines[0], lines[3]]) {
    run(
      'render',
      'piece.json',
      ...options,
      '--seed',
      `${seed}`,
      '--set',
      `halt.steps=${values['halt.steps']}`,
    );
    expect(read(`takes/${file}`).equals(read('piece.wav'))).toBe(true);
    expect(read(`takes/${spectrogram}`).toString('latin1', 1, 4)).toBe('PNG');
    expect(duration).toBeCloseTo(0.05 * (values['halt.steps'] + 1), 3);
    expect(peak).toBeCloseTo(10 ** (-1 / 20), 6);
    expect(truePeak).toBeGreaterThan(0.999 * peak);
  }
});

test('the manifest measures each take, with its loudness before normalizing', () => {
  const nodes = {
    tone: { type: 'signal.oscillator', params: { frequency: 1000, amplitude: 0.1 } },
    out: { type: 'signal.output' },
  };
  const { sweep, manifest } = sweeps({
    'piece.json': { grainloom: 1, duration: 1, nodes, links: ['tone.out -> out.in'] },
  });
  sweep('--vary', 'tone.amplitude=0..0.1:0.1', '--normalize');
  const [silent, tone] = manifest();
  expect(silent).toMatchObject({ loudness: null, truePeak: 0, centroid: null, change: null });
  expect(tone.loudness).toBeCloseTo(-23, 1);
  expect(Math.abs(tone.centroid - 1000)).toBeLessThan(3);
  expect(tone.change).toBeCloseTo(0, 3);
});

test.skipIf(!process.env.CI && spawnSync('parallel', ['--version']).error)(
  "the manual's example for GNU parallel runs, with this machine as its only host",
  () => {
    const [, example] = /```sh\n(parallel[^`]*)```/.exec(readFileSync(inCheckout('docs/sweeps.md'), 'utf8'));
    const grainloom = `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"`;
    const { path, manifest } = sweeps({ 'hosts.txt': ':\n', grainloom });
    chmodSync(path('grainloom'), 0o755);
    const env = { ...process.env, PATH: `${path('.')}:${process.env.PATH}`, PARALLEL_HOME: path('.') };
    const smaller = example.replace('2000', '5').replaceAll('20', '2');
    expect(spawnSync('sh', ['-c', smaller], { cwd: path('.'), env }).status).toBe(0);
    expect(manifest().map(({ seed }) => seed)).toEqual([1, 2, 3, 4, 5]);
  },
);

test("the page gives each take's command, with the scaling that was asked for and no other", () => {
  const { sweep, read } = sweeps();
  for (const scaling of [[], ['--no-normalize'], ['--normalize'], ['--loudness', '-20']]) {
    sweep('--seeds', '1', ...scaling);
    const page = read('takes/index.html').toString();
    expect(page).toContain(['grainloom render piece.json --seed 1 --format pcm24', ...scaling].join(' '));
    expect(page.includes('--no-normalize')).toBe(scaling.includes('--no-normalize'));
  }
});

test('a second run does what is missing, damaged or outdated', () => {
  const { sweep, path, manifest } = sweeps();
  sweep('--seeds', '1..4');
  const { ino } = statSync(path('takes/piece_seed-1.wav'));
  rmSync(path('takes/piece_seed-2.wav'));
  writeFileSync(path('takes/piece_seed-3.wav'), 'RIFF');
  writeFileSync(path('takes/records/piece_seed-4.json'), '{"na');
  expect(sweep('--seeds', '1..5').stdout).toContain('4 rendered, 1 already done');
  expect(statSync(path('takes/piece_seed-1.wav')).ino).toBe(ino);
  expect(sweep('--seeds', '1', '--format', 'float32').stdout).toContain('1 rendered, 0 already done');
  expect(manifest()).toHaveLength(1);
});

test("a recipe tells the way to an input as render's does, and a changed input is noticed", () => {
  const { sweep, run, read, path } = sweeps();
  cpSync(new URL('../../graphs/files', import.meta.url), path('files'), { recursive: true });
  cpSync(new URL('../../graphs/hutchins-chorale.json', import.meta.url), path('piece.json'));
  const call = ['--seed', '1', '--duration', '0.2'];
  sweep(...call);
  run('render', 'piece.json', ...call, '-o', 'takes/single.wav');
  expect(read('takes/piece_seed-1.wav').equals(read('takes/single.wav'))).toBe(true);
  expect(sweep(...call).stdout).toContain('0 rendered, 1 already done');
  appendFileSync(path('files/meantone.scl'), '! changed');
  expect(sweep(...call).stdout).toContain('1 rendered, 0 already done');
});

test('failures and crashes are recorded, and the rest go on', () => {
  // The wait outlasts the render's turn, so that the stray error comes during its own job.
  const body = `if (clock.frame === 256 && params.mode === 1) process.exit(0);
    if (clock.frame === 256 && params.mode === 2) {
      process.nextTick(() => { throw new Error('stray'); });
      for (const end = Date.now() + 150; Date.now() < end; );
    }`;
  const { sweep, manifest, path } = sweeps({ 'piece.json': PLUGGED, 'mine.ts': plugin(body) });
  const call = ['--plugin', 'mine.ts', '--vary', 'mine.mode=0,1,2,3,99', '--jobs', '1', '--duration', '2'];
  expect(sweep(...call).status).toBe(1);
  expect(manifest().map(({ error }) => error)).toEqual([
    null,
    expect.stringContaining('process.exit'),
    expect.stringContaining('crashed: stray'),
    null,
    expect.stringContaining('parameter "mode"'),
  ]);
  writeFileSync(path('mine.ts'), plugin(''));
  expect(sweep(...call).stdout).toContain('4 rendered, 0 already done, 1 failed');
});

test('an endless graph fails but keeps its sound', () => {
  const { sweep, manifest } = sweeps({ 'piece.json': endlessGraph() });
  expect(sweep('--max-duration', '1').status).toBe(1);
  expect(manifest()).toMatchObject([{ seed: 7, status: 'failed', file: 'piece_seed-7.wav', duration: 1 }]);
});

test('shards share a folder, or are copied together', async () => {
  const { start, sweep, path, manifest } = sweeps();
  const shard = (part: number, ...args: string[]) =>
    start(...SWEEP, '--seeds', '1..7', '--shard', `${part}/3`, ...args).ended;
  await Promise.all([shard(1), shard(2), shard(3, '-o', 'elsewhere')]);
  expect(manifest().map(({ seed }) => seed)).toEqual([1, 2, 4, 5, 7]);
  cpSync(path('elsewhere'), path('takes'), { recursive: true });
  expect(sweep('--seeds', '1..7').stdout).toContain('0 rendered, 7 already done');
  expect(manifest()).toHaveLength(7);
});

test("users' text stays text, and every value gets a safe name of its own", () => {
  const { sweep, read, path, manifest } = sweeps({ 'piece.json': { ...chainGraph(), title: '<b>&' } });
  const values = ['hann', '../<i>', '..\\<i>', 'HANN', 'a,b', [1, [2, 3]]];
  sweep('--vary', `synth.window=${JSON.stringify(values).slice(1, -1)}`);
  expect(new Set(manifest().map((line) => line.values['synth.window']))).toEqual(new Set(values));
  const names = readdirSync(path('takes/records')).filter((name) => /^[\w.-]+$/.test(name));
  expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(values.length);
  expect(read('takes/index.html').toString()).not.toMatch(/<[bi]>/);
});

test('Ctrl-C keeps what is finished and leaves nothing partial, even if a plugin hangs', async () => {
  const files = { 'piece.json': PLUGGED, 'mine.ts': plugin('while (params.mode === 1);') };
  const { start, path, manifest } = sweeps(files);
  const { child, ended } = start(...SWEEP, '--plugin', 'mine.ts', '--vary', 'mine.mode=0,1');
  const name = 'piece_mine.mode-0_seed-0';
  await expect.poll(() => existsSync(path(`takes/records/${name}.json`)), { timeout: 40_000 }).toBe(true);
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect(readdirSync(path('takes')).sort()).toEqual([
    'index.html',
    'manifest.jsonl',
    `${name}.png`,
    `${name}.wav`,
    'records',
  ]);
  expect(manifest()).toMatchObject([{ status: 'ok' }]);
});

test.each([
  ['--seeds 5..1', 'write 1..5'],
  ['--seeds 1..9999999999', 'at most 100000'],
  ['--seeds 1..60000 --vary halt.steps=1,2', '120000 combinations'],
  ['--vary halt.stepz=1,2', 'Did you mean "steps"'],
  ['--vary halt.steps=[1,2', 'brackets'],
  ['--vary halt.steps=1 --set halt.steps=2', 'both --set and --vary'],
  ['--shard 0/2', 'K from 1'],
])('%s is refused before any work', (call, message) => {
  const { sweep, list } = sweeps();
  expect(sweep(...call.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(list()).toEqual(['piece.json']);
});

test('a page that is not from a sweep is never replaced', () => {
  const { sweep, path, read } = sweeps();
  mkdirSync(path('takes'));
  writeFileSync(path('takes/index.html'), 'mine');
  expect(sweep().status).toBe(2);
  expect(read('takes/index.html').toString()).toBe('mine');
});
