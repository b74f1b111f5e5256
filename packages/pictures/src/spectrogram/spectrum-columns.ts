import { BLOCK_SIZE, type Raster, type SignalBlock } from '@grainloom/core';
import { INFERNO, mapOffset } from '../plot/colours.ts';
import { createRaster, paint } from '../plot/raster.ts';
import { LogSpectrum, windowSizeNear } from './log-spectrum.ts';
import { RecentSamples } from './recent-samples.ts';

const WINDOW_SECONDS = 0.043;
const FLOOR_DECIBELS = -90;
const RANGE_DECIBELS = 80;

/** Makes a spectrogram one column at a time, on a fixed scale of levels. */
export class SpectrumColumns {
  readonly #size: number;
  readonly #hop: number;
  readonly #samples: RecentSamples;
  readonly #spectrum: LogSpectrum;
  #count = 0;

  constructor(
    sampleRate: number,
    columnSeconds: number,
    rowCount: number,
    /** A column is one pixel wide, and ends at (index + 1) · columnSeconds. */
    private readonly onColumn: (column: Raster, index: number) => void,
  ) {
    const rows = { count: rowCount, low: 40, high: Math.min(sampleRate / 2, 16_000) };
    this.#size = windowSizeNear(sampleRate * WINDOW_SECONDS);
    this.#hop = sampleRate * columnSeconds;
    this.#samples = new RecentSamples(this.#size + BLOCK_SIZE);
    this.#spectrum = new LogSpectrum(this.#size, sampleRate, rows);
  }

  /** The whole block counts, so that time moves on after the sound has ended. */
  add({ channels }: SignalBlock): void {
    this.#samples.add(channels, BLOCK_SIZE);
    while ((this.#count + 1) * this.#hop <= this.#samples.end)
      this.onColumn(this.#measure(channels.length), this.#count++);
  }

  #measure(channelCount: number): Raster {
    const { channels, start, end } = this.#samples;
    const powers = this.#spectrum.powers(channels.slice(0, channelCount), end - start - this.#size);
    const column = createRaster(1, powers.length);
    powers.forEach((power, row) => {
      const offset = mapOffset((10 * Math.log10(power) - FLOOR_DECIBELS) / RANGE_DECIBELS);
      paint(column, powers.length - 1 - row, INFERNO, offset);
    });
    return column;
  }
}
