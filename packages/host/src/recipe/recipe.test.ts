import { InputError } from '@grainloom/core';
import { WavEncoder } from '@grainloom/formats/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { portableNames } from './portable-names.ts';
import { readRecipe } from './recipe.ts';

// Version 1 as it is documented. Every release must read this.
const RECIPE = {
  recipe: 1,
  version: '0.1.0',
  options: { format: 'pcm16', normalize: true, maxDuration: 600 },
  plugins: ['chimes'],
  inputs: [{ name: 'é.wav', sha256: 'ab'.repeat(32), foundAt: '../é.wav' }],
  graph: { grainloom: 1, seed: 3, nodes: { out: { type: 'signal.output' } } },
};

const headWith = (recipe) =>
  new WavEncoder({
    format: 'pcm16',
    sampleRate: 8000,
    channelCount: 1,
    random: () => 0,
    recipe: JSON.stringify(recipe),
  }).header(0);

function isReadOrRefused(bytes): boolean {
  try {
    const recipe = readRecipe(bytes);
    return !recipe || recipe.inputs.every(({ name }) => typeof name === 'string');
  } catch (error) {
    return error instanceof InputError && /its recipe (is damaged|has format version)/.test(error.message);
  }
}

test('version 1 is read, with fields that it does not know, and a later version is refused', () => {
  expect(readRecipe(headWith({ ...RECIPE, later: 1 }))).toMatchObject(RECIPE);
  expect(() => readRecipe(headWith({ recipe: 2 }))).toThrow(/Update Grainloom/);
});

test('a cut or altered recipe is read or clearly refused', () => {
  const head = headWith(RECIPE);
  const changes = fc.array(fc.tuple(fc.nat(head.length - 1), fc.nat(255)), { maxLength: 3 });
  const law = fc.property(changes, fc.nat(head.length * 3), (edits, length) => {
    const bytes = head.slice(0, length);
    for (const [at, byte] of edits) bytes[at] = byte;
    expect(isReadOrRefused(bytes)).toBe(true);
  });
  fc.assert(law, { seed: 1, numRuns: 1000 });
});

test('any value in any field is read or clearly refused', () => {
  const law = fc.property(fc.constantFrom(...Object.keys(RECIPE)), fc.jsonValue(), (key, value) => {
    expect(isReadOrRefused(headWith({ ...RECIPE, [key]: value }))).toBe(true);
  });
  fc.assert(law, { seed: 1, numRuns: 300 });
});

test('absolute names become relative and stay distinct', () => {
  const names = ['x.wav', '/a/x.wav', 'C:\\b\\x.wav', '/c/part.json', '/c/sounds/y.wav'];
  expect(names.map(portableNames(names, ['/c/part.json']))).toEqual([
    'x.wav',
    '2/x.wav',
    '3/x.wav',
    'part.json',
    'sounds/y.wav',
  ]);
});

test('a recipe that release 0.1.0 wrote with a number for a flag is read', () => {
  const options = { format: 'pcm24', normalize: 1 };
  expect(readRecipe(headWith({ ...RECIPE, options }))?.options.normalize).toBe(true);
});
