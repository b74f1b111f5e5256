import { createEngine } from '@grainloom/host';
import { expect, it } from 'vitest';
import { toNodeType } from '../model/node-types.ts';
import { searchTypes } from './palette-search.ts';

const types = createEngine().catalog.definitions.map(toNodeType);
const found = (query, cable) =>
  searchTypes(types, query, cable).map(({ type, port }) => (port ? `${type.type} ${port}` : type.type));

it('puts a match of the name before one of the summary or a parameter', () => {
  expect(found('gain')[0]).toBe('signal.gain');
  expect(found('signal.vector')[0]).toBe('signal.vector');
  expect(found('walsh env')[0]).toBe('walsh.envelope');
});

it.each([
  ['echo', 'signal.delay'],
  ['VCA', 'signal.gain'],
  ['dac', 'signal.output'],
  ['lfo', 'signal.oscillator'],
  ['automation', 'signal.curve'],
  ['sample and hold', 'signal.hold'],
  ['midi in', 'notes.keyboard'],
  ['automaton', 'voter.automaton'],
])('finds %s by its keywords', (query, type) => expect(found(query)[0]).toBe(type));

it('finds the parts of a granulator', () => {
  expect(found('granular')).toEqual(expect.arrayContaining(['grain.sample', 'grain.scan', 'grain.synth']));
});

it('forgives a typo', () => {
  expect(found('markof')).toEqual(['fuzzy.markov']);
});

it('offers only what fits a cable, inputs before parameters', () => {
  const port = { node: 'a', port: 'b' };
  expect(found('', { port, fixedTo: 'input', portType: 'cells' })).toEqual(['voter.automaton cells']);
  const takers = found('', { port, fixedTo: 'output', portType: 'vector' });
  expect(takers[0]).toBe('vector.signal in');
  expect(takers).toContain('histogram.mapper histogram');
});
