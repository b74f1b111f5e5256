import { readFileSync } from 'node:fs';
import { LIMITS } from '@grainloom/host/authoring';
import { expect, test } from 'vitest';
import { CHAIN_LINKS, chainGraph } from '../support/chain-graph.ts';
import { inCheckout } from '../support/workspace.ts';
import { copies, graphOf, measuredRun, node, times } from './measured-run.ts';

const MB = 2 ** 20;
const lone = (type: string, params: object) => graphOf({ x: node(type, params) });

/** Subgraphs to this depth, with this many in each. */
function nested(depth: number, breadth: number) {
  const level = (index: number) => ({
    grainloom: 1,
    nodes: index === depth ? {} : copies(breadth, { type: 'subgraph', file: `${index + 1}.json` }),
  });
  return [level(0), Object.fromEntries(times(depth, (n) => [`${n + 1}.json`, level(n + 1)]))] as const;
}

function midiOf(noteOns: number) {
  const headers = Buffer.from('MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\0', 'latin1');
  headers.writeUInt32BE(4 * noteOns, 18);
  return Buffer.concat([headers, Buffer.alloc(4 * noteOns, Buffer.from([1, 0x90, 60, 9]))]);
}

/** Long grains, which begin together because each chain is at its own limit. */
function crowd(partials: number, chains: number) {
  const chain = node('fuzzy.markov', { rate: 48_000, duration: 100 });
  const source = node('grain.source', { partials });
  const links = times(chains, (n) => [`source.bank -> x${n}.bank`, `x${n}.grains -> synth.grains`]).flat();
  const nodes = { source, synth: node('grain.synth'), ...copies(chains, chain) };
  return graphOf(nodes, [...links, 'synth.out -> out.in'], { sampleRate: 8000, duration: 0.05 });
}

/** A thousand copies, which are each heard. */
function manyOf(each: object, input?: string) {
  const wide = node('signal.mixer', { channels: 64 });
  const linksOf = (id: string) =>
    input ? [input.replace('X', id), `${id}.out -> out.in`] : [`${id}.histogram -> mapper.histogram`];
  const links = [...times(1000, (n) => linksOf(`x${n}`)).flat(), 'mapper.out -> out.in'];
  return graphOf(
    { wide, mapper: node('histogram.mapper', { histogram: [1] }), ...copies(1000, each) },
    links,
  );
}

const midi = lone('notes.midi', { file: 'file' });

const REFUSALS: [string, string, () => readonly [graph: object | string, files?: object]][] = [
  ['the graph file', '16 MB', () => [' '.repeat(16 * MB) + '{}']],
  ['nodes', '5000', () => [graphOf(copies(5000, node('signal.noise')))]],
  ['nodes in subgraphs', '5000', () => nested(20, 10)],
  ['inputs and parameters', '200000', () => [graphOf(copies(4999, node('signal.mixer', { inputs: 64 })))]],
  ['nesting', '32', () => nested(33, 1)],
  ['brackets', '128', () => ['['.repeat(MB)]],
  ['a list', '500000', () => [`[${'0,'.repeat(8 * MB - 1)}]`]],
  ['names in an object', '200000', () => [lone('signal.gain', copies(400_000, 1))]],
  ['many automata', '1536 MB', () => [manyOf(node('voter.automaton', { width: 2048, height: 2048 }))]],
  [
    'many Walsh filters',
    '1536 MB',
    () => [manyOf(node('walsh.filter', { order: 4096 }), 'wide.out -> X.in')],
  ],
  ['grains in a bank', '4096', () => [lone('grain.source', { count: 4097 })]],
  ['typed grains', '4096', () => [lone('grain.source', { grains: times(4097, () => [[440, 1, 1]]) })]],
  ['partials in a grain', '4096', () => [lone('grain.source', { partials: 4097 })]],
  ['partials in a mapper', '4096', () => [lone('histogram.mapper', { frequencies: times(4097, () => 99) })]],
  ['grains a second', '48000', () => [lone('fuzzy.markov', { rate: 48_001 })]],
  ['grains sounding', '65536', () => [crowd(1, 100)]],
  ['the side of an automaton', '2048', () => [lone('voter.automaton', { width: 2049 })]],
  ['colours', '4096', () => [lone('voter.automaton', { colours: 4097 })]],
  ['the Walsh order', '4096', () => [lone('walsh.bank', { order: 8192 })]],
  ['channels', '64', () => [lone('signal.mixer', { channels: 65 })]],
  ['a low sample rate', '8000', () => [graphOf({}, [], { sampleRate: 7999 })]],
  ['a high sample rate', '192000', () => [graphOf({}, [], { sampleRate: 192_001 })]],
  ['the duration', '10000000', () => [graphOf({}, [], { duration: 1e12 })]],
  ['an input file', '64 MB', () => [midi, { file: new Uint8Array(64 * MB + 1) }]],
  ['MIDI events', '500000', () => [midi, { file: midiOf(15 * MB) }]],
  ['Scala lines', '250000', () => [lone('notes.tuning', { file: 'file' }), { file: '\r'.repeat(8 * MB) }]],
  ['a Scala file', '8 MB', () => [lone('notes.tuning', { file: 'file' }), { file: '\r'.repeat(60 * MB) }]],
  [
    'partials in a bank',
    '4194304',
    () => [chainGraph({ source: node('grain.source', { count: 4096, partials: 4096 }) }, CHAIN_LINKS)],
  ],
];

test.each(REFUSALS)('the limit on %s is named, within 200 MB', (_what, limit, make) => {
  const { status, text, megabytes } = measuredRun('render', ...make());
  expect(text).toMatch(new RegExp(`error: .*(limit of|from|to|than) ${limit}\\b`));
  expect(status).toBe(2);
  expect(megabytes).toBeLessThan(200);
});

test('merged links may carry more grains a second than one node sends', () => {
  expect(measuredRun('render', crowd(1, 2)).status).toBe(0);
});

test.each([
  [
    'links',
    graphOf(
      copies(4000, node('signal.noise')),
      times(50_000, (n) => `a${n}.out -> b.in`),
    ),
  ],
  ['parameters', lone('signal.gain', copies(50_000, {}))],
  ['keys', graphOf({}, [], copies(50_000, {}))],
])('thousands of wrong %s give a short report', (_what, graph) => {
  const { status, text } = measuredRun('check', graph);
  expect(status).toBe(2);
  expect(text).toContain('more problems than the limit of 200');
  expect(text.match(/error: /g)).toHaveLength(201);
});

test('the manual lists every limit', () => {
  const manual = readFileSync(inCheckout('docs/graph-file.md'), 'utf8');
  const listed = manual.slice(manual.indexOf('## Limits')).replaceAll(',', '');
  for (const [name, value] of Object.entries(LIMITS)) {
    const shown = name.endsWith('Bytes') ? `${value / MB} MB|${value / MB / 1024} GB` : value;
    expect(listed, name).toMatch(new RegExp(`\\b(${shown})\\b`));
  }
});
