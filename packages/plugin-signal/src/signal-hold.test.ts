import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { signalHold } from './signal-hold.ts';

describe('signal.hold', () => {
  it('holds the frame of each rise, for each channel, until the trigger ends', async () => {
    const trigger = [
      [0, 1, 1, -1, 0.1, 0],
      [1, 0, 1, 1, 1, 1],
    ];
    const { outputs, ended } = await runNode(signalHold, {
      sampleRate: 8000,
      inputs: { in: (time) => 10 + 8000 * time, trigger },
    });
    expect(outputs.out.map((samples) => [...samples])).toEqual([
      [0, 11, 11, 11, 14, 14],
      [10, 10, 12, 12, 12, 12],
    ]);
    expect(ended).toBe(true);
  });
});
