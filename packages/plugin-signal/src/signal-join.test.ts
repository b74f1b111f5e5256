import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { signalJoin } from './signal-join.ts';

describe('signal.join', () => {
  it('sets channels side by side, with silence for no link, until the longest ends', async () => {
    const { outputs, ended } = await runNode(signalJoin, {
      params: { inputs: 3 },
      inputs: { in1: [[1], [2]], in3: [[3, 4]] },
    });
    expect(outputs.out.map((samples) => [...samples])).toEqual([
      [1, 0],
      [2, 0],
      [0, 0],
      [3, 4],
    ]);
    expect(ended).toBe(true);
  });
});
