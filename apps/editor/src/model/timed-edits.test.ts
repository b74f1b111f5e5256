import { checkDocument, formatDocument, readDocument, renderSound } from '@grainloom/core';
import { createEngine } from '@grainloom/host';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { removeNodes, renameNode } from './edits.ts';
import { group, ungroup } from './grouping.ts';
import { liftToRoot } from './levels.ts';
import { NodeTypes } from './node-types.ts';

const engine = createEngine();
const types = new NodeTypes({ nodes: engine.catalog.definitions, pictured: [] });
const shown = new Map();
const piece = {
  grainloom: 1,
  duration: 0.02,
  fadeOut: 0.01,
  nodes: {
    a: { type: 'signal.oscillator' },
    b: { type: 'signal.gain' },
    c: { type: 'signal.filter', bypass: true },
    out: { type: 'signal.output' },
  },
  links: ['a.out -> b.in', 'b.out -> c.in', 'c.out -> out.in'],
  snapshots: { high: { 'a.frequency': 900, 'b.gain': 0.5 } },
  timeline: [
    { at: 0.003, snapshot: 'high', over: 0.01 },
    { at: 0.01, set: { 'b.gain': 2 } },
  ],
};
const saved = (document) => readDocument(formatDocument(document));

it('keeps the sound of a timeline through renaming, grouping and ungrouping', async () => {
  const sound = await renderSound(engine, piece);
  const property = fc.asyncProperty(fc.subarray(['a', 'b', 'c'], { minLength: 1 }), async (ids) => {
    const grouped = renameNode(group(piece, ids, types, shown).document, 'group', 'voice');
    const { graph } = grouped.nodes.voice;
    const edited = liftToRoot([grouped, graph], ['voice'], renameNode(graph, ids[0], 'z'));
    for (const document of [grouped, edited, ungroup(edited, 'voice', types, shown).document])
      expect(await renderSound(engine, saved(document))).toEqual(sound);
  });
  await fc.assert(property, { seed: 1, numRuns: 8 });
});

it("takes a subgraph's own timeline along when it is ungrouped", async () => {
  const graph = { ...piece, interface: { outputs: { out: 'c.out' } } };
  const nodes = { a: { type: 'signal.output' }, sub: { type: 'subgraph', graph } };
  const outer = { grainloom: 1, duration: 0.02, fadeOut: 0.01, nodes, links: ['sub.out -> a.in'] };
  const { document } = ungroup(outer, 'sub', types, shown);
  expect(await renderSound(engine, saved(document))).toEqual(await renderSound(engine, piece));
});

it('forgets the values of a deleted node, and no others', async () => {
  const rest = saved(removeNodes({ ...piece, links: ['a.out -> out.in'] }, ['b', 'c']));
  expect([rest.snapshots, rest.timeline]).toEqual([{ high: { 'a.frequency': 900 } }, [piece.timeline[0]]]);
  expect(await checkDocument(engine, rest)).toEqual([]);
  expect(renameNode(piece, 'c', 'd').timeline).toBe(piece.timeline);
});

it('takes a MIDI knob wherever its node goes', () => {
  const knob = { controller: 74, range: [100, 900] };
  const renamed = renameNode({ ...piece, midi: { 'a.frequency': knob } }, 'a', 'tone');
  const grouped = group(renamed, ['tone'], types, shown).document;
  expect(grouped.midi).toEqual({ 'group/tone.frequency': knob });
  expect(ungroup(grouped, 'group', types, shown).document.midi).toEqual({ 'tone.frequency': knob });
  expect(removeNodes(grouped, ['group']).midi).toEqual({});
});
