import { expect, it } from 'vitest';
import { setValue } from './set-value.ts';

it('sets a varied value, also inside a subgraph', () => {
  const inner = { nodes: { chain: { params: { order: 2 } } } };
  const graph = { nodes: { voice: { graph: inner } } };
  setValue(graph, 'voice/chain.rate', 40);
  setValue(graph, 'voice.level', 0.5);
  expect(inner.nodes.chain.params).toEqual({ order: 2, rate: 40 });
  expect(graph.nodes.voice.params).toEqual({ level: 0.5 });
  expect(() => setValue(graph, 'voice/nothing.rate', 1)).toThrow('no node "nothing"');
});
