import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CHAIN_LINKS, chainGraph } from '../support/chain-graph.ts';
import { workspace } from '../support/workspace.ts';

const chainWith = (params) => chainGraph({ chain: { type: 'fuzzy.markov', params } });

test.each([
  [
    'a misspelt type',
    chainGraph({ chain: { type: 'fuzzy.markow' } }),
    /"chain".*Did you mean "fuzzy.markov"/,
  ],
  [
    'a link between wrong types',
    chainGraph({}, [...CHAIN_LINKS, 'source.bank -> synth.grains']),
    /"synth".*bank.*grains/,
  ],
  ['an unlinked required input', chainGraph({}, CHAIN_LINKS.toSpliced(1, 1)), /"chain".*"bank".*Link/],
  [
    'a loop',
    chainGraph({}, [...CHAIN_LINKS, 'synth.out -> chain.rate']),
    /(?=.*chain)(?=.*synth).*loop.*Remove/i,
  ],
  ['a value out of range', chainWith({ rate: -1 }), /"chain", parameter "rate".*Use a number from/],
  ['a matrix of the wrong size', chainWith({ transitions: [[1]] }), /"chain", parameter "transitions".*10/],
])('%s is refused with its place and its cure', (_name, graph, message) => {
  const folder = workspace({ 'piece.json': graph });
  for (const command of ['render', 'check']) {
    const { status, stdout, stderr } = folder.run(command, 'piece.json');
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^(piece\.json:\d+:\d+: (error|warning): .*\n)+$/);
    expect(stderr).toMatch(message);
  }
  expect(folder.list()).toEqual(['piece.json']);
});

test.each([
  ['', /Usage/],
  ['rendr piece.json', /Did you mean render/],
  ['render absent.json', /^absent.json: error: there is no file/],
  ['render piece.json --format mp3', /pcm16, pcm24, float32/],
  ['render piece.json --seed 1.5', /--seed.*whole number/],
  ['render piece.json --set chain.rate', /NODE.PARAM=VALUE/],
  ['render piece.json --set chian.rate=2', /Did you mean "chain"/],
  ['render piece.json --set halt.steps=-1', /^piece.json \(--set halt.steps\): error: node "halt"/],
  ['render piece.json --set halt.stps=1', /^piece.json \(--set halt.stps\): error: .*"steps"/],
  ['trace piece.json chain.grain', /Did you mean "grains"/],
  ['trace piece.json synth.out', /render it/],
  ['nodes grain.synt', /Did you mean "grain.synth"/],
])('the wrong call "grainloom %s" exits with 2', (call, message) => {
  const folder = workspace({ 'piece.json': chainGraph() });
  const { status, stdout, stderr } = folder.run(...call.split(' ').filter(Boolean));
  expect([status, stdout, folder.list()]).toEqual([2, '', ['piece.json']]);
  expect(stderr).toMatch(message);
});

test('a graph past the size limit is refused', () => {
  const folder = workspace({ 'piece.json': '' });
  truncateSync(folder.path('piece.json'), 16 * 2 ** 20 + 1);
  expect(folder.run('check', 'piece.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('16 MB'),
  });
});

test('control characters in names do not reach the terminal', () => {
  const folder = workspace({ 'piece.json': chainGraph({ 'a\u009b2J\u202e': { type: 'b\u001b[2J' } }) });
  const { stderr } = folder.run('check', 'piece.json', 'c\u001b[2J\r.json');
  expect(stderr).toContain('a\\u009b2J\\u202e');
  expect(stderr).toContain('c\\u001b[2J\\u000d.json');
  expect(stderr.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});
