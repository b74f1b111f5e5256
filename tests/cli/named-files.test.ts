import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/workspace.ts';

const MIDI = Buffer.from(
  'MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\x0b\0\x90\x3d\x7f\x60\x3d\0\0\xff\x2f\0',
  'latin1',
);

/** The graph is one folder below the one in which the command runs. */
function piece(midi: string, scale: string) {
  const folder = workspace({
    'fifths.scl': 'Fifths\n2\n3/2\n2\n',
    'comma.scl': '!\nComma\n1\n701,955\n',
    'cut.mid': MIDI.subarray(0, 27),
  });
  mkdirSync(folder.path('piece/my tunes'), { recursive: true });
  writeFileSync(folder.path('piece/my tunes/песня.mid'), MIDI);
  const nodes = {
    song: { type: 'notes.midi', params: { file: midi } },
    tuning: { type: 'notes.tuning', params: { file: scale } },
    voice: { type: 'notes.voices' },
    out: { type: 'signal.output' },
  };
  const links = ['song.notes -> tuning.notes', 'tuning.notes -> voice.notes', 'voice.gate -> out.in'];
  writeFileSync(folder.path('piece/graph.json'), JSON.stringify({ grainloom: 1, nodes, links }));
  return folder;
}

test.each(['/', '\\'])('files are found from the graph, with the separator %s', (separator) => {
  const folder = piece(`my tunes${separator}песня.mid`, `..${separator}fifths.scl`);
  const { status, stdout } = folder.run('trace', 'piece/graph.json', 'tuning.notes');
  expect(status).toBe(0);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { time: 0, key: 61, frequency: expect.closeTo(1.5 * 261.6256, 3), velocity: 1 },
    { time: 0.5, key: 61, velocity: 0 },
  ]);
});

test('a file that --set names is found in the current folder, but one that the graph names is not', () => {
  const folder = piece('my tunes/песня.mid', 'fifths.scl');
  const trace = (...options) => folder.run('trace', 'piece/graph.json', 'tuning.notes', ...options);
  expect(trace().stderr).toMatch(/there is no file at .*piece.fifths\.scl/);
  expect(trace('--set', 'tuning.file=fifths.scl').stdout).toContain('"frequency":392.4');
});

test.each([
  ['a missing file', 'lost.mid', '../fifths.scl', /"song", parameter "file".*lost\.mid/],
  ['a cut MIDI file', '../cut.mid', '../fifths.scl', /"song".*cut\.mid.*track 0, byte 27/],
  ['a broken scale', 'my tunes/песня.mid', '../comma.scl', /"tuning".*comma\.scl.*line 4.*701,955/],
])('%s is refused with its name and the place', (_name, midi, scale, message) => {
  const folder = piece(midi, scale);
  for (const command of ['render', 'check']) {
    const { status, stderr } = folder.run(command, 'piece/graph.json');
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  }
  expect(folder.list()).not.toContain('graph.wav');
});
