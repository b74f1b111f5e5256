import fc from 'fast-check';
import { expect, it } from 'vitest';
import { contains, overlaps } from '../model/boxes.ts';
import { boxOfFrame } from '../model/frames.ts';
import { boxesOf } from '../model/placing.ts';
import { tidied } from './tidy.ts';

const measure = () => () => ({ width: 168, height: 100 });
const tidy = (graph) => tidied(graph, boxesOf(graph, measure), { width: 1060, height: 640 });
const frameOf = (title, x, y, width, height) => ({ title, position: [x, y], size: [width, height] });
const heldBy = (graph) =>
  graph.frames.map((frame) =>
    [...boxesOf(graph, measure)].flatMap(([id, box]) => (overlaps(boxOfFrame(frame), box) ? id : [])),
  );

it('keeps the nodes of each frame together and the frames apart, whatever the links', () => {
  const nodes = Object.fromEntries(
    Array.from({ length: 8 }, (_, at) => [`n${at}`, { type: 'any', position: [300 * at, 0] }]),
  );
  const frames = [
    frameOf('first two', -20, -80, 520, 200),
    frameOf('next three', 560, -200, 850, 400),
    frameOf('within', 880, -80, 220, 200),
    frameOf('only a note', 0, 400, 300, 120),
  ];
  const links = fc.array(
    fc.tuple(fc.nat(7), fc.nat(7)).map(([from, to]) => `n${from}.out -> n${to}.in`),
    { maxLength: 14 },
  );
  const property = fc.property(links, (chosen) => {
    const graph = tidy({ grainloom: 1, nodes, frames, links: chosen });
    expect(heldBy(graph)).toEqual([['n0', 'n1'], ['n2', 'n3', 'n4'], ['n3'], []]);
    const [first, next, within, note] = graph.frames.map(boxOfFrame);
    expect([overlaps(first, next), overlaps(first, note), overlaps(next, note)]).not.toContain(true);
    expect(contains(next, within)).toBe(true);
    expect(tidy(graph)).toBe(graph);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
