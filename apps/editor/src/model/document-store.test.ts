import { formatDocument } from '@grainloom/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { excerpt, insertGraph } from './clipboard.ts';
import { DocumentStore } from './document-store.ts';
import { addLink, moveNodes, removeNodes, renameNode, setExposed, setParam } from './edits.ts';

const first = {
  grainloom: 1,
  nodes: { a: { type: 'x.a' }, b: { type: 'x.b', params: { rate: 2 } }, c: { type: 'x.c' } },
  links: ['a.out -> b.rate', 'not a link', 'b.out -> c.in'],
};

function opened() {
  const store = new DocumentStore();
  store.open(first);
  for (const [index, id] of ['a', 'b', 'c'].entries()) store.laidOut.set(id, [300 * index, 0]);
  return store;
}

describe('the document store', () => {
  it('takes a change outside the document, and its edits, as one step', () => {
    const store = opened();
    let isNew = false;
    store.changeOutside(
      () => (isNew = !isNew),
      () => store.edit((graph) => setParam(graph, 'b', 'rate', 3)),
    );
    const state = () => [isNew, store.root.nodes.b.params?.rate, store.canUndo];
    expect(state()).toEqual([true, 3, true]);
    store.undo();
    expect(state()).toEqual([false, 2, false]);
    store.redo();
    expect(state()).toEqual([true, 3, true]);
  });

  it('undoes any edits back to the first document, and redoes them to the last', () => {
    const id = fc.constantFrom('a', 'b', 'c');
    const edit = fc.oneof(
      fc.tuple(id, fc.integer()).map(
        ([node, value]) =>
          (d) =>
            setParam(d, node, 'rate', value),
      ),
      fc.tuple(id, fc.nat()).map(
        ([node, x]) =>
          (d) =>
            moveNodes(d, [[node, [x, 0]]]),
      ),
      fc.tuple(id, id).map(
        ([from, to]) =>
          (d) =>
            addLink(d, { from: { node: from, port: 'o' }, to: { node: to, port: 'i' } }),
      ),
      id.map((node) => (d) => removeNodes(d, [node])),
      id.map((node) => (d) => renameNode(d, node, `${node}2`)),
    );
    fc.assert(
      fc.property(fc.array(edit), (edits) => {
        const store = opened();
        for (const change of edits) store.edit(change);
        const last = store.document;
        while (store.canUndo) store.undo();
        expect(store.document).toBe(first);
        while (store.canRedo) store.redo();
        expect(store.document).toBe(last);
      }),
      { seed: 1 },
    );
  });

  it('makes one step of one gesture, and two of two', () => {
    const store = opened();
    for (const rate of [3, 4, 5]) store.edit((d) => setParam(d, 'b', 'rate', rate), { gesture: 'drag' });
    store.endGesture();
    store.edit((d) => setParam(d, 'b', 'rate', 6), { gesture: 'drag' });
    store.undo();
    expect(store.document.nodes.b.params).toEqual({ rate: 5 });
    store.undo();
    expect(store.document).toBe(first);
  });

  it('saves no position until a node is placed, and then all of them', () => {
    const store = opened();
    store.edit((d) => setParam(d, 'b', 'rate', undefined));
    expect(formatDocument(store.document)).not.toMatch(/position|params/);
    store.edit((d) => moveNodes(d, [['a', [5, 5]]]));
    expect(Object.values(store.document.nodes).map((node) => node.position)).toEqual([
      [5, 5],
      [300, 0],
      [600, 0],
    ]);
  });
});

describe('edits', () => {
  it('keep the links of a renamed node, and one that cannot be read', () => {
    expect(renameNode(first, 'b', 'z').links).toEqual(['a.out -> z.rate', 'not a link', 'z.out -> c.in']);
  });

  it('unlink a parameter that is hidden', () => {
    expect(setExposed(first, { node: 'b', port: 'rate' }, false).links).toEqual([
      'not a link',
      'b.out -> c.in',
    ]);
  });

  it('paste a copy under new ids, with the links inside it', () => {
    const { document, ids } = insertGraph(first, excerpt(first, ['b', 'c'], opened().laidOut), [10, 20]);
    expect(ids).toEqual(['b2', 'c2']);
    expect(document.nodes.c2.position).toEqual([310, 20]);
    expect(document.links.slice(3)).toEqual(['b2.out -> c2.in']);
  });
});
