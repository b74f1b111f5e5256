// A script that uses all that the first release's library offered. It throws if any of that is gone.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as grainloom from 'grainloom';
import { contractChecks, runNode } from 'grainloom/testing';
import { lastValueFrom, take, toArray } from 'rxjs';

const {
  check,
  createGraph,
  defineNode,
  definePlugin,
  defineService,
  mapChannels,
  observe,
  param,
  port,
  provide,
  render,
  renderWav,
  EndlessError,
  GraphError,
  InputError,
  NodeFailure,
} = grainloom;

const FUNCTIONS = `EndlessError GraphError InputError NodeFailure StepTimer channelOf check createBlock createGraph
  defineEventType defineNode definePlugin defineService defineValueType defineView fillBlocks mapChannels observe
  provide render renderWav`;
for (const name of FUNCTIONS.split(/\s+/)) assert.equal(typeof grainloom[name], 'function', name);
for (const name of 'number choice flag list matrix table tables file'.split(' '))
  assert.equal(typeof param[name], 'function', name);
for (const name of 'bank matrix grains vector cells notes signal'.split(' '))
  assert.equal(port[name].type.name, name);
assert.equal(grainloom.BLOCK_SIZE, 128);
assert.equal(typeof grainloom.LAST_BLOCK, 'symbol');
const LIMITS = `graphBytes nodes inputsAndParams nesting brackets listItems grainsInBank partials grainsPerSecond
  grainsSounding automatonSide colours walshOrder channels minSampleRate maxSampleRate decodedSoundBytes
  inputFileBytes workingBytes problems`;
for (const name of LIMITS.split(/\s+/)) assert.ok(grainloom.LIMITS[name] > 0, `LIMITS.${name}`);
for (const name of ['package.json', 'graph.schema.json', 'graphs/dense-cloud.json']) {
  assert.ok(JSON.parse(readFileSync(new URL(import.meta.resolve(`grainloom/${name}`)), 'utf8')));
}

// A node of the script's own, with a service.
const Drive = defineService('kept.Drive');
const clip = defineNode({
  type: 'kept.clip',
  summary: 'Clips softly.',
  inputs: { in: port.signal('The signal.') },
  outputs: { out: port.signal('The clipped signal.') },
  params: { level: param.number({ help: 'The ceiling.', default: 1, min: 0, max: 1 }) },
  services: { drive: Drive },
  create: ({ inputs, channels, params, services: { drive } }) => ({
    out: inputs.in.pipe(
      mapChannels(channels, (input, output) =>
        input.forEach((x, frame) => (output[frame] = (params.level * drive * x) / (1 + Math.abs(drive * x)))),
      ),
    ),
  }),
});
const plugins = [definePlugin({ name: 'kept', nodes: [clip] })];
const services = [provide(Drive, () => 3)];
const { outputs } = await runNode(clip, { services, inputs: { in: [[1, -1, 0]] } });
assert.deepEqual([...outputs.out[0]], [0.75, -0.75, 0]);
for (const { run } of contractChecks(clip, { services })) await run();

// The builder.
const graph = createGraph({ title: 'Thickening', seed: 7, duration: 2, plugins });
const source = graph.add('source', 'grain.source', { count: 12, partials: 3 });
const density = graph.add('density', 'signal.curve', {
  points: [
    [0, 5],
    [2, 200],
  ],
});
const chain = graph.add('chain', 'fuzzy.markov', { duration: 0.08 });
const synth = graph.add('synth', 'grain.synth', { window: 'gaussian' });
const soft = graph.add('soft', clip);
const out = graph.add('out', 'signal.output');
graph
  .link(source.outputs.bank, chain.inputs.bank)
  .link(density.outputs.out, chain.inputs.rate)
  .link(chain.outputs.grains, synth.inputs.grains)
  .link(synth.outputs.out, soft.inputs.in)
  .link(soft.outputs.out, out.inputs.in);
assert.equal(graph.document.nodes.soft.plugin, 'kept');
writeFileSync('built.json', graph.text);

// Every form of a graph, and every option.
const options = {
  plugins,
  services,
  seed: 11,
  duration: 1.5,
  sampleRate: 32_000,
  set: { 'chain.jitter': 0.5 },
};
const sound = await render(graph, options);
assert.deepEqual([sound.sampleRate, sound.channels[0].length, sound.warnings], [32_000, 48_000, []]);
assert.ok(sound.channels[0] instanceof Float32Array);
const written = await renderWav(graph, 'script.wav', { ...options, format: 'float32', normalize: true });
assert.deepEqual([written.sampleRate, written.frames, written.warnings], [32_000, 48_000, []]);
assert.ok(written.peak > 0);
for (const form of [graph.document, 'built.json', pathToFileURL('built.json'), 'script.wav']) {
  await renderWav(form, 'again.wav', { ...options, format: 'float32', normalize: true });
  assert.ok(
    readFileSync('again.wav').subarray(-100_000).equals(readFileSync('script.wav').subarray(-100_000)),
  );
}
await renderWav(graph, 'bare.wav', { ...options, format: 'pcm16', recipe: false });
await assert.rejects(render('bare.wav'));
const bells = JSON.parse(readFileSync('graphs/sliced-bells.json', 'utf8'));
assert.deepEqual(await check(bells, { folder: 'graphs' }), []);

// Ports.
const all = (stream) => lastValueFrom(stream.pipe(toArray()));
const [bank] = await all(observe(graph, source.outputs.bank, options));
const grains = await all(observe('built.json', 'chain.grains', options).pipe(take(25)));
const blocks = await all(observe(graph, soft.outputs.out, options));
assert.equal(bank.grains.length, 12);
assert.deepEqual(
  grains.map(({ step }) => step),
  [...Array(25).keys()],
);
assert.deepEqual(
  blocks.flatMap(({ channels, frames }) => [...channels[0].subarray(0, frames)]),
  [...sound.channels[0]],
);

// Errors.
const wrong = { ...options, set: { 'chain.jitter': -1 } };
const [problem] = await check(graph, wrong);
assert.deepEqual([problem.severity, problem.node, problem.param], ['error', 'chain', 'jitter']);
await assert.rejects(
  render(graph, wrong),
  (error) => error instanceof GraphError && error.problems.length === 1,
);
await assert.rejects(
  render(graph, { services: [provide(Drive, () => NaN)] }),
  (error) => error instanceof NodeFailure && error.node === 'soft' && error.problem.node === 'soft',
);
await assert.rejects(
  render({ ...graph.document, duration: undefined }, { plugins, services, maxDuration: 0.1 }),
  (error) => error instanceof EndlessError && error.nodes.length > 0,
);
await assert.rejects(render('missing.json'), InputError);
