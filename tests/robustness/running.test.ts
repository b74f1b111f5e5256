import {
  checkDocument,
  defineNode,
  definePlugin,
  FileAccess,
  fillBlocks,
  InputError,
  param,
  port,
  provide,
  renderBlocks,
  renderSound,
  startChecked,
  toDocument,
  type Note,
} from '@grainloom/core';
import { createEngine } from '@grainloom/host';
import { expect, test } from 'vitest';
import { CHAIN_LINKS, chainGraph } from '../support/chain-graph.ts';
import { graphOf, node, times } from './measured-run.ts';

const constant = defineNode({
  type: 'test.constant',
  summary: 'Sends a quotient, and says that it holds some memory.',
  outputs: { out: port.signal('The quotient.') },
  params: {
    dividend: param.number({ help: 'Divided by 0.', default: 0, min: 0, max: 1 }),
    megabytes: param.number({ help: 'What it holds.', default: 0, min: 0, max: 1e4, fixed: true }),
  },
  create: ({ params, ticks, holdMemory }) => {
    holdMemory(params.megabytes * 2 ** 20);
    return { out: fillBlocks(ticks, 1, (block) => void block.channels[0].fill(params.dividend / 0)) };
  },
});
const engine = createEngine({ plugins: [definePlugin({ name: 'test', nodes: [constant] })] });

test.each([0, 1])('a grain rate of %i / 0 stops the render and names its sender', async (dividend) => {
  const graph = chainGraph({ wild: node('test.constant', { dividend }) }, [
    ...CHAIN_LINKS,
    'wild.out -> chain.rate',
  ]);
  await expect(renderSound(engine, toDocument(graph))).rejects.toThrow(/node "wild".*NaN or infinite/);
});

test('nodes share one budget of memory, and a removed one gives its part back', async () => {
  const planOf = (...ids: string[]) => {
    const nodes = Object.fromEntries(ids.map((id) => [id, node('test.constant', { megabytes: 1000 })]));
    return engine.plan(toDocument(graphOf(nodes)), 'everything');
  };
  const run = engine.start(await planOf('a', 'b'));
  run.step();
  expect(run.failure?.message).toMatch(/node "b".*limit of 1536 MB/);
  expect(run.failure?.cause).toBeInstanceOf(InputError);
  run.update(await planOf('c'));
  run.step();
  expect(run.failure).toBeUndefined();
});

test.each([
  ['voter.automaton', { width: 2048, height: 2048 }, []],
  ['grain.source', { count: 4096, partials: 1024 }, []],
  ['fuzzy.membership', {}, ['source.bank -> x.bank']],
  ['fuzzy.markov', {}, ['source.bank -> x.bank']],
  ['signal.delay', { time: 20 }, ['wide.out -> x.in']],
  ['signal.reverb', {}, ['wide.out -> x.in']],
])('a large %s is refused when the graph has no room for it', async (type, params, links) => {
  const nodes = {
    a: node('test.constant', { megabytes: 1530 }),
    source: node('grain.source', { count: 4096, partials: 1 }),
    wide: node('signal.mixer', { channels: 64 }),
    x: node(type, params),
  };
  const problems = await checkDocument(engine, toDocument(graphOf(nodes, links)));
  expect(problems.find((problem) => problem.node === 'x')?.message).toContain('working memory');
});

test('a loop that is fed by an ended control ends on the sum of its geometric series', async () => {
  const nodes = {
    level: node('signal.curve', {
      points: [
        [0, 0],
        [0.05, 0.25],
      ],
    }),
    delay: node('signal.delay', { time: 0.02 }),
    half: node('signal.gain', { gain: 0.5 }),
  };
  const links = [
    'level.out -> delay.in',
    'delay.out -> half.in',
    'half.out -> delay.in',
    'delay.out -> out.in',
  ];
  const graph = graphOf(nodes, links, { sampleRate: 8000 });
  for (const settings of [{}, { duration: 3 }]) {
    const { channels } = await renderSound(engine, toDocument({ ...graph, ...settings }), { maxDuration: 2 });
    expect(channels[0].at(-1)).toBeCloseTo(0.25 / (1 - 0.5), 4);
  }
});

test.each(
  engine.catalog.definitions.filter(({ inputs, outputs }) =>
    [inputs.in, outputs.out].every((end) => end?.type.kind === 'signal'),
  ),
)('$type ends after a control that ends above 0', async ({ type, inputs }) => {
  const nodes = {
    level: node('signal.curve', {
      points: [
        [0, 0],
        [0.05, 0.25],
      ],
    }),
    x: node(type),
  };
  const links = [
    'level.out -> x.in',
    'x.out -> out.in',
    ...(inputs.trigger ? ['level.out -> x.trigger'] : []),
  ];
  const graph = graphOf(nodes, links, { sampleRate: 8000 });
  const { channels } = await renderSound(engine, toDocument(graph), { maxDuration: 10 });
  expect(channels[0].length).toBeGreaterThanOrEqual(400);
});

test('the sound does not depend on how far ahead the host steps, or on what it does between', async () => {
  const document = toDocument({ ...chainGraph(), duration: 0.8 });
  const expected = Array.from(renderBlocks(await startChecked(engine, document)), ({ channels }) => [
    ...channels[0],
  ]);
  for (const ahead of [1, 7, 25]) {
    const run = await startChecked(engine, document);
    const blocks: number[][] = [];
    while (blocks.length < expected.length) {
      blocks.push(...times(ahead, () => (run.step(), [...run.output.current.channels[0]])));
      await renderSound(engine, document);
      if (blocks.length < 40) run.update(await engine.plan(document));
    }
    expect(blocks.slice(0, expected.length)).toEqual(expected);
  }
  expect(Math.max(...expected.flat())).toBeGreaterThan(0.01);
});

test('a file that is replaced under the same name reaches a running graph', async () => {
  let scale = 'Octaves\n1\n2/1\n';
  const files = provide(FileAccess, () => ({ read: async () => new TextEncoder().encode(scale) }));
  const host = createEngine({ services: [files] });
  const notes = [0, 0.2].flatMap((start) => [60, 61].map((key) => [start, 0.05, key, 1]));
  const nodes = { tune: node('notes.sequence', { notes }), scale: node('notes.tuning', { file: 'a.scl' }) };
  const document = toDocument(graphOf(nodes, ['tune.notes -> scale.notes'], { sampleRate: 8000 }));
  const port = { node: 'scale', port: 'notes' };
  const run = host.start(await host.plan(document, port));
  const nextInterval = () => {
    const pitches: number[] = [];
    const watching = run
      .observe<Note>(port)
      .subscribe((note) => note.velocity > 0 && pitches.push(note.frequency));
    times(10, () => run.step());
    watching.unsubscribe();
    return Math.max(...pitches) / Math.min(...pitches);
  };
  expect(nextInterval()).toBeCloseTo(2, 9);
  scale = 'Fifths\n1\n3/2\n';
  run.update(await host.plan(document, port));
  expect(nextInterval()).toBeCloseTo(1.5, 9);
});
