import fc from 'fast-check';
import { map, merge } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  defineNode,
  definePlugin,
  EndlessError,
  Engine,
  fillBlocks,
  port,
  provide,
  renderBlocks,
  renderSound,
  startChecked,
  traceItems,
  TurnListener,
} from '../index.ts';
import { engineWith, graph, noise, play, render, vectorAt } from '../testing/sample-nodes.test-support.ts';

async function trace(document, node, engine = engineWith()) {
  const target = { node, port: 'out' };
  return [...traceItems(await startChecked(engine, document, target), target)];
}
const filling = (type, fill) => ({
  ...noise,
  type,
  create: (context) => ({ out: fillBlocks(context.ticks, 1, (block) => fill(block, context)) }),
});
const RATE = 48_000;

it('tells the host whose turn starts, and when the block is done', async () => {
  const turns = [];
  const onTurn = (node) => turns.push(node?.id);
  const engine = new Engine({
    plugins: [definePlugin({ name: 'samples', nodes: engineWith().catalog.definitions })],
    services: [provide(TurnListener, () => ({ onTurn }))],
  });
  (await startChecked(engine, graph({ a: 'gain', n: 'noise' }, 'n > a > out'))).step();
  expect(turns).toEqual(['n', 'a', 'out', undefined]);
});

describe('links', () => {
  it('share one subscription, and a diamond keeps to one block', async () => {
    const nodes = { n: 'noise', a: 'gain', b: ['gain', { gain: -1 }] };
    expect(await render(graph(nodes, 'n > out, n > a > b > out', { duration: 0.01 }))).toEqual(
      Array(480).fill(0),
    );
  });

  it('merge events in time order, into one input or several', async () => {
    const pair = defineNode({
      type: 'test.pair',
      summary: 'Pair.',
      inputs: { in: port.vector('A.'), other: port.vector('B.') },
      outputs: { out: port.vector('C.') },
      create: ({ inputs }) => ({
        out: merge(inputs.in, inputs.other).pipe(map(({ time }, index) => vectorAt(time, index))),
      }),
    });
    const nodes = {
      a: ['pulses', { times: [1, 0.001, 0] }],
      b: ['pulses', { times: [0.0005, 0.5] }],
      p: 'pair',
    };
    const expected = [0, 0.0005, 0.001, 0.5, 1].map((time, index) => vectorAt(time, index));
    expect(await trace(graph(nodes, 'a > p, b > p.other'), 'p', engineWith(pair))).toEqual(expected);
    expect(
      await trace(graph({ ...nodes, c: 'pulses' }, 'a > p, b > p, c > p.other'), 'p', engineWith(pair)),
    ).toEqual(expected);
  });

  it("give a number at the event's frame, held to its range", async () => {
    const nodes = {
      p: ['pulses', { times: [3, 3.5, 130, 400].map((frame) => frame / RATE) }],
      l: ['line', { level: 0, slope: 1 / 16 }],
      s: 'stamp',
    };
    const marks = (await trace(graph(nodes, 'p > s, l > s.mark'), 's')).map(({ values }) => values[1]);
    expect(marks).toEqual([3 / 16, 4 / 16, 130 / 16, 10]);
  });

  it('give a list its typed value until a vector comes, and then hold that', async () => {
    const nodes = {
      p: ['pulses', { times: [0, 0.001, 1] }],
      v: ['pulses', { times: [0.001], tag: 9 }],
      s: ['stamp', { list: [2] }],
    };
    expect((await trace(graph(nodes, 'p > s, v > s.list'), 's')).map(({ values }) => values[2])).toEqual([
      2, 5, 5,
    ]);
  });
});

describe('endings', () => {
  it.each([
    [true, 2],
    [false, 0],
  ])('after its end, a signal that holds (%s) is %d', async (holds, level) => {
    const nodes = { a: ['line', { frames: 500 }], c: ['line', { level: 2, frames: 10, holds }], g: 'gain' };
    expect(await render(graph(nodes, 'a > g > out, c > g.gain'))).toEqual([
      ...Array(10).fill(2),
      ...Array(490).fill(level),
    ]);
  });

  it('give the exact frames, with and without a duration', async () => {
    const frames = fc.oneof(fc.integer({ min: 1, max: 700 }), fc.constantFrom(127, 128, 129, 256));
    const property = fc.asyncProperty(frames, fc.oneof(frames, fc.constant(0)), async (length, wanted) => {
      const document = graph(
        { a: ['line', { frames: length }], b: ['line', { frames: 1, level: 0 }] },
        'a > out, b > out',
      );
      expect(await render(document)).toEqual(Array(length).fill(1));
      expect(await render({ ...document, duration: wanted / RATE })).toEqual(
        Array.from({ length: wanted }, (_, frame) => +(frame < length)),
      );
    });
    await fc.assert(property, { seed: 2, numRuns: 30 });
  });

  it('drop uncounted silence at the end, and keep it between sounds', async () => {
    const clicks = defineNode({
      type: 'test.clicks',
      summary: 'Clicks.',
      inputs: { in: port.signal('In.') },
      outputs: { out: port.signal('Out.') },
      create: ({ inputs, clock }) => ({
        out: fillBlocks(
          inputs.in,
          1,
          (block) => void (block.frames = block.channels[0][0] = +[0, 384].includes(clock.frame)),
        ),
      }),
    });
    const document = graph({ a: ['line', { frames: 2000 }], c: 'clicks' }, 'a > c > out');
    expect(await render(document, engineWith(clicks))).toEqual([1, ...Array(383).fill(0), 1]);
  });

  it('name the nodes that never end, but allow an end on the limit', async () => {
    const limited = (frames) =>
      renderSound(
        engineWith(),
        graph({ a: ['line', { frames }], b: ['line', { frames: 5 }], g: 'gain' }, 'a > g > out, b > g'),
        { maxDuration: 256 / RATE },
      );
    await expect(limited(0)).rejects.toMatchObject({ nodes: ['a', 'g'] });
    await expect(limited(257)).rejects.toThrow(EndlessError);
    expect((await limited(256)).channels[0]).toHaveLength(256);
  });

  it('stop a trace at the duration', async () => {
    expect(
      await trace(graph({ p: ['pulses', { times: [0, 0.1, 0.2] }] }, '', { duration: 0.1 }), 'p'),
    ).toEqual([vectorAt(0, 0)]);
  });

  it('come to a loop, which lags one block, once its echoes are below -100 dB', async () => {
    const sound = await render(
      graph({ a: ['line', { frames: 1 }], g: ['gain', { gain: 0.5 }], e: 'echo' }, 'a > g > e > g, g > out'),
    );
    expect(sound).toEqual(sound.map((_, frame) => (frame % 128 === 0 ? 0.5 ** (1 + frame / 128) : 0)));
    expect(sound.findLast(Boolean)).toBeLessThan(1e-5);
    expect(sound.length).toBeLessThan(20 * 128);
  });
});

describe('problems', () => {
  it.each([
    ['NaN or infinite', (block) => void (block.channels[0][77] = NaN)],
    ['NaN or infinite', (block) => void (block.channels[0][127] = -Infinity)],
    ['JSON', () => JSON.parse('{')],
  ])('name the node and spare the rest: %s', async (message, fill) => {
    const engine = engineWith(filling('test.bad', fill));
    const document = graph({ a: 'line', b: 'bad', g: 'gain' }, 'a > out, b > g > out', { duration: 1 });
    await expect(render(document, engine)).rejects.toMatchObject({
      node: 'b',
      message: expect.stringContaining(message),
    });
    const run = await startChecked(engine, document);
    expect(play(run, 2)).toEqual(Array(256).fill(1));
    expect(run.problems).toMatchObject([{ node: 'b' }]);
  });

  it('are told once, and can be read after the render', async () => {
    const run = await startChecked(
      engineWith(filling('test.wary', (_, { warn }) => warn('Careful.'))),
      graph({ a: 'wary' }, 'a > out', { duration: 0.01 }),
    );
    Array.from(renderBlocks(run));
    expect(run.problems).toEqual([{ severity: 'warning', node: 'a', message: 'Careful.' }]);
  });
});

it('seeds a node by the seed and its id alone', async () => {
  const engine = engineWith();
  const start = async (nodes, links, seed = 1) =>
    engine.start(await engine.plan(graph(nodes, links, { seed }), 'everything'));
  const alone = play(await start({ a: 'noise' }, 'a > out'), 2);
  const [watched, twin] = [
    await start({ b: 'noise', a: 'noise' }, 'a > out'),
    await start({ a: 'noise' }, 'a > out'),
  ];
  watched.observe({ node: 'a', port: 'out' }).subscribe();
  const turns = [play(watched), play(twin), play(watched), play(twin)];
  expect([
    [...turns[0], ...turns[2]],
    [...turns[1], ...turns[3]],
  ]).toEqual([alone, alone]);
  expect(play(await start({ b: 'noise' }, 'b > out'), 2)).not.toEqual(alone);
  expect(play(await start({ a: 'noise' }, 'a > out', 2), 2)).not.toEqual(alone);
});
