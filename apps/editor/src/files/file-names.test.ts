import { expect, it } from 'vitest';
import { DocumentStore } from '../model/document-store.ts';
import { graphStem, isSubgraphFile } from './file-names.ts';

it('knows the files that a piece must not be saved over', () => {
  const store = new DocumentStore();
  store.open({ grainloom: 1, nodes: { echo: { type: 'subgraph', file: './echo.json' } } });
  const names = ['echo.json', 'Echo.json', 'piece.json'];
  expect(names.map((name) => isSubgraphFile(store, name))).toEqual([true, true, false]);
});

it("takes either extension off a graph's name", () => {
  expect(['a.json', 'a.JSONC', 'a.json.json'].map(graphStem)).toEqual(['a', 'a', 'a.json']);
});
