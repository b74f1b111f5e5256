import { mkdirSync, renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readWav } from '../support/read-wav.ts';
import { workspace } from '../support/workspace.ts';

const through = (source, fields = {}) => ({
  grainloom: 1,
  nodes: { source, out: { type: 'signal.output' } },
  links: ['source.out -> out.in'],
  ...fields,
});
const FILES = {
  'noise.json': through({ type: 'signal.noise' }, { duration: 0.1, sampleRate: 44_100 }),
  'player.json': through({ type: 'signal.player', params: { file: 'voice.wav' } }),
  'live.json': through({ type: 'signal.input' }),
};

test('--input plays a file into signal.input, and the WAV renders again from its recipe', () => {
  const folder = workspace(FILES);
  const samplesOf = (name) => readWav(folder.read(name)).samples;
  folder.run('render', 'noise.json', '--normalize', '-o', 'voice.wav');
  folder.run('render', 'player.json', '--format', 'float32');
  mkdirSync(folder.path('sounds'));
  renameSync(folder.path('voice.wav'), folder.path('sounds/voice.wav'));
  const first = folder.run('render', 'live.json', '--input', 'sounds/voice.wav', '--format', 'float32');
  expect(first.status).toBe(0);
  expect(samplesOf('live.wav')).toEqual(samplesOf('player.wav'));
  expect(folder.read('live.wav').includes(folder.path('.'))).toBe(false);

  folder.run('render', 'live.wav');
  expect(folder.read('live-again.wav').equals(folder.read('live.wav'))).toBe(true);

  // Another input counts, even with the same name as the recipe's.
  folder.run('render', 'noise.json', '--duration', '0.05', '-o', 'voice.wav');
  folder.run('render', 'live.wav', '--input', 'voice.wav', '-o', 'other.wav');
  expect(samplesOf('other.wav')).toHaveLength(2400);
});

test('an input that is missing, unused or in the way is named', () => {
  const folder = workspace(FILES);
  expect(folder.run('render', 'live.json', '--input', 'no.wav').stderr).toMatch(
    /the input .*no\.wav.*there is no file/,
  );
  expect(folder.run('render', 'noise.json', '--input', 'no.wav').stderr).toContain('no signal.input');
  const before = folder.read('noise.wav');
  expect(folder.run('render', 'live.json', '--input', 'noise.wav', '-o', 'noise.wav').status).not.toBe(0);
  expect(folder.read('noise.wav').equals(before)).toBe(true);
});
