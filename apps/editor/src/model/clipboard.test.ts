import { expect, it } from 'vitest';
import { overlaps } from './boxes.ts';
import { excerpt, insertGraph, partToCopy } from './clipboard.ts';
import { DocumentStore } from './document-store.ts';
import { boxOfFrame } from './frames.ts';
import { boxesOf } from './placing.ts';

const measure = () => () => ({ width: 160, height: 100 });
const at = (x) => ({ type: 'any', position: [x, 0] });
const graph = {
  grainloom: 1,
  nodes: { a: at(0), b: at(300), c: at(600) },
  frames: [
    { title: 'a and b', position: [-40, -150], size: [540, 300] },
    { title: 'a', position: [-20, -70], size: [200, 190] },
    { title: 'only a note', position: [0, 400], size: [200, 100] },
  ],
};

it.each([
  [['a'], undefined, { ids: ['a'], frames: [] }],
  [['a', 'c'], undefined, { ids: ['a', 'c'], frames: [1] }],
  [['a', 'b'], undefined, { ids: ['a', 'b'], frames: [0, 1] }],
  [['a', 'b', 'c'], undefined, { ids: ['a', 'b', 'c'], frames: [0, 1, 2] }],
  [[], 0, { ids: ['a', 'b'], frames: [0, 1] }],
  [[], 2, { ids: [], frames: [2] }],
])('copies the nodes %j or the frame %j with what belongs to them', (selection, picked, part) => {
  expect(partToCopy(graph, boxesOf(graph, measure), selection, picked)).toEqual(part);
});

it('pastes a frame round its own nodes, and clear of the other frames', () => {
  const store = new DocumentStore();
  store.measure = measure;
  store.open(graph);
  const copy = { ...excerpt(graph, ['a'], new Map()), frames: [graph.frames[1]] };
  store.edit((document) => insertGraph(document, copy, [100, 130]).document);
  const { frames, nodes } = store.document;
  const [x, y] = frames[3].position;
  expect(nodes.a2.position).toEqual([x + 20, y + 70]);
  expect(graph.frames.filter((frame) => overlaps(boxOfFrame(frame), boxOfFrame(frames[3])))).toEqual([]);
});
