import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { finalize, lastValueFrom, NEVER, take, takeUntil, timer, toArray, type Observable } from 'rxjs';
import { expect, test } from 'vitest';
import * as grainloom from '../../packages/grainloom/src/index.ts';
import { DIST, inCheckout, workspace } from '../support/workspace.ts';

const { check, createGraph, defineNode, definePlugin, observe, port, render, renderWav } = grainloom;
const all = <T>(items: Observable<T>) => lastValueFrom(items.pipe(toArray()));

function sine(settings = {}) {
  const graph = createGraph(settings);
  const tone = graph.add('tone', 'signal.oscillator', { frequency: 1000, amplitude: 0.5 });
  graph.link(tone.outputs.out, graph.add('out', 'signal.output').inputs.in);
  return { graph, tone };
}

function chainOfGrains() {
  const graph = createGraph();
  const chain = graph.add('chain', 'fuzzy.markov', { rate: 10 });
  graph.link(graph.add('source', 'grain.source', { count: 3 }).outputs.bank, chain.inputs.bank);
  return { graph, chain };
}

function eventSource(create: () => Observable<never>) {
  const outputs = { out: port.grains('Nothing.') };
  return defineNode({ type: 'my.source', summary: 'A test.', outputs, create: () => ({ out: create() }) });
}

test('a builder, a document, a path and a URL give the sine that was asked for', async () => {
  const { graph } = sine();
  const path = workspace({ 'sine.json': graph.text }).path('sine.json');
  const options = { duration: 0.01, sampleRate: 32_000, set: { 'tone.frequency': 500 } };
  for (const given of [graph, graph.document, path, pathToFileURL(path)]) {
    const { sampleRate, channels, warnings } = await render(given, options);
    expect([sampleRate, channels[0].length, warnings]).toEqual([32_000, 320, []]);
    channels[0].forEach((x, n) => expect(x).toBeCloseTo(0.5 * Math.sin((2 * Math.PI * 500 * n) / 32_000), 4));
  }
});

test('a document finds its files in the given folder', async () => {
  const document = JSON.parse(readFileSync(inCheckout('graphs/hutchins-chorale.json'), 'utf8'));
  expect(await check(document, { folder: inCheckout('graphs') })).toEqual([]);
  expect((await check(document))[0].message).toContain('there is no file');
});

test("renderWav writes the command's bytes, and never over the graph", async () => {
  const folder = workspace({ 'sine.json': sine({ duration: 0.1 }).graph.text });
  folder.run('render', 'sine.json', '--format', 'pcm16', '--normalize');
  const path = folder.path('sine.json');
  const result = await renderWav(path, folder.path('script.wav'), { format: 'pcm16', normalize: true });
  expect(result).toMatchObject({ frames: 4800, peak: expect.closeTo(10 ** (-1 / 20), 6) });
  expect(folder.read('script.wav').equals(folder.read('sine.wav'))).toBe(true);
  await expect(renderWav(path, path)).rejects.toThrow('it is the graph');
});

test("a signal's blocks can be kept, and join into its render", async () => {
  const { graph, tone } = sine({ duration: 0.01 });
  const blocks = await all(observe(graph, tone.outputs.out));
  expect(blocks.map(({ frames }) => frames)).toEqual([128, 128, 128, 96]);
  expect(blocks.flatMap(({ channels }) => [...channels[0]])).toEqual([...(await render(graph)).channels[0]]);
});

test('events come until the duration, anew for each subscriber, and a value comes once', async () => {
  const { graph, chain } = chainOfGrains();
  const grains = observe(graph, chain.outputs.grains, { duration: 0.45 });
  const first = await all(grains);
  expect(first.map(({ time }) => time)).toEqual(
    [0, 0.1, 0.2, 0.3, 0.4].map((time) => expect.closeTo(time, 9)),
  );
  expect(await all(grains.pipe(take(2)))).toEqual(first.slice(0, 2));
  const matrices = await all(observe(graph, chain.outputs.matrix));
  expect(matrices.map((rows) => rows.length)).toEqual([3]);
});

test('a timer can stop a run that sends nothing, and its nodes are stopped', async () => {
  let stops = 0;
  const graph = createGraph();
  const rest = graph.add(
    'rest',
    eventSource(() => NEVER.pipe(finalize(() => stops++))),
  );
  const items = observe(graph, rest.outputs.out, { maxDuration: Infinity });
  expect(await all(items.pipe(takeUntil(timer(50))))).toEqual([]);
  await expect.poll(() => stops).toBe(1);
});

test('each kind of fault has its class', async () => {
  const { graph, chain } = chainOfGrains();
  const broken = graph.add(
    'broken',
    eventSource(() => {
      throw new Error('oops');
    }),
  );
  const brief = { maxDuration: 0.1 };
  await expect(all(observe(graph, broken.outputs.out))).rejects.toThrow(grainloom.NodeFailure);
  await expect(all(observe(graph, chain.outputs.grains, brief))).rejects.toThrow(grainloom.EndlessError);
  await expect(render(sine().graph, brief)).rejects.toThrow(grainloom.EndlessError);
  await expect(all(observe(graph, 'chain.grain'))).rejects.toThrow('Did you mean "grains"?');
  await expect(all(observe(graph, 'chain'))).rejects.toThrow(grainloom.InputError);
  await expect(render(graph, { seeed: 1 } as never)).rejects.toThrow('Did you mean "seed"?');
  await expect(render(graph, { plugins: ['./mine.js'] } as never)).rejects.toThrow('Import each plugin');
});

test('check gives the line of a problem, even in a file that is not JSON', async () => {
  const folder = workspace({
    'type.json': '{ "grainloom": 1, "nodes": {\n\n"a": { "type": "no.such" } } }',
    'text.json': '{\n"nodes" 1 }',
  });
  expect(await check(folder.path('type.json'))).toContainEqual(
    expect.objectContaining({ node: 'a', position: expect.objectContaining({ line: 3 }) }),
  );
  expect(await check(folder.path('text.json'))).toMatchObject([{ severity: 'error', position: { line: 2 } }]);
});

test("a builder's definitions do not clash with the plugin that holds them", async () => {
  const source = eventSource(() => NEVER);
  const plugins = [definePlugin({ name: 'mine', nodes: [source] })];
  for (const graph of [createGraph(), createGraph({ plugins })]) {
    const { outputs } = graph.add('a', source);
    expect(await all(observe(graph, outputs.out, { plugins, duration: 0.01 }))).toEqual([]);
  }
});

test('the notices cover the command, the editor and both fonts', () => {
  const notices = readFileSync(join(DIST, 'THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['commander', 'rxjs', 'litegraph.js', 'SIL Open Font License', 'A. V. Hershey']) {
    expect(notices).toContain(name);
  }
});

test("every call keeps the time limit of a WAV's recipe", async () => {
  const { graph, chain } = chainOfGrains();
  const synth = graph.add('synth', 'grain.synth');
  graph.link(chain.outputs.grains, synth.inputs.grains);
  graph.link(synth.outputs.out, graph.add('out', 'signal.output').inputs.in);
  const wav = workspace().path('take.wav');
  await expect(renderWav(graph, wav, { maxDuration: 1 })).rejects.toThrow('after 1 s');
  await expect(render(wav)).rejects.toThrow('after 1 s');
  await expect(all(observe(wav, 'chain.grains'))).rejects.toThrow('after 1 s');
  await expect(all(observe(wav, 'synth.out'))).rejects.toThrow('after 1 s');
});

test('render and check put a warning from inside a subgraph on the same line', async () => {
  const noisy = defineNode({
    type: 'my.noisy',
    summary: 'A test.',
    outputs: { out: port.signal('Silence.') },
    create: ({ warn }) => (warn('mind this.'), { out: NEVER }),
  });
  const inner = { interface: { outputs: { out: 'a.out' } }, nodes: { a: { type: 'my.noisy' } } };
  const nodes = { out: { type: 'signal.output' }, group: { type: 'subgraph', graph: inner } };
  const text = JSON.stringify(
    { grainloom: 1, duration: 0.01, nodes, links: ['group.out -> out.in'] },
    null,
    1,
  );
  const path = workspace({ 'piece.json': text }).path('piece.json');
  const plugins = [definePlugin({ name: 'mine', nodes: [noisy] })];
  const line = text.split('\n').findIndex((each) => each.includes('"a": {')) + 1;
  expect((await render(path, { plugins })).warnings).toMatchObject([{ position: { line } }]);
  expect(await check(path, { plugins })).toMatchObject([{ position: { line } }]);
});

test.each([
  ['normalize', 1],
  ['recipe', 'no'],
  ['format', 'mp3'],
  ['maxDuration', NaN],
  ['set', 'tone.frequency=1'],
  ['services', [{}]],
  ['plugins', {}],
  ['folder', 3],
  ['seed', 0.5],
  ['sampleRate', 1],
  ['duration', 'long'],
])('a wrong %s is refused by name', async (name, value) => {
  const writing = renderWav(sine({ duration: 0.01 }).graph, workspace().path('a.wav'), { [name]: value });
  await expect(writing).rejects.toThrow(name);
});
