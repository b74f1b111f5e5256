import { createEngine } from '@grainloom/host';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { chainGraph } from '../support/chain-graph.ts';
import { workspace } from '../support/workspace.ts';

function trace(graph, ...args: string[]) {
  const { status, stdout } = workspace({ 'piece.json': graph }).run('trace', 'piece.json', ...args);
  return {
    status,
    items: stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  };
}

test('trace prints each event until the output ends', () => {
  const { status, items } = trace(chainGraph(), 'halt.grains');
  expect(status).toBe(0);
  expect(items.map(({ step }) => step)).toEqual([...Array(16).keys()]);
  expect(items[15].time).toBeCloseTo(0.75, 9);
});

test('trace prints a value once, and needs no output node', () => {
  const graph = { grainloom: 1, nodes: { source: { type: 'grain.source' } } };
  expect(trace(graph, 'source.bank', '--set', 'source.grains=[[[440,0.5]]]')).toMatchObject({
    status: 0,
    items: [{ grains: [[[440, 0.5, 1, 0]]] }],
  });
});

test.each([
  ['--duration', 0],
  ['--max-duration', 1],
])('an endless trace stops at %s with status %i', (option, expected) => {
  const { status, items } = trace(chainGraph(), 'chain.grains', option, '1');
  expect([status, items.length]).toEqual([expected, 20]);
});

test('check goes on after a bad graph, and gives the line and column', () => {
  const bad =
    '{ "grainloom": 1, "nodes": {\n  "a": { "type": "grain.source", "params": {\n    "count": 0 } } } }';
  const folder = workspace({ 'bad.json': bad, 'good.json': chainGraph() });
  const { status, stdout, stderr } = folder.run('check', 'bad.json', 'good.json');
  expect([status, stdout]).toEqual([2, 'good.json: ok\n']);
  expect(stderr).toContain('bad.json:3:5: error: node "a", parameter "count": ');
});

test('nodes lists every type, and explains one', () => {
  const folder = workspace();
  const types = createEngine()
    .catalog.definitions.map(({ type }) => type)
    .sort();
  expect(folder.run('nodes').stdout.match(/^\S+/gm)).toEqual(types);
  const described = JSON.parse(folder.run('nodes', '--json').stdout);
  expect(described.map(({ type }) => type)).toEqual(types);
  expect(described.find(({ type }) => type === 'fuzzy.markov').params).toContainEqual(
    expect.objectContaining({ name: 'rate', kind: 'number', default: 20, link: 'signal' }),
  );
  expect(folder.run('nodes', 'fuzzy.markov').stdout).toMatch(/bank \(bank\).*rate = 20/s);
});

test('--version and --help succeed', () => {
  const folder = workspace();
  expect(folder.run('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(folder.run('render', '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Examples:'),
  });
});
