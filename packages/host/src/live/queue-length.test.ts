import { expect, it } from 'vitest';
import { QueueLength } from './queue-length.ts';

/** Plays up to the last dropout and on. Gives the longest queue, and the seconds until it is at its shortest again. */
function recovery(dropoutTimes: number[]) {
  const queue = new QueueLength(0.016);
  const last = dropoutTimes.at(-1);
  let [time, longest] = [0, 0];
  for (; time <= last || queue.seconds > 0.016; time++) {
    queue.follow(time, dropoutTimes.filter((each) => each <= time).length);
    longest = Math.max(longest, queue.seconds);
  }
  return { milliseconds: Math.round(1000 * longest), seconds: time - 1 - last };
}

const times = (count: number, apart: number) => Array.from({ length: count }, (_, index) => index * apart);

it.each([
  ['one dropout', [2], 31, 10],
  ['a burst of them', times(50, 1), 211, 34],
  ['one an hour', times(10, 3600), 31, 10],
  ['one that the shrinking caused', [0, 11], 31, 40],
  ['two such', [0, 11, 52], 31, 160],
  ['many such', [0, 11, 52, 213, 814, 1415], 31, 600],
  ['a new one, long after those', [0, 11, 52, 1000], 31, 10],
])('is short again after %s', (_, dropoutTimes, milliseconds, seconds) => {
  expect(recovery(dropoutTimes)).toEqual({ milliseconds, seconds });
});
