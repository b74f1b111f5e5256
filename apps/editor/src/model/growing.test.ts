import { expect, it } from 'vitest';
import { DocumentStore } from './document-store.ts';
import { addLink, linksOf, setParam } from './edits.ts';
import { showOutside } from './interface-edits.ts';

const at = (x, y) => ({ type: 'any', position: [x, y] });
const column = { top: at(0, 0), middle: at(20, 130), low: at(0, 235), far: at(0, 900), beside: at(200, 130) };
const levelsOf = ({ nodes }) => Object.values(nodes).map(({ position }) => position?.[1]);
const withRows = (graph, rows) => setParam(graph, 'top', 'rows', rows);

/** A node has a row for each link into it, for each output that it shows from inside, and for its `rows`. */
function storeOf(graph) {
  const store = new DocumentStore();
  store.measure = (document) => (id) => {
    const { params, graph: inner } = document.nodes[id];
    const linked = linksOf(document).filter(({ to }) => to.node === id).length;
    const shown = Object.keys(inner?.interface?.outputs ?? {}).length;
    return { width: 160, height: 100 + 50 * (linked + shown + (params?.rows ?? 0)) };
  };
  store.open({ grainloom: 1, ...graph });
  return store;
}

it('pushes down what a grown node would cover, and lengthens its frame, in the same step', () => {
  const store = storeOf({ nodes: column, frames: [{ position: [-20, -70], size: [220, 425] }] });
  store.edit((graph) => addLink(graph, { from: { node: 'far', port: 'a' }, to: { node: 'top', port: 'b' } }));
  expect(levelsOf(store.document)).toEqual([0, 162, 267, 900, 130]);
  expect(store.document.frames[0].size).toEqual([220, 449]);
  store.undo();
  expect(store.document.nodes).toEqual(column);
});

it('follows a drag that applies each of its values to the graph that it began with', () => {
  const store = storeOf({ nodes: column });
  const start = store.document;
  const levels = [2, 2, 1, 0].map((rows) => {
    store.edit(() => withRows(start, rows), { gesture: 'drag' });
    return store.document.nodes.middle.position[1];
  });
  expect(levels).toEqual([212, 212, 162, 130]);
});

it('gives no position to a node that was laid out, and leaves alone one that was put on top', () => {
  const store = storeOf({ nodes: { top: at(0, 0), laid: { type: 'any' }, over: at(-100, 10) } });
  store.laidOut.set('laid', [100, 122]);
  store.edit((graph) => withRows(graph, 1));
  expect([levelsOf(store.document), store.laidOut.get('laid')]).toEqual([
    [0, undefined, 10],
    [100, 162],
  ]);
});

it('makes room for a subgraph that gets a port from inside', () => {
  const top = { ...at(0, 0), type: 'subgraph', graph: { grainloom: 1, nodes: { a: at(0, 0) } } };
  const store = storeOf({ nodes: { ...column, top } });
  store.goTo(['top']);
  store.edit((graph) => showOutside(graph, 'outputs', { node: 'a', port: 'out' }));
  expect(levelsOf(store.root)).toEqual([0, 162, 267, 900, 130]);
});
