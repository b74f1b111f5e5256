import { expect, it } from 'vitest';
import { definePlugin, defineService, Engine, provide, renderSound } from '../index.ts';
import { engineWith, graph, line, output, render } from '../testing/sample-nodes.test-support.ts';

const Counter = defineService<{ count: number }>('test.Counter');
const counting = {
  ...line,
  type: 'test.counting',
  services: { counter: Counter },
  create: (context) =>
    line.create({ ...context, params: { ...context.params, frames: ++context.services.counter.count } }),
};
const document = graph({ a: 'counting', b: 'counting' }, 'a > out, b > out');
const countFrom = (count) => [provide(Counter, () => ({ count }))];

it('makes a service once for each run, and lets a plugin replace it', async () => {
  const engine = new Engine({
    plugins: [definePlugin({ name: 'a', nodes: [counting, output] })],
    services: countFrom(0),
  });
  expect([await render(document, engine), await render(document, engine)]).toEqual([
    [2, 1],
    [2, 1],
  ]);
  engine.load(definePlugin({ name: 'b', services: countFrom(1) }));
  expect(await render(document, engine)).toEqual([2, 2, 1]);
});

it('names a missing service', async () => {
  await expect(render(document, engineWith(counting))).rejects.toThrow(/node "a".*"test.Counter"/);
});

it('sees a late plugin, which no other engine does', () => {
  const [engine, other] = [new Engine(), new Engine()];
  expect(engine.catalog.definitions).toEqual([]);
  engine.load(definePlugin({ name: 'late', nodes: [line] }));
  expect([engine.catalog.pluginOf('test.line'), other.catalog.find('test.line')]).toEqual([
    'late',
    undefined,
  ]);
});

it('refuses a clash whole, naming both plugins', () => {
  const engine = engineWith();
  expect(() => engine.load(definePlugin({ name: 'rival', nodes: [counting, line] }))).toThrow(
    /"samples" and "rival".*"test.line"/,
  );
  expect(engine.catalog.find('test.counting')).toBeUndefined();
});

it("makes a class's fallback once for each run, unless the service is offered", async () => {
  class Tally {
    static fallback = () => new Tally(10);
    constructor(public count: number) {}
  }
  const tallying = { ...counting, services: { counter: Tally } };
  const plugins = [definePlugin({ name: 'test', nodes: [tallying, output] })];
  const piece = graph({ a: 'counting', b: 'counting' }, 'a > out, b > out');
  const lengthWith = async (engine) => (await renderSound(engine, piece)).channels[0].length;
  const engine = new Engine({ plugins });
  expect([await lengthWith(engine), await lengthWith(engine)]).toEqual([12, 12]);
  expect(await lengthWith(new Engine({ plugins, services: [provide(Tally, () => new Tally(20))] }))).toBe(22);
});
