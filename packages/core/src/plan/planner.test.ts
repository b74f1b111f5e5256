import { expect, it } from 'vitest';
import { defineNode, describeProblem, param, port } from '../index.ts';
import { engineWith, graph, line, play, render } from '../testing/sample-nodes.test-support.ts';

const picky = defineNode({
  type: 'test.picky',
  summary: 'Picky.',
  create: () => ({}),
  inputs: { in: port.signal('In.', { optional: true, mono: true }) },
  params: {
    mode: param.choice({ help: 'Mode.', options: ['up', 'down'] }),
    file: param.file({ help: 'File.', required: false, extensions: [], read: (bytes) => bytes }),
  },
});
const engine = engineWith(picky);
const wide = (width) => ['line', { width }];

it.each([
  [/"a".*Did you mean "test.line"/, { a: 'lime' }, ''],
  [/"a", parameter "levl".*Did you mean "level"/, { a: ['line', { levl: 1 }] }, ''],
  [/"a", parameter "level".*from -10 to 10/, { a: ['line', { level: 11 }] }, ''],
  [/"a", parameter "width".*whole number/, { a: ['line', { width: 1.5 }] }, ''],
  [/"a", parameter "rows".*equally long/, { a: ['table', { rows: [[1], [1, 2]] }] }, ''],
  [/"a", parameter "mode".*"up", "down"/, { a: ['picky', { mode: { toString: 1 } }] }, ''],
  [/"a", parameter "file": "in\/x.wav"/, { a: ['picky', { file: 'in\\x.wav' }] }, ''],
  [/"a", parameter "in".*Link an output/, { a: ['picky', { in: 1 }] }, ''],
  [/"a", port "in".*Link a signal output/, { a: 'gain' }, 'a > out'],
  [/"out", port "in".*takes signal.*gives vector/, { a: 'pulses' }, 'a > out'],
  [/"a", port "gian".*Did you mean "gain"/, { a: 'gain' }, 'ok > a, ok > a.gian'],
  [/"a", port "width".*type a value/, { a: 'line' }, 'ok > a.width'],
  [/no node "oks".*Did you mean "ok"/, {}, 'oks > out'],
  [/"c", port "in".*takes one link/, { a: 'table', b: 'table', c: 'firstRow' }, 'a > c, b > c'],
  [/"b" -> "a" -> "b" form a loop.*test.echo/, { a: 'gain', b: 'gain' }, 'a > b > a > out'],
  [/"a" -> "a" form a loop/, { a: 'gain' }, 'a > a'],
  [/"a" -> "a" form a loop/, { a: 'gain', e: 'echo' }, 'a > a > e > a'],
  [/"g", port "in".*3 channels, and another has 2/, { a: wide(2), b: wide(3), g: 'gain' }, 'a > g, b > g'],
  [/"p", port "in".*takes one channel/, { a: wide(2), p: 'picky' }, 'a > p'],
  [/"b", port "level".*takes one channel/, { a: wide(2), b: 'line' }, 'a > b.level'],
  [/"a".*1 to 64/, { a: wide(65) }, ''],
])('refuses with %s, and plays the rest', async (pattern, nodes, links) => {
  const plan = await engine.plan(graph({ ok: 'line', ...nodes }, `ok > out, ${links}`), 'everything');
  expect(plan.problems.filter(({ severity }) => severity === 'error').map(describeProblem)).toEqual([
    expect.stringMatching(pattern),
  ]);
  expect(play(engine.start(plan))[0]).toBe(1);
});

it('wants exactly one output, unless a port is traced', async () => {
  const bare = { grainloom: 1, nodes: { a: { type: 'test.pulses' } } };
  await expect(render(bare)).rejects.toThrow('Add a test.output node');
  await expect(render(graph({ a: 'line', b: 'output' }, 'a > out, a > b'))).rejects.toThrow(
    'the output already',
  );
  expect((await engine.plan(bare, { node: 'a', port: 'out' })).problems).toEqual([]);
});

it('only warns of an unlinked input that is not needed, and of a repeated link', async () => {
  const plan = await engine.plan(graph({ a: 'line', idle: 'gain', spare: 'line' }, 'a > out, a > out'));
  expect(plan.problems.map(({ severity, node }) => [severity, node])).toEqual([
    ['warning', 'out'],
    ['warning', 'idle'],
  ]);
  expect(plan.nodes.map(({ id }) => id)).toEqual(['a', 'out']);
});

it('carries a channel count through a control and round a loop', async () => {
  const plan = await engine.plan(
    graph({ a: 'line', w: wide(3), g: 'gain', e: 'echo' }, 'a > g > e > g, w > g.gain, e > out'),
  );
  expect([plan.problems, plan.output.channels]).toEqual([[], 3]);
});

it('migrates older parameters and refuses newer ones', async () => {
  const migrating = engineWith({
    ...line,
    type: 'test.new',
    version: 2,
    migrate: ({ percent }) => ({ level: percent / 100, frames: 1 }),
  });
  const saved = (version, params) => {
    const document = graph({}, 'a > out');
    return { ...document, nodes: { ...document.nodes, a: { type: 'test.new', version, params } } };
  };
  expect(await render(saved(undefined, { percent: 50 }), migrating)).toEqual([0.5]);
  expect(await render(saved(2, { level: 2, frames: 1 }), migrating)).toEqual([2]);
  await expect(render(saved(3, {}), migrating)).rejects.toThrow('saved for version 3');
});

it('plays a chain of 5,000 nodes that is saved backwards', async () => {
  const ids = Array.from({ length: 4998 }, (_, index) => `g${index}`);
  const gains = Object.fromEntries(ids.toReversed().map((id) => [id, 'gain']));
  expect(
    await render(graph({ ...gains, a: ['line', { frames: 2 }] }, ['a', ...ids, 'out'].join(' > '))),
  ).toEqual([1, 1]);
});
