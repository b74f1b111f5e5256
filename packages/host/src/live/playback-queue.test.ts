import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PlaybackQueue } from './playback-queue.ts';

const RATE = 48_000;
const chunk = (value, isLast = false) => ({
  samples: new Float32Array(512).fill(value),
  capacity: 3,
  isLast,
});

function read(queue, blocks) {
  return Array.from({ length: blocks }).flatMap(() => {
    const left = new Float32Array(128);
    queue.read(left, new Float32Array(128));
    return [...left];
  });
}

it('waits until it is full, and then plays each sample and hands the buffers back', () => {
  const spent = [];
  const queue = new PlaybackQueue(RATE, (samples) => spent.push(samples[0]));
  queue.add(chunk(1));
  expect(read(queue, 2)).toEqual(Array(256).fill(0));
  for (const value of [2, 3]) queue.add(chunk(value));
  expect(read(queue, 6)).toEqual([1, 2, 3].flatMap((value) => Array(256).fill(value)));
  expect([spent, queue.dropouts]).toEqual([[1, 2, 3], 0]);
  read(queue, 9);
  expect(queue.dropouts).toBe(1);
});

it('finishes after the last chunk, which is no dropout', () => {
  const queue = new PlaybackQueue(RATE, () => {});
  queue.add(chunk(1, true));
  expect(read(queue, 8).at(-1)).toBe(0);
  expect([queue.isFinished, queue.dropouts, queue.framesPlayed]).toEqual([true, 0, 256]);
});

it('never jumps, however late the chunks come, and stops in silence', () => {
  const property = fc.property(fc.array(fc.nat(6), { maxLength: 20 }), (waits) => {
    const queue = new PlaybackQueue(RATE, () => {});
    for (let count = 0; count < 3; count++) queue.add(chunk(1));
    const sound = [...read(queue, 1), ...waits.flatMap((wait) => (queue.add(chunk(1)), read(queue, wait)))];
    queue.stop();
    sound.push(...read(queue, 12));
    expect(Math.max(...sound.slice(1).map((sample, at) => Math.abs(sample - sound[at])))).toBeLessThan(0.004);
    expect([sound.at(-1), queue.isFinished]).toEqual([0, true]);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
