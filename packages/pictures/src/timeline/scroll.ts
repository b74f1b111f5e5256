import type { Surface } from '@grainloom/core';
import { mapOffset, type ColourMap } from '../plot/colours.ts';
import { drawLiveWell, LIVE_COLUMNS, LIVE_SECONDS } from '../plot/live-well.ts';
import { createRaster, paint } from '../plot/raster.ts';
import { FrequencyRows } from './frequency-rows.ts';

const ROWS = new FrequencyRows(12);
const MOST_RASTER_ROWS = 48;
const COLUMNS_PER_SECOND = LIVE_COLUMNS / LIVE_SECONDS;
/** A mark is dimmer after its first column, which parts repeated notes. */
const TAIL = 0.6;
/** More marks than this in one column would add nothing to the picture. */
const MOST_WAITING = 1024;

type WaitingMark = readonly [end: number, frequency: number, amplitude: number];

/** Marks in time and frequency over the last few seconds, with the present at the right. */
export class Scroll {
  /** The newest column, counted from time 0. */
  column = 0;
  private readonly map: ColourMap;
  /** A ring of columns for each row. */
  private readonly amplitudes = new Float32Array(ROWS.count * LIVE_COLUMNS);
  /** For each row, the column in which its longest mark ends, and that mark's amplitude. */
  private readonly ends = new Float64Array(ROWS.count).fill(-Infinity);
  private readonly tails = new Float32Array(ROWS.count);
  /** Marks that start in a column still to come. */
  private readonly waiting = new Map<number, WaitingMark[]>();

  constructor(map: ColourMap) {
    this.map = map;
  }

  advance(time: number): void {
    const newest = Math.floor(time * COLUMNS_PER_SECOND);
    const before = this.column;
    for (let column = Math.max(before, newest - LIVE_COLUMNS) + 1; column <= newest; column++) {
      for (let row = 0; row < ROWS.count; row++)
        this.amplitudes[row * LIVE_COLUMNS + (column % LIVE_COLUMNS)] =
          column < this.ends[row] ? this.tails[row] : 0;
      this.column = column;
      for (const mark of this.waiting.get(column) ?? []) this.mark(...mark);
    }
    if (newest > before)
      for (const column of this.waiting.keys()) if (column <= newest) this.waiting.delete(column);
  }

  /** Starts a mark in the newest column. */
  mark(end: number, frequency: number, amplitude: number): void {
    if (!(amplitude > 0)) return;
    const row = ROWS.rowOf(frequency);
    const index = row * LIVE_COLUMNS + (this.column % LIVE_COLUMNS);
    if (amplitude > this.amplitudes[index]) this.amplitudes[index] = amplitude;
    if (end * COLUMNS_PER_SECOND < this.ends[row]) return;
    this.ends[row] = end * COLUMNS_PER_SECOND;
    this.tails[row] = TAIL * amplitude;
  }

  /** Starts a mark when the picture reaches a time. */
  markFrom(start: number, end: number, frequency: number, amplitude: number): void {
    const column = Math.floor(start * COLUMNS_PER_SECOND);
    if (column <= this.column) return this.mark(end, frequency, amplitude);
    const marks = this.waiting.get(column) ?? [];
    if (marks.length < MOST_WAITING) marks.push([end, frequency, amplitude]);
    this.waiting.set(column, marks);
  }

  /** Ends the mark at a frequency, unless one of the `others` shares its row. */
  release(frequency: number, others: readonly number[]): void {
    const row = ROWS.rowOf(frequency);
    if (others.every((other) => ROWS.rowOf(other) !== row)) this.ends[row] = this.column;
  }

  draw(surface: Surface): void {
    const { amplitudes, map } = this;
    const box = drawLiveWell(surface);
    const oldest = this.column + 1 - LIVE_COLUMNS;
    const rows: number[] = [];
    let strongest = 0;
    for (let row = 0; row < ROWS.count; row++) {
      if (this.ends[row] < oldest) continue;
      rows.push(row);
      for (let index = row * LIVE_COLUMNS; index < (row + 1) * LIVE_COLUMNS; index++)
        if (amplitudes[index] > strongest) strongest = amplitudes[index];
    }
    if (rows.length === 0) return;

    // Whole octaves, so that the picture seldom jumps.
    const { from, to } = ROWS.around(
      rows[0] - (rows[0] % 12),
      12 * Math.floor(rows[rows.length - 1] / 12) + 11,
    );
    const rowsPerPixel = Math.ceil((to - from) / MOST_RASTER_ROWS);
    const raster = createRaster(LIVE_COLUMNS, Math.ceil((to - from) / rowsPerPixel));
    const shades = new Uint16Array(LIVE_COLUMNS * raster.height);
    const shift = (this.column + 1) % LIVE_COLUMNS;
    for (const row of rows) {
      const line = LIVE_COLUMNS * (raster.height - 1 - Math.floor((row - from) / rowsPerPixel));
      for (let x = 0; x < LIVE_COLUMNS; x++) {
        const amplitude = amplitudes[row * LIVE_COLUMNS + ((x + shift) % LIVE_COLUMNS)];
        if (amplitude === 0) continue;
        const shade = mapOffset(Math.sqrt(amplitude / strongest));
        if (shade < shades[line + x]) continue;
        shades[line + x] = shade;
        paint(raster, line + x, map, shade);
      }
    }
    surface.image(raster, box);
  }
}
