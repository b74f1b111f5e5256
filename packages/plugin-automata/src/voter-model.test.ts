import { Random } from '@grainloom/core';
import { Kernels, VoterGrid } from '@grainloom/dsp';
import { describe, expect, test, vi } from 'vitest';
import { VoterModel, type VoterSettings } from './voter-model.ts';

const kernels = new Kernels();
const PLAIN: VoterSettings = {
  keep: 0.5,
  neighbourhood: 'moore',
  regulate: 'off',
  remaining: 5,
  mutation: true,
  isProtecting: false,
};

function begin(side: number, colours: number, seed: number, changes: Partial<VoterSettings> = {}) {
  const settings = { ...PLAIN, ...changes };
  const onTooFewCells = vi.fn<() => void>();
  const grid = new VoterGrid(kernels, { width: side, height: side, colours });
  const model = new VoterModel(grid, new Random(`${seed}`), onTooFewCells);
  model.begin(settings);
  const living = () => model.histogram().flatMap((bin, colour) => (bin > 0 ? [colour] : []));
  const advance = (generations = 1, edits: Partial<VoterSettings> = {}) => {
    const edited = { ...settings, ...edits };
    for (let count = 0; count < generations; count++) model.advance(edited);
  };
  return { model, living, advance, onTooFewCells };
}

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const mean = (values: number[]) => sum(values) / values.length;

// The expected means come from an independent simulation. The margins are three standard errors of the difference.
describe('the plain model', () => {
  test.each([
    ['moore', 5.3],
    ['von-neumann', 6.5],
  ] as const)('%s leaves about %d of 20 colours on 70 × 70', (neighbourhood, expected) => {
    const left = seeds(40).map((seed) => {
      const { advance, living } = begin(70, 20, seed, { neighbourhood });
      advance(4000);
      return living().length;
    });
    expect(Math.abs(mean(left) - expected)).toBeLessThan(0.75);
  });

  test('10 × 10 reaches consensus in about 318 generations', () => {
    const times = seeds(1000).map((seed) => {
      const { model, advance } = begin(10, 20, seed);
      let generation = 0;
      for (; !model.hasConsensus; generation++) advance();
      return generation;
    });
    expect(Math.abs(mean(times) - 318)).toBeLessThan(24);
  });
});

describe('when-remaining', () => {
  test.each([
    [10, 0.5],
    [4, 0],
    [3, 0],
  ])('keeps the same five on a side of %d at probability %d, for every seed', (side, keep) => {
    for (const seed of seeds(150)) {
      const { advance, living } = begin(side, 20, seed, { regulate: 'when-remaining', keep });
      let before = living();
      while (living().length > 5) {
        before = living();
        advance();
      }
      const survivors = living();
      expect(survivors).toHaveLength(5);
      expect(before).toEqual(expect.arrayContaining(survivors));
      advance(200);
      expect(living()).toEqual(survivors);
    }
  });

  test('follows edits of the number', () => {
    const { advance, living } = begin(6, 20, 1, { regulate: 'when-remaining' });
    for (const remaining of [5, 2, 8, 30]) {
      advance(1000, { remaining });
      expect(living()).toHaveLength(Math.min(remaining, 20));
    }
  });
});

describe('always', () => {
  test.each(seeds(5))('never misses one of four on 5 × 5, and the bins add up to 1 (seed %d)', (seed) => {
    const { model, advance } = begin(5, 4, seed, { regulate: 'always' });
    let least = 1;
    let error = 0;
    for (let generation = 0; generation <= 20_000; generation++, advance()) {
      least = Math.min(least, ...model.histogram());
      error = Math.max(error, Math.abs(sum(model.histogram()) - 1));
    }
    expect(least).toBe(1 / 25);
    expect(error).toBeLessThan(1e-12);
  });

  test('without mutation, nearly every run loses one', () => {
    const losses = seeds(40).filter((seed) => {
      const { advance, living } = begin(5, 4, seed, { regulate: 'always', mutation: false });
      advance(4000);
      return living().length < 4;
    });
    expect(losses.length).toBeGreaterThan(35);
  });

  test.each([
    [4, 16],
    [4, 100],
    [1, 3],
  ])('a side of %d with %d colours has a colour for each cell from the start', (side, colours) => {
    const { advance, living, onTooFewCells } = begin(side, colours, 1, { regulate: 'always' });
    for (let generation = 0; generation < 100; generation++, advance())
      expect(living()).toHaveLength(side ** 2);
    expect(onTooFewCells.mock.calls.length > 0).toBe(colours > side ** 2);
  });
});
