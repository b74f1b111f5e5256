import { createBlock } from '@grainloom/core';
import { expect, it } from 'vitest';
import { PlaybackQueue } from './playback-queue.ts';
import { SoundFeed } from './sound-feed.ts';

const RATE = 8000;

/** A feed and its queue. While the feed is stalled, the spent buffers wait as they would in a message port. */
function connect() {
  const clock = { sampleRate: RATE, frame: 0, time: 0 };
  const step = () => void (clock.time = (clock.frame += 128) / RATE);
  const spent = [];
  const queue = new PlaybackQueue(RATE, (samples) => spent.push([samples, queue.dropouts]));
  const run = { clock, step, stereo: createBlock(2), isOver: false };
  const feed = new SoundFeed(run, 0, { onChunk: (chunk) => queue.add(chunk), onLevels: () => {} });
  const [left, right] = createBlock(2).channels;
  return {
    queue,
    blocksAhead: () => (clock.frame - queue.framesPlayed) / 128,
    play: (blocks: number, isStalled = false) => {
      for (let block = 0; block < blocks; block++) {
        queue.read(left, right);
        if (!isStalled) for (const [samples, dropouts] of spent.splice(0)) feed.refill(samples, dropouts);
      }
    },
  };
}

it('gets further ahead after a dropout, and comes back after a calm stretch', () => {
  const { play, blocksAhead, queue } = connect();
  const shortest = blocksAhead();
  play(10, true);
  play(600);
  expect(blocksAhead()).toBe(shortest + 1);
  play(50);
  expect([blocksAhead(), queue.dropouts]).toEqual([shortest, 1]);
});

it('plays on if the queue runs dry just as it shrinks', () => {
  for (let calm = 615; calm < 635; calm++) {
    const { play, queue } = connect();
    for (const blocks of [calm, 5]) {
      play(10, true);
      play(blocks);
    }
    const { framesPlayed } = queue;
    play(10);
    expect(queue.framesPlayed - framesPlayed).toBe(10 * 128);
  }
});
