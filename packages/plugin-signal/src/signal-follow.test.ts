import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { signalFollow } from './signal-follow.ts';

describe('signal.follow', () => {
  it('rises and falls by its time constants, and ends when it has settled', async () => {
    const { outputs, ended } = await runNode(signalFollow, {
      sampleRate: 8000,
      params: { attack: 0.01, release: 0.05 },
      inputs: { in: [new Float32Array(1600).fill(-1)] },
    });
    expect(outputs.out[0][79]).toBeCloseTo(1 - 1 / Math.E, 5);
    expect(outputs.out[0][1999]).toBeCloseTo(1 / Math.E, 5);
    expect(ended).toBe(true);
  });

  it('reads about the amplitude of a tone', async () => {
    const { outputs } = await runNode(signalFollow, {
      duration: 0.2,
      inputs: { in: (time) => 0.5 * Math.sin(2 * Math.PI * 440 * time) },
    });
    expect(outputs.out[0].at(-1)).toBeCloseTo(0.5, 2);
  });
});
