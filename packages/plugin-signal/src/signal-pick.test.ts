import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { signalPick } from './signal-pick.ts';

const pick = (channels) => runNode(signalPick, { params: { channels }, inputs: { in: [[1], [2], [3]] } });

describe('signal.pick', () => {
  it('sends the listed channels in their order', async () => {
    expect((await pick([2, 0, 2])).outputs.out.map((samples) => [...samples])).toEqual([[3], [1], [3]]);
  });

  it('refuses a channel that the input lacks, and an empty list', async () => {
    await expect(pick([3])).rejects.toThrow('channels 0 to 2, not 3');
    await expect(pick([])).rejects.toThrow('the list is empty');
  });
});
