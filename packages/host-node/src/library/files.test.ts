import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readSound } from '@grainloom/formats';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { render, renderWav } from './index.ts';

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'grainloom-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const path = (name) => join(folder, name);
const samplesOf = async (name) => (await readSound(readFileSync(path(name)), expect.unreachable)).channels[0];
const FLOAT = { format: 'float32' };
const piece = (source, others = {}, fields = {}) => ({
  grainloom: 1,
  sampleRate: 8000,
  duration: 0.1,
  nodes: { source, ...others, out: { type: 'signal.output' } },
  links: ['source.out -> out.in'],
  ...fields,
});
const NOISE = { type: 'signal.noise' };

it('writes each stem beside the WAV, once', async () => {
  await renderWav(piece(NOISE), path('a.wav'), { ...FLOAT, stems: ['source.out', 'source.out'] });
  expect(readdirSync(folder).sort()).toEqual(['a.source.out.wav', 'a.wav']);
  expect(await samplesOf('a.source.out.wav')).toEqual(await samplesOf('a.wav'));
});

it('refuses two stems that would take one name, and writes nothing', async () => {
  const graph = piece(NOISE, { 'a:b': NOISE, 'a-b': NOISE });
  await expect(renderWav(graph, path('a.wav'), { stems: ['a:b.out', 'a-b.out'] })).rejects.toThrow(
    'writes there too',
  );
  expect(readdirSync(folder)).toEqual([]);
});

it('plays the option "input" into signal.input', async () => {
  await renderWav(piece(NOISE), path('a.wav'), FLOAT);
  const { channels } = await render(piece({ type: 'signal.input' }), { input: path('a.wav') });
  expect(channels[0]).toEqual(await samplesOf('a.wav'));
});

it('plays a file that only the timeline names, and finds it again from the recipe', async () => {
  await renderWav(piece(NOISE), path('a.wav'), FLOAT);
  await renderWav(piece(NOISE), path('b.wav'), { ...FLOAT, seed: 9 });
  const timeline = [{ at: 0.02, set: { 'source.file': path('b.wav') } }];
  const graph = piece({ type: 'signal.player', params: { file: path('a.wav') } }, {}, { timeline });
  await renderWav(graph, path('both.wav'), FLOAT);
  expect((await samplesOf('both.wav')).slice(600)).toEqual((await samplesOf('b.wav')).slice(600));
  await renderWav(path('both.wav'), path('again.wav'));
  expect(readFileSync(path('again.wav')).equals(readFileSync(path('both.wav')))).toBe(true);
});
