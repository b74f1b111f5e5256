import { readDocument, formatDocument, renderSound } from '@grainloom/core';
import { createEngine } from '@grainloom/host';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DocumentStore } from './document-store.ts';
import { changeNode, removeNodes, renameNode, setParam } from './edits.ts';
import { group, ungroup } from './grouping.ts';
import { outerPortsOf, renameOuterPort } from './interface-edits.ts';
import { NodeTypes } from './node-types.ts';

const engine = createEngine();
const types = new NodeTypes({ nodes: engine.catalog.definitions, pictured: [] });
const shown = new Map();
const nodes = {
  a: { type: 'signal.oscillator', position: [0, 0] },
  b: { type: 'signal.oscillator', position: [0, 200], params: { frequency: 330 } },
  c: { type: 'signal.filter', position: [200, 0] },
  d: { type: 'signal.gain', position: [400, 0] },
  out: { type: 'signal.output', position: [600, 0] },
};
const fixed = ['a.out -> c.in', 'c.out -> d.in', 'd.out -> out.in'];
const optional = ['b.out -> c.in', 'b.out -> d.gain', 'b.out -> out.in', 'a.out -> b.frequency'];
const graphs = fc
  .subarray(optional)
  .map((links) => ({ grainloom: 1, duration: 0.02, nodes, links: [...fixed, ...links] }));
const selections = fc.subarray(Object.keys(nodes));

describe('grouping', () => {
  it('is undone by ungrouping', () => {
    const property = fc.property(graphs, selections, (graph, selection) => {
      const { document, ids } = group(graph, selection, types, shown);
      const back = ungroup(readDocument(formatDocument(document)), ids[0], types, shown).document;
      expect(back.nodes).toEqual(graph.nodes);
      expect(back.links.toSorted()).toEqual(graph.links.toSorted());
    });
    fc.assert(property, { seed: 1 });
  });

  it('leaves the sound of a graph with no chance in it unchanged', async () => {
    const property = fc.asyncProperty(graphs, selections, async (graph, selection) => {
      const { document } = group(graph, selection, types, shown);
      expect(await renderSound(engine, document)).toEqual(await renderSound(engine, graph));
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });

  it('hands the mute or the bypass of a group to its nodes, with the same sound', async () => {
    const chain = { grainloom: 1, duration: 0.02, nodes, links: [...fixed, 'b.out -> out.in'] };
    const { document } = group(chain, ['c', 'd'], types, shown);
    for (const name of ['mute', 'bypass']) {
      const switched = changeNode(document, 'group', { [name]: true });
      const back = ungroup(switched, 'group', types, shown);
      const sound = await renderSound(engine, back.document);
      expect(sound).toEqual(await renderSound(engine, switched));
      expect(sound).not.toEqual(await renderSound(engine, chain));
      expect(back.caveats.join('').includes('was bypassed')).toBe(name === 'bypass');
    }
  });

  it('names the snapshots of a group that ungrouping cannot keep', () => {
    const graph = {
      grainloom: 1,
      nodes: { d: nodes.d },
      snapshots: { A: { 'd.gain': 1 }, B: { 'd.gain': 2 } },
    };
    const piece = { grainloom: 1, nodes: { group: { type: 'subgraph', graph } }, snapshots: { A: {} } };
    const { document, caveats } = ungroup(piece, 'group', types, shown);
    expect(document.snapshots).toEqual({ A: {}, B: { 'd.gain': 2 } });
    expect(caveats).toEqual([expect.stringContaining('taken: "A".')]);
  });

  it('keeps outer links and values right through edits inside, and carries values inwards', () => {
    const store = new DocumentStore();
    const { document } = group({ grainloom: 1, nodes, links: [...fixed, optional[1]] }, ['d'], types, shown);
    store.open(setParam(document, 'group', 'gain', 0.5));
    store.goTo(['group']);
    store.edit((graph) => renameNode(graph, 'd', 'amp'));
    store.edit((graph) => renameOuterPort(graph, outerPortsOf(graph).at(-1), 'level'));
    expect(store.root.links).toContain('b.out -> group.level');
    expect(ungroup(store.root, 'group', types, shown).document.nodes.amp.params).toEqual({ gain: 0.5 });
    store.edit((graph) => removeNodes(graph, ['amp']));
    expect([store.root.links, store.root.nodes.group.params]).toEqual([['a.out -> c.in'], undefined]);
  });
});
