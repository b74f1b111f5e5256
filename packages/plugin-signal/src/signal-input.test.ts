import { provide } from '@grainloom/core';
import { runNode } from '@grainloom/core/testing';
import { expect, test } from 'vitest';
import { noSoundInput, signalInput, SoundInput } from './signal-input.ts';

const steady = (levels: number[]) =>
  provide(SoundInput, () => ({
    blockAt: ({ frame }) => ({
      channels: levels.map((level) => new Float32Array(128).fill(level)),
      frames: Math.min(200 - frame, 128),
    }),
  }));

test.each([
  [[1, 0.5], 1, [0.75], 0],
  [[0.5], 2, [0.5, 0.5], 0],
  [[1, 0.5], 3, [1, 0.5, 0], 0],
  [[1, 0.5, 0.25], 2, [1, 0.5], 1],
])('%j on %d channels is %j, and ends with the input', async (levels, channels, wanted, warningCount) => {
  const { outputs, ended, warnings } = await runNode(signalInput, {
    params: { channels },
    services: [steady(levels)],
  });
  expect(outputs.out).toEqual(wanted.map((level) => new Float32Array(200).fill(level)));
  expect(ended).toBe(true);
  expect(warnings).toHaveLength(warningCount);
});

test('with no input it has ended, with a warning', async () => {
  const { outputs, ended, warnings } = await runNode(signalInput, { services: [noSoundInput] });
  expect([outputs.out[0].length, ended]).toEqual([0, true]);
  expect(warnings[0].message).toContain('--input');
});
