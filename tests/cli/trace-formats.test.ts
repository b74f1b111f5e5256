import { expect, test } from 'vitest';
import { workspace } from '../support/workspace.ts';

const GRAPH = {
  grainloom: 1,
  duration: 1,
  nodes: {
    source: { type: 'grain.source', params: { grains: [[[450, 0.5, 1, 0]], [[220, 0.25, 1, 0]]] } },
    chain: { type: 'fuzzy.markov', params: { pattern: 'cycle', initial: [1, 0], rate: 2, duration: 0.75 } },
    melody: { type: 'grain.notes' },
  },
  links: ['source.bank -> chain.bank', 'chain.grains -> melody.grains'],
};
const READER = {
  grainloom: 1,
  nodes: { song: { type: 'notes.midi', params: { file: 'melody.mid' } } },
  links: [],
};

test("a chain's melody comes back from its MIDI file, in tune and ended by the duration", () => {
  const folder = workspace({ 'graph.json': GRAPH, 'reader.json': READER });
  expect(
    folder.run('trace', 'graph.json', 'melody.notes', '--format', 'midi', '-o', 'melody.mid').stderr,
  ).toBe('');
  const { stdout, stderr } = folder.run('trace', 'reader.json', 'song.notes');
  const notes = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(
    notes.map(({ time, frequency, velocity }) => [time, Math.round(frequency * 10) / 10, velocity]),
  ).toEqual([
    [0, 450, 1],
    [0.5, 220, 1],
    [0.75, 450, 0],
    [1, 220, 0],
  ]);
  expect(stderr).toBe('');
});

test('grains make a table, and no MIDI file', () => {
  const folder = workspace({ 'graph.json': GRAPH });
  expect(folder.run('trace', 'graph.json', 'chain.grains', '--format', 'csv').stdout.split('\n')).toEqual([
    'time,duration,step,state,reversed,gain,pan,frequency1,amplitude1,membership1,phase1',
    '0,0.75,0,0,false,1,0,450,0.5,1,0',
    '0.5,0.75,1,1,false,1,0,220,0.25,1,0',
    '',
  ]);
  const refused = folder.run('trace', 'graph.json', 'chain.grains', '--format', 'midi', '-o', 'x.mid');
  expect([refused.stderr, folder.list()]).toEqual([expect.stringContaining('grain.notes'), ['graph.json']]);
});
