import { createBlock, RunClock, type Bank } from '@grainloom/core';
import { expect, test } from 'vitest';
import { PALETTE, PORT_COLOURS } from '../plot/colours.ts';
import { RecordingSurface } from '../surfaces/drawing.ts';
import { tapeOf } from './outline.ts';
import { grain } from './rig.test-support.ts';
import { scanView } from './scan.ts';

const sliceOf = (level: number, start: number, length: number) => ({
  samples: new Float32Array(4000).fill(level),
  sampleRate: 1000,
  start,
  length,
  ratio: 1,
});
const [quiet, loud] = [sliceOf(0.25, 3, 1), sliceOf(0.5, 1, 3)];
const bank: Bank = { grains: [quiet, loud].map((slice) => ({ partials: [], slice })) };

test('the slices of several recordings lie end to end', () => {
  const { highs, seconds } = tapeOf(bank);
  expect([seconds, highs[199], highs[200]]).toEqual([4, 0.25, 0.5]);
});

test('the live picture shows the place, and a grain over what it reads until it has faded', () => {
  const clock = new RunClock(1000);
  const picture = scanView.live?.(clock);
  const place = createBlock(1);
  place.channels[0].fill(0.75);
  picture?.add.bank?.(bank);
  picture?.add.place?.(place);
  picture?.add.grains?.({ ...grain(0, 0.2), state: 1, slice: { ...loud, start: 2, ratio: 2 } });
  const boxesIn = (colour: string) => {
    const surface = new RecordingSurface(200, 60);
    picture?.draw(surface, {});
    return surface.drawing.commands.flatMap((each) =>
      each.kind === 'fill' && each.colour.startsWith(colour) ? each.box : [],
    );
  };
  expect(boxesIn(PALETTE.text)).toMatchObject([{ x: 149.5, width: 1 }]);
  expect(boxesIn(PORT_COLOURS.grains)).toMatchObject([{ x: 100, width: 20 }]);
  clock.frame = 1000;
  expect(boxesIn(PORT_COLOURS.grains)).toEqual([]);
});
