import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSound } from '../support/read-sound.ts';
import { workspace } from '../support/workspace.ts';

const piece = {
  grainloom: 1,
  duration: 0.2,
  nodes: {
    tone: { type: 'signal.oscillator', params: { amplitude: 0.5 } },
    half: { type: 'signal.gain', params: { gain: 0.5 } },
    out: { type: 'signal.output' },
  },
  links: ['tone.out -> half.in', 'half.out -> out.in'],
  snapshots: { quiet: { 'half.gain': 0.25 } },
  timeline: [{ at: 0.05, set: { 'tone.frequency': 900 }, over: 0.1 }],
};

test('a part of a piece, from a snapshot and with a stem, is that of the whole, and its recipe makes it again', () => {
  const folder = workspace({ 'piece.json': piece });
  const bytes = (name) => readFileSync(folder.path(name));
  const samples = (name) => [...readSound(bytes(name)).samples];
  const common = ['render', 'piece.json', '--snapshot', 'quiet', '--format', 'pcm16'];
  folder.run(...common, '-o', 'whole.wav');
  const result = folder.run(...common, '--from', '0.1001', '--stem', 'tone.out', '-o', 'part.wav');
  expect(result).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('part.tone.out.wav'),
  });
  const part = samples('part.wav');
  expect(part).toEqual(samples('whole.wav').slice(4805));
  const errors = samples('part.tone.out.wav').map((sample, at) => Math.abs(sample / 4 - part[at]));
  expect([errors.length, Math.max(...errors) < 1e-4]).toEqual([9600 - 4805, true]);
  folder.run('render', 'part.wav', '-o', 'again.wav');
  expect(bytes('again.wav').equals(bytes('part.wav'))).toBe(true);
});
