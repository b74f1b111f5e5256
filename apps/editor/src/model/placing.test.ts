import fc from 'fast-check';
import { expect, it } from 'vitest';
import { overlaps } from './boxes.ts';
import { DocumentStore } from './document-store.ts';
import { putNode, renameNode } from './edits.ts';
import { freePlace } from './placing.ts';

const [place, length] = [fc.integer({ min: -400, max: 400 }), fc.integer({ min: 1, max: 300 })];
const anyBox = fc.record({ x: place, y: place, width: length, height: length });
const at = (x, y) => ({ type: 'any', position: [x, y] });

function storeOf(nodes) {
  const store = new DocumentStore();
  store.measure = () => () => ({ width: 160, height: 100 });
  store.open({ grainloom: 1, nodes });
  return store;
}

it('finds a place that covers nothing, however crowded the graph is', () => {
  fc.assert(
    fc.property(anyBox, fc.array(anyBox, { maxLength: 30, size: 'max' }), (box, taken) => {
      const [x, y] = freePlace(box, taken);
      expect(taken.filter((other) => overlaps({ ...box, x, y }, other))).toEqual([]);
    }),
    { seed: 1 },
  );
});

it('moves new nodes aside as one block, in the step that adds them', () => {
  const store = storeOf({ old: at(0, 0) });
  store.edit((graph) => putNode(putNode(graph, 'a', at(10, 30)), 'b', at(300, 40)));
  expect(store.document.nodes).toEqual({ old: at(0, 0), a: at(10, 124), b: at(300, 134) });
  store.undo();
  expect(store.document.nodes).toEqual({ old: at(0, 0) });
});

it('avoids a node that was laid out, and leaves alone a free place and a renamed node', () => {
  const store = storeOf({ laid: { type: 'any' }, under: at(500, 0), over: at(510, 10) });
  store.laidOut.set('laid', [0, 0]);
  store.edit((graph) => putNode(graph, 'a', at(0, -20)));
  store.edit((graph) => putNode(graph, 'b', at(165, 0)));
  store.edit((graph) => renameNode(graph, 'over', 'top'));
  expect(store.document.nodes).toMatchObject({ a: at(0, -124), b: at(165, 0), top: at(510, 10) });
});
