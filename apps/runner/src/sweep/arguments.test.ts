import { expect, it } from 'vitest';
import { addVariation } from './arguments.ts';

const valuesOf = (list) => addVariation(`a.b=${list}`)[0].values;

it.each([
  ['2..5', [2, 3, 4, 5]],
  ['-1..1,7,1', [-1, 0, 1, 7]],
  ['0.1..0.4:0.1', [0.1, 0.2, 0.3, 0.4]],
  ['0..10:4', [0, 4, 8]],
  ['"2..3",../a.wav', ['2..3', '../a.wav']],
])('--vary reads %s', (list, values) => {
  expect(valuesOf(list)).toEqual(values);
});

it.each([
  ['8..2', 'write 2..8'],
  ['0.1..0.5', 'a step above 0'],
  ['0..1:0', 'a step above 0'],
  ['1..9999999', 'at most 100000'],
])('--vary refuses %s', (list, cure) => {
  expect(() => valuesOf(list)).toThrow(cure);
});
