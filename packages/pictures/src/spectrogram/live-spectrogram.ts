import { BLOCK_SIZE, type Clock, type Picture, type SignalBlock } from '@grainloom/core';
import { boxOf } from '../plot/axes.ts';
import { INFERNO, mapOffset } from '../plot/colours.ts';
import { createRaster, paint } from '../plot/raster.ts';
import { LogSpectrum, windowSizeNear } from './log-spectrum.ts';
import { RecentSamples } from './recent-samples.ts';

const SECONDS = 10;
const COLUMNS = 400;
const WINDOW_SECONDS = 0.043;
const FLOOR_DECIBELS = -90;
const RANGE_DECIBELS = 80;

/** A strip of the last ten seconds, with the present at its right edge. */
export function liveSpectrogram({ sampleRate }: Clock, rowCount = 60): Picture<SignalBlock> {
  const size = windowSizeNear(sampleRate * WINDOW_SECONDS);
  const hop = (sampleRate * SECONDS) / COLUMNS;
  const samples = new RecentSamples(size + BLOCK_SIZE);
  const rows = { count: rowCount, low: 40, high: Math.min(sampleRate / 2, 16_000) };
  const spectrum = new LogSpectrum(size, sampleRate, rows);
  const strip = createRaster(COLUMNS, rowCount);
  for (let pixel = 0; pixel < COLUMNS * rowCount; pixel++) paint(strip, pixel, INFERNO, 0);
  let nextColumnFrame = hop;

  function addColumn(channelCount: number): void {
    const channels = samples.channels.slice(0, channelCount);
    const powers = spectrum.powers(channels, samples.end - samples.start - size);
    // Each row's first pixel lands at the end of the row above, where the new column covers it.
    strip.pixels.copyWithin(0, 4);
    for (let row = 0; row < rowCount; row++) {
      const offset = mapOffset((10 * Math.log10(powers[row]) - FLOOR_DECIBELS) / RANGE_DECIBELS);
      paint(strip, (rowCount - row) * COLUMNS - 1, INFERNO, offset);
    }
  }

  return {
    add({ channels }) {
      // The whole block counts, so that the strip moves on after the sound has ended.
      samples.add(channels, BLOCK_SIZE);
      for (; nextColumnFrame <= samples.end; nextColumnFrame += hop) addColumn(channels.length);
    },
    draw: (surface) => surface.image({ ...strip, pixels: strip.pixels.slice() }, boxOf(surface)),
  };
}
