import { checkDocument } from '@grainloom/core';
import { createEngine } from '@grainloom/host';
import { expect, it } from 'vitest';
import { portsLost, setParamAndPrune } from '../inspector/node-edits.ts';
import { changeNode } from '../model/edits.ts';
import { group } from '../model/grouping.ts';
import { NodeTypes } from '../model/node-types.ts';
import { forgetTimedParams } from '../model/timed-edits.ts';
import { canRecallAt, findParam, putSnapshot, valuesOf, withValues } from './snapshot-edits.ts';

const engine = createEngine();
const types = new NodeTypes({ nodes: engine.catalog.definitions, pictured: [] });
const piece = {
  grainloom: 1,
  duration: 1,
  nodes: {
    lfo: { type: 'signal.oscillator' },
    tone: { type: 'signal.oscillator', params: { frequency: 300 } },
    mix: { type: 'signal.mixer', params: { inputs: 3 } },
    out: { type: 'signal.output' },
  },
  links: ['lfo.out -> tone.amplitude', 'tone.out -> mix.in1', 'mix.out -> out.in'],
};
const stored = (document) =>
  putSnapshot(document, 'A', valuesOf(document, types, Object.keys(document.nodes)));
const grouped = group(piece, ['tone', 'mix'], types, new Map()).document;

it('stores and recalls the values inside a group, except one that is linked from outside', async () => {
  const document = stored(grouped);
  expect(document.snapshots.A).not.toHaveProperty(['group/tone.amplitude']);
  const changed = withValues(document, types, { 'group/tone.frequency': 900 });
  const recalled = withValues(changed, types, document.snapshots.A);
  expect([changed, recalled].map((each) => findParam(each, types, 'group/tone.frequency').value)).toEqual([
    900, 300,
  ]);
  for (const fields of [{}, { mute: true }, { bypass: true }]) {
    const switched = (graph) => checkDocument(engine, changeNode(graph, 'group', fields));
    expect(await switched(document)).toEqual(await switched(grouped));
  }
});

it('forgets the parameters that a lower count takes away', async () => {
  const [type, count] = [types.of(piece.nodes.mix), { node: 'mix', port: 'inputs' }];
  const fewer = setParamAndPrune(stored(piece), type, count, 2);
  expect(fewer.snapshots.A).toHaveProperty(['mix.gain2']);
  expect(await checkDocument(engine, fewer)).toEqual([]);
  const { A } = forgetTimedParams(stored(grouped), portsLost(piece, type, count, 2), 'group/').snapshots;
  expect(['group/mix.gain2' in A, 'group/mix.gain3' in A]).toEqual([true, false]);
});

it('cannot recall a snapshot after a change to a graph that lacks it', () => {
  const timeline = [
    { at: 8, graph: stored(piece) },
    { at: 4, graph: piece },
  ];
  const document = { ...stored(piece), timeline };
  expect([3, 4, 9].map((at) => canRecallAt(document, 'A', at))).toEqual([true, false, true]);
});
