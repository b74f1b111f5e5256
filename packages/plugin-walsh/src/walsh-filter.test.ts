import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { walshFilter } from './walsh-filter.ts';

const zeros = (length: number) => Array(length).fill(0);

describe('walsh.filter', () => {
  it.each([2, 32, 128, 512])('returns each channel %i frames late when all gains are 1', async (order) => {
    const input = [3, 7].map((stride) => Array.from({ length: 1024 }, (_, frame) => (frame * stride) % 11));
    const { outputs, ended } = await runNode(walshFilter, { params: { order }, inputs: { in: input } });
    expect(outputs.out.map((samples) => [...samples])).toEqual(
      input.map((samples) => zeros(order).concat(samples)),
    );
    expect(ended).toBe(true);
  });

  it('gives the mean of each run from Wal(0) alone, through the whole last run', async () => {
    const { outputs } = await runNode(walshFilter, {
      params: { order: 4, gains: [1, 0, 0, 0] },
      inputs: { in: [[1, 2, 3, 6, 8]] },
    });
    expect([...outputs.out[0]]).toEqual([0, 0, 0, 0, 3, 3, 3, 3, 2, 2, 2, 2]);
  });

  it('takes linked gains in sequency order', async () => {
    const gains = [{ time: 0, duration: 0, values: [0, 2, 0, 0] }];
    const { outputs } = await runNode(walshFilter, {
      params: { order: 4 },
      inputs: { in: [[4, 0, 0, 0]], gains },
    });
    expect([...outputs.out[0]]).toEqual([0, 0, 0, 0, 2, 2, -2, -2]);
  });

  it('sends the weights of each run of the input, whatever the gains', async () => {
    const { outputs, ended } = await runNode(walshFilter, {
      sampleRate: 8000,
      params: { order: 4, gains: [0, 0] },
      inputs: {
        in: [
          [6, 6, 2, 2, 8],
          [0, 0, 0, 0, 0],
        ],
      },
    });
    expect(outputs.coefficients).toEqual([
      { time: 0.0005, duration: 0.0005, values: [2, 1, 0, 0] },
      { time: 0.001, duration: 0.0005, values: [1, 1, 1, 1] },
    ]);
    expect(ended).toBe(true);
  });

  it('refuses more typed gains than the order', async () => {
    await expect(
      runNode(walshFilter, { params: { order: 2, gains: [1, 1, 1] }, inputs: { in: [[1]] } }),
    ).rejects.toThrow('at most 2 gains');
  });
});
