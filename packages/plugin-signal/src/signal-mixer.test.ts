import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { signalMixer } from './signal-mixer.ts';

const mix = async (params, inputs) =>
  (await runNode(signalMixer, { params, inputs })).outputs.out.map((c) => [...c]);

describe('signal.mixer', () => {
  it('scales and pans each input, and ends with the longest', async () => {
    const params = { pan1: -1, gain1: 2, pan3: 1 };
    expect(await mix(params, { in1: [[1, 1]], in3: [[3, 3, 3]] })).toEqual([
      [2, 2, 0],
      [3, 3, 3],
    ]);
  });

  it('passes a stereo input unchanged in the middle, and balances it elsewhere', async () => {
    expect(await mix({}, { in1: [[1], [2]] })).toEqual([[1], [2]]);
    expect(await mix({ pan1: 1 }, { in1: [[1], [2]] })).toEqual([[0], [2]]);
  });

  it('follows a linked pan frame by frame', async () => {
    expect(await mix({}, { in1: [[1, 1]], pan1: [[-1, 1]] })).toEqual([
      [1, 0],
      [0, 1],
    ]);
  });

  it('has as many inputs as it is told', async () => {
    expect(await mix({ inputs: 6, channels: 1, gain6: 3 }, { in6: [[1]] })).toEqual([[3]]);
    await expect(mix({ gain6: 3 }, {})).rejects.toThrow(/"gain6".*no such parameter/);
  });

  it('follows its widest input when it has 0 channels', async () => {
    expect(await mix({ channels: 0 }, { in1: [[1], [2], [3]], in2: [[1], [1], [1]] })).toEqual([
      [2],
      [3],
      [4],
    ]);
    expect(await mix({ channels: 0 }, { in1: [[1]] })).toEqual([[1]]);
    await expect(mix({ channels: 0 }, { in1: [[1], [2], [3]], in2: [[1], [1]] })).rejects.toThrow(
      /"in2".*2 channels/,
    );
  });

  it('refuses an input whose channels do not fit', async () => {
    await expect(mix({}, { in2: [[1], [1], [1]] })).rejects.toThrow(/"in2".*3 channels.*Set "channels" to 3/);
  });
});
