import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultOf, shapeOf } from '@grainloom/core';
import { createEngine } from '@grainloom/host';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { DIST } from '../support/workspace.ts';

const GALLERY = join(import.meta.dirname, '../../graphs');
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

const validate = new Ajv({
  keywords: ['allowComments', 'allowTrailingCommas'],
  strictTypes: false,
  strictTuples: false,
  allErrors: true,
}).compile(readJson(join(DIST, 'graph.schema.json')));

const faultsOf = (graph: object) =>
  validate(graph) ? [] : validate.errors!.map((each) => each.instancePath);
const graphWith = (node: object) => ({ grainloom: 1, nodes: { a: node } });
const gain = { type: 'signal.gain' };

describe('the shipped schema', () => {
  const graphs = readdirSync(GALLERY, { recursive: true, encoding: 'utf8' });
  it.each(graphs.filter((name) => name.endsWith('.json')))('accepts %s', (name) => {
    expect(faultsOf(readJson(join(GALLERY, name)))).toEqual([]);
  });

  it.each(createEngine().catalog.definitions)('holds $type to its declaration', (definition) => {
    const faultsWith = (params: object) => faultsOf(graphWith({ type: definition.type, params }));
    const specs = Object.entries(shapeOf(definition).params);
    expect(faultsWith(Object.fromEntries(specs.map(([name, spec]) => [name, defaultOf(spec)])))).toEqual([]);
    expect(faultsWith({ unheardOf: 1 })).toContain('/nodes/a/params');
    for (const [name, spec] of specs) {
      const wrong =
        spec.kind === 'number'
          ? [spec.min - 1, spec.max + 1]
          : ['file', 'text'].includes(spec.kind)
            ? [1]
            : ['?'];
      for (const value of wrong) expect(faultsWith({ [name]: value })).toContain(`/nodes/a/params/${name}`);
    }
  });

  it.each([
    { type: 'their.node', plugin: 'theirs', version: 2, params: { any: 'thing' } },
    { type: 'signal.mixer', exposed: ['gain1'], position: [0, 0], params: { inputs: 12, gain12: 0.5 } },
    { type: 'subgraph', file: 'echo.json', params: { time: 1 } },
    {
      type: 'subgraph',
      graph: { interface: { inputs: { in: ['b.in'] }, outputs: { out: 'b.out' } }, nodes: { b: gain } },
    },
  ])('accepts %j', (node) => {
    expect(faultsOf(graphWith(node))).toEqual([]);
  });

  it("accepts the manual's timeline", () => {
    const page = readFileSync(join(GALLERY, '../docs/timeline.md'), 'utf8');
    expect(faultsOf(JSON.parse(/```json\n(.*?)```/s.exec(page)![1]))).toEqual([]);
  });

  it.each([
    [{ nodes: {} }, ''],
    [{ ...graphWith(gain), timeline: [{ at: 1, key: 60, over: 2 }] }, '/timeline/0'],
    [{ ...graphWith(gain), timeline: [{ at: -1, snapshot: 'a' }] }, '/timeline/0/at'],
    [graphWith({ ...gain, mute: 1 }), '/nodes/a/mute'],
    [{ ...graphWith(gain), sampleRate: 10 }, '/sampleRate'],
    [{ ...graphWith(gain), links: ['a -> b'] }, '/links/0'],
    [{ ...graphWith(gain), interface: { outputs: { out: ['a.out'] } } }, '/interface/outputs/out'],
    [graphWith({ ...gain, file: 'echo.json' }), '/nodes/a/file'],
    [graphWith({ type: 'subgraph' }), '/nodes/a'],
    [graphWith({ type: 'notes.sequence', params: { notes: [[0]] } }), '/nodes/a/params/notes/0'],
    [
      graphWith({ type: 'subgraph', graph: graphWith({ ...gain, params: { gain: 1e99 } }) }),
      '/nodes/a/graph/nodes/a/params/gain',
    ],
  ])('refuses %j', (graph, place) => {
    expect(faultsOf(graph)).toContain(place);
  });
});
