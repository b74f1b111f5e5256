import { RunClock } from '@grainloom/core';
import { expect, test } from 'vitest';
import { QueuedInput } from './queued-input.ts';

function rig() {
  const input = new QueuedInput();
  const clock = new RunClock(48_000);
  let pushed = 0;
  const push = (length: number) => input.push([Float32Array.from({ length }, () => ++pushed)]);
  const take = (blocks: number) =>
    Array.from({ length: blocks }, () => {
      clock.advance();
      expect(input.blockAt(clock)).toBe(input.blockAt(clock));
      return [...input.blockAt(clock).channels[0]];
    }).flat();
  return { push, take };
}

test('pieces of any length come out whole and in order, once enough is waiting', () => {
  const { push, take } = rig();
  push(300);
  expect(take(1)).toEqual(Array(128).fill(0));
  for (const length of [1, 127, 1000, 333]) push(length);
  expect(take(13).slice(128)).toEqual(Array.from({ length: 12 * 128 }, (_, frame) => frame + 129));
});

test('when it runs dry the sound falls to silence with no jump', () => {
  const { push, take } = rig();
  push(1024);
  const gap = take(10).slice(1024);
  expect([gap[0], gap[63], gap[127], gap[255]]).toEqual([1016, 512, 0, 0]);
});

test('sound that has waited too long is skipped', () => {
  const { push, take } = rig();
  push(48_000);
  expect(take(2).at(-1)).toBeGreaterThan(47_000);
});
