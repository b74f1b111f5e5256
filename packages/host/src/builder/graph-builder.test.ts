import { defineNode, definePlugin, readDocument } from '@grainloom/core';
import { expect, test } from 'vitest';
import { createEngine } from '../engine.ts';
import { BUILT_IN_NODES } from './built-in-nodes.ts';
import { createGraph } from './graph-builder.ts';

test('every built-in type can be added by its name', () => {
  const { definitions } = createEngine().catalog;
  expect(BUILT_IN_NODES).toEqual(Object.fromEntries(definitions.map((each) => [each.type, each])));
});

test('the text reads back as the document, with the plugin and version of a node', () => {
  const mine = defineNode({ type: 'my.node', summary: 'A test.', version: 3, create: () => ({}) });
  const graph = createGraph({ seed: 4, plugins: [definePlugin({ name: 'mine', nodes: [mine] })] });
  const bias = [1, 2];
  const chain = graph.add('constructor', 'fuzzy.markov', { bias, rate: undefined });
  bias.push(3);
  graph.add('b', mine);
  graph.link(graph.add('c.d', 'signal.curve').outputs.out, chain.inputs.rate);
  expect(graph.document).toEqual({
    grainloom: 1,
    seed: 4,
    nodes: {
      constructor: { type: 'fuzzy.markov', params: { bias: [1, 2] } },
      b: { type: 'my.node', plugin: 'mine', version: 3 },
      'c.d': { type: 'signal.curve' },
    },
    links: ['c.d.out -> constructor.rate'],
  });
  expect(readDocument(graph.text)).toEqual(graph.document);
});

test('what no compiler has seen is refused with its cure, and changes nothing', () => {
  const graph = createGraph();
  const mixer = graph.add('mixer', 'signal.mixer', { inputs: 2 });
  const source = graph.add('source', 'grain.source');
  const before = graph.text;
  expect(() => graph.add('mixer', 'signal.gain')).toThrow('is taken');
  expect(() => graph.add('a -> b', 'signal.gain')).toThrow('cannot be named in a link');
  expect(() => graph.add('a', 'signal.gian' as never)).toThrow('Did you mean "signal.gain"?');
  expect(() => graph.add('a', 'signal.gain', { gian: 1 } as never)).toThrow('no such parameter');
  expect(() => graph.add('a', 'signal.gain', { gain: NaN })).toThrow('node "a", parameter "gain"');
  expect(() => graph.link(mixer.outputs.out, mixer.inputs.in3)).toThrow('count of a numbered one');
  expect(() => graph.link(mixer.outputs.out, mixer.inputs.channels)).toThrow('takes no link');
  expect(() => graph.link(source.outputs.bank as never, mixer.inputs.in1)).toThrow('it takes signal');
  expect(() => createGraph({ sampleRate: 1 })).toThrow('sampleRate');
  expect(graph.text).toBe(before);
});
