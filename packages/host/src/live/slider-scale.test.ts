import { param, readNumber } from '@grainloom/core';
import { expect, it } from 'vitest';
import { createEngine } from '../engine.ts';
import { endsOf, positionOf, stepFrom, valueAt } from './slider-scale.ts';

const number = (fields) => param.number({ help: '', default: fields.min, ...fields });

it('puts the geometric mean in the middle of a logarithmic slider, to three digits', () => {
  const spec = number({ min: 0, max: 1e5, slider: [20, 20_000], scale: 'log' });
  expect(valueAt(spec, 0.5)).toBe(632);
  expect(positionOf(spec, 200)).toBeCloseTo(1 / 3, 12);
});

it('reaches 0 on a logarithmic slider, and gives half of its travel to the small values', () => {
  const spec = number({ min: 0, max: 10, scale: 'log' });
  expect([0, 0.5, 1].map((position) => valueAt(spec, position))).toEqual([0, 0.306, 10]);
});

it('steps by powers of two, by whole numbers and by hundredths', () => {
  expect(stepFrom(number({ min: 2, max: 4096, integer: true, powerOfTwo: true }), 64, 1)).toBe(128);
  expect(stepFrom(number({ min: 0, max: 200, integer: true }), 64, -1)).toBe(63);
  expect(stepFrom(number({ min: 0, max: 1 }), 0.06, 1)).toBe(0.07);
});

it('takes a small step either way from a value beyond the slider, within the limits', () => {
  const linear = number({ min: -100, max: 100, slider: [0, 2] });
  const logarithmic = number({ min: -1e5, max: 1e5, slider: [20, 2000], scale: 'log' });
  const cases = [
    [linear, 50],
    [linear, -7],
    [logarithmic, 30_000],
    [logarithmic, 0.5],
    [logarithmic, -3000],
  ] as const;
  for (const [spec, value] of cases)
    for (const direction of [-1, 1]) {
      const change = (direction * (stepFrom(spec, value, direction) - value)) / Math.abs(value);
      expect(change).toBeGreaterThan(0);
      expect(change).toBeLessThan(0.1);
    }
  expect(stepFrom(linear, 100, 1)).toBe(100);
});

it('walks the slider of every declared number from end to end through allowed values', () => {
  const specs = createEngine()
    .catalog.definitions.flatMap(({ params, numbered }) => Object.values({ ...params, ...numbered?.params }))
    .filter((spec) => spec.kind === 'number');
  expect(specs.length).toBeGreaterThan(50);
  for (const spec of specs) {
    const [low, high] = endsOf(spec);
    let steps = 0;
    for (let value = low; value < high && steps < 1000; steps++)
      value = readNumber(spec, stepFrom(spec, value, 1));
    expect(steps, spec.help).toBeLessThanOrEqual(256);
  }
});
