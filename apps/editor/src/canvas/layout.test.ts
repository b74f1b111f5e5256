import fc from 'fast-check';
import { expect, it } from 'vitest';
import { boundsOf, overlaps, scaleToFit } from '../model/boxes.ts';
import { layOut } from './layout.ts';

const room = { width: 1060, height: 640 };
const link = (from, to) => ({ from: { node: `${from}`, port: 'out' }, to: { node: `${to}`, port: 'in' } });
const nodesOf = (heights) => heights.map((height, id) => ({ id: `${id}`, width: 168, height }));
const chain = (count) => Array.from({ length: count - 1 }, (_, id) => link(id, id + 1));

function boxesOf(nodes, links, taken = []) {
  const positions = layOut(nodes, links, taken, room);
  return nodes.map((node) => ({ ...node, x: positions.get(node.id)[0], y: positions.get(node.id)[1] }));
}

it('never overlaps two nodes, or a node and one that has its place, whatever the links', () => {
  const heights = fc.array(fc.integer({ min: 45, max: 400 }), { maxLength: 30, size: 'max' });
  const pairs = fc.array(fc.tuple(fc.nat(30), fc.nat(30)), { maxLength: 40, size: 'max' });
  const [place, length] = [fc.integer({ min: -900, max: 900 }), fc.integer({ min: 45, max: 300 })];
  const fixed = fc.array(fc.record({ x: place, y: place, width: length, height: length }), { maxLength: 4 });
  fc.assert(
    fc.property(heights, pairs, fixed, (sizes, ends, taken) => {
      const boxes = boxesOf(
        nodesOf(sizes),
        ends.map(([from, to]) => link(from, to)),
        taken,
      );
      expect(boxes.every(({ x, y }) => Number.isInteger(x) && Number.isInteger(y))).toBe(true);
      expect(
        boxes.filter((box) => [...boxes, ...taken].some((other) => other !== box && overlaps(box, other))),
      ).toEqual([]);
    }),
    { seed: 5, numRuns: 60 },
  );
});

it('keeps a short chain in one level row, from left to right', () => {
  const boxes = boxesOf(nodesOf([100, 180, 120, 100]), chain(4));
  expect(boxes.map(({ y }) => y)).toEqual([0, 0, 0, 0]);
  expect(boxes.toSorted((a, b) => a.x - b.x)).toEqual(boxes);
});

it.each([
  ['a long chain', chain(20)],
  ['unlinked nodes', []],
])('folds %s until it is legible', (_, links) => {
  expect(scaleToFit(boundsOf(boxesOf(nodesOf(Array(20).fill(130)), links)), room)).toBeGreaterThan(0.7);
});

it('does not fold a row to show it only a little larger', () => {
  const boxes = boxesOf(nodesOf([...Array(8).fill(640), 100]), chain(9));
  expect(boxes.filter(({ y }) => y > 0)).toEqual([]);
});

it('takes ids that objects also have', () => {
  const nodes = ['constructor', 'toString'].map((id) => ({ id, width: 168, height: 100 }));
  const [first, second] = boxesOf(nodes, [link('constructor', 'toString')]);
  expect(second.x).toBeGreaterThan(first.x + first.width);
});
