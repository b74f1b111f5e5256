import type { Clock, Picture, SignalBlock } from '@grainloom/core';
import { boxOf } from '../plot/axes.ts';
import { INFERNO } from '../plot/colours.ts';
import { createRaster, paint } from '../plot/raster.ts';
import { SpectrumColumns } from './spectrum-columns.ts';

const SECONDS = 10;
const COLUMNS = 400;

/** A strip of the last ten seconds, with the present at its right edge. */
export function liveSpectrogram({ sampleRate }: Clock, rowCount = 60): Picture<SignalBlock> {
  const strip = createRaster(COLUMNS, rowCount);
  for (let pixel = 0; pixel < COLUMNS * rowCount; pixel++) paint(strip, pixel, INFERNO, 0);
  const columns = new SpectrumColumns(sampleRate, SECONDS / COLUMNS, rowCount, ({ pixels }) => {
    // Each row's first pixel lands at the end of the row above, where the new column covers it.
    strip.pixels.copyWithin(0, 4);
    for (let row = 0; row < rowCount; row++) paint(strip, (row + 1) * COLUMNS - 1, pixels, 4 * row);
  });
  return {
    add: (block) => columns.add(block),
    draw: (surface) => surface.image({ ...strip, pixels: strip.pixels.slice() }, boxOf(surface)),
  };
}
