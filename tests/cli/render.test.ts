import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { CHAIN_LINKS, chainGraph, endlessGraph } from '../support/chain-graph.ts';
import { readWav } from '../support/read-wav.ts';
import { workspace } from '../support/workspace.ts';

function render(graph, ...options: string[]) {
  const folder = workspace({ 'piece.json': graph });
  const result = folder.run('render', 'piece.json', ...options);
  expect(folder.list(), result.stderr).toEqual(['piece.json', 'piece.wav']);
  const file = folder.read('piece.wav');
  return { ...result, folder, file, wav: readWav(file) };
}

test('writes pcm24 named after the graph, and one closing line', () => {
  const { status, stdout, stderr, wav, folder } = render(chainGraph());
  expect([status, stderr]).toEqual([0, '']);
  expect(wav).toMatchObject({ channelCount: 2, sampleRate: 8000, bitDepth: '24', frames: 6400 });
  const peak = (20 * Math.log10(wav.peak)).toFixed(1);
  expect(stdout.replace(/-[\d.]+ LUFS, [\d.]+x/, 'L LUFS, Nx')).toBe(
    `Wrote ${folder.path('piece.wav')}: 0.80 s, stereo, 8000 Hz, pcm24, peak ${peak} dBFS, L LUFS, Nx real time\n`,
  );
});

test('the same seed gives the same bytes, dither included, and another seed does not', () => {
  const bytesFor = (seed) => render(chainGraph(), '--format', 'pcm16', '--seed', seed, '--no-recipe').file;
  const first = bytesFor('-3');
  expect(bytesFor('-3').equals(first)).toBe(true);
  expect(bytesFor('3').equals(first)).toBe(false);
});

test('an unrelated node, the order of the file and its encoding change nothing', () => {
  const { file } = render(chainGraph(), '--no-recipe');
  const graph = chainGraph({ another: { type: 'grain.source' } }, CHAIN_LINKS.toReversed());
  const reordered = { ...graph, nodes: Object.fromEntries(Object.entries(graph.nodes).reverse()) };
  const utf16 = Buffer.from(`\ufeff${JSON.stringify(reordered)}`, 'utf16le');
  expect(render(utf16, '--no-recipe').file.equals(file)).toBe(true);
});

test('options replace settings and parameters', () => {
  const edited = chainGraph({ synth: { type: 'grain.synth', params: { channels: 5, window: 'triangle' } } });
  const { file, wav } = render(
    chainGraph(),
    ...'--duration 0.1001 --sample-rate 11025 --set synth.channels=5 --set synth.window=triangle'.split(' '),
  );
  expect(wav).toMatchObject({ channelCount: 5, sampleRate: 11_025, frames: 1104 });
  expect(render({ ...edited, duration: 0.1001, sampleRate: 11_025 }).file.equals(file)).toBe(true);
});

test('clipping warns with the cure, float32 keeps the peak, and --normalize scales it to -1 dBFS', () => {
  const loud = chainGraph({ source: { type: 'grain.source', params: { grains: [[[440, 1]]] } } });
  const options = ['--set', 'synth.gain=4', '--duration', '5'];
  expect(render(loud, ...options).stderr).toMatch(/warning: \d+ samples clipped.*--normalize/);
  const raw = render(loud, ...options, '--format', 'float32').wav;
  expect(raw.peak).toBeGreaterThan(2);
  const { wav, stderr } = render(loud, ...options, '--normalize');
  expect([stderr, wav.frames]).toEqual(['', raw.frames]);
  const gain = 10 ** (-1 / 20) / raw.peak;
  expect(wav.samples.every((sample, n) => Math.abs(sample - raw.samples[n] * gain) < 2 ** -23)).toBe(true);
});

const lacksFfmpeg = !process.env.CI && spawnSync('ffmpeg', ['-h']).error !== undefined;

test.skipIf(lacksFfmpeg)('--loudness agrees with ffmpeg, stays in the recipe, and warns of peaks', () => {
  const { stdout, stderr, folder, file } = render(
    chainGraph(),
    '--loudness',
    '-27',
    '--sample-rate',
    '48000',
  );
  expect([stdout, stderr]).toEqual([expect.stringContaining(' -27.0 LUFS, '), '']);
  const report = spawnSync('ffmpeg', ['-i', folder.path('piece.wav'), '-af', 'ebur128', '-f', 'null', '-']);
  expect(String(report.stderr)).toMatch(/Integrated loudness:\s+I:\s+-27\.0 LUFS/);
  folder.run('render', 'piece.wav');
  expect(folder.read('piece-again.wav').equals(file)).toBe(true);
  expect(folder.run('render', 'piece.wav', '--loudness', '0').stderr).toMatch(
    /warning: \d+ samples clipped.*Ask for -\d+\.0 LUFS or less/,
  );
});

test('silence warns, and stays silence when normalized', () => {
  const { status, stderr, wav } = render(chainGraph(), '--set', 'synth.gain=0', '--normalize');
  expect([status, wav.peak]).toEqual([0, 0]);
  expect(stderr).toMatch(/warning: the render is silent.*Check/);
});

test('a graph that never ends is stopped and named, and its file is kept', () => {
  const { status, stderr, wav } = render(endlessGraph(), '--max-duration', '1');
  expect([status, wav.frames]).toEqual([1, 8000]);
  expect(stderr).toMatch(/never ended: "chain".*--duration/);
});
