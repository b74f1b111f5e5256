import type { Bank, Box, Colour, Surface } from '@grainloom/core';
import { scaleOf } from '../plot/axes.ts';

export const OUTLINE_COLUMNS = 800;

/** The least and the greatest sample in each column of a waveform. */
export interface Outline {
  readonly lows: Float32Array;
  readonly highs: Float32Array;
  /** The height of the picture's top edge. */
  readonly peak: number;
}

function outlineFrom(widen: (column: number, take: (level: number) => void) => void): Outline {
  const lows = new Float32Array(OUTLINE_COLUMNS);
  const highs = new Float32Array(OUTLINE_COLUMNS);
  let column = 0;
  const take = (level: number): void => {
    if (level < lows[column]) lows[column] = level;
    if (level > highs[column]) highs[column] = level;
  };
  for (; column < OUTLINE_COLUMNS; column++) widen(column, take);
  return { lows, highs, peak: 1.1 * Math.max(...highs, -Math.min(...lows)) || 1 };
}

/** A long recording is sampled in runs, so that its first picture does not hold up the sound. */
const RUNS = { count: 16, frames: 256 };

/** Cutting a recording anew does not read it again. */
const outlines = new WeakMap<Float32Array, Outline>();

export function outlineOf(samples: Float32Array): Outline {
  const width = samples.length / OUTLINE_COLUMNS;
  const stride = Math.max(Math.floor(width / RUNS.count), RUNS.frames);
  const outline =
    outlines.get(samples) ??
    outlineFrom((column, take) => {
      const end = Math.min((column + 1) * width, samples.length);
      for (let start = Math.floor(column * width); start < end; start += stride)
        for (let frame = start; frame < Math.min(start + RUNS.frames, end); frame++) take(samples[frame]);
    });
  outlines.set(samples, outline);
  return outline;
}

/** A bank's slices end to end, as `grain.scan` reads them. */
export interface Tape extends Outline {
  readonly seconds: number;
  /** Where each grain begins. */
  readonly starts: readonly number[];
}

export function tapeOf({ grains }: Bank): Tape {
  let seconds = 0;
  const starts = grains.map(({ slice }) => {
    const start = seconds;
    seconds += slice?.length ?? 1;
    return start;
  });
  let index = 0;
  const outline = outlineFrom((column, take) => {
    const place = ((column + 0.5) * seconds) / OUTLINE_COLUMNS;
    while (starts[index + 1] <= place) index++;
    const { partials = [], slice } = grains.at(index) ?? {};
    if (!slice) {
      const level = partials.reduce((sum, { amplitude }) => sum + Math.abs(amplitude), 0);
      return [level, -level].forEach(take);
    }
    const { lows, highs } = outlineOf(slice.samples);
    const perSecond = (OUTLINE_COLUMNS * slice.sampleRate) / slice.samples.length;
    const middle = (slice.start + place - starts[index]) * perSecond;
    const reach = (0.49 * seconds * perSecond) / OUTLINE_COLUMNS;
    const last = Math.min(middle + reach, OUTLINE_COLUMNS - 1);
    for (let own = Math.max(Math.floor(middle - reach), 0); own <= last; own++)
      [lows[own], highs[own]].forEach(take);
    return undefined;
  });
  return { ...outline, seconds, starts };
}

export function drawOutline(
  surface: Surface,
  { lows, highs, peak }: Outline,
  box: Box,
  columns: number,
  colour: Colour,
): void {
  const y = scaleOf({ min: -peak, max: peak }, box.y + box.height, box.y);
  const width = box.width / columns;
  const points: number[] = [];
  for (let column = 0; column < columns; column++) {
    const [from, to] = [column, column + 1].map((edge) => Math.floor((edge * OUTLINE_COLUMNS) / columns));
    const middle = box.x + (column + 0.5) * width;
    const ends = [y(Math.max(...highs.subarray(from, to))), y(Math.min(...lows.subarray(from, to)))];
    points.push(middle, ends[column % 2], middle, ends[1 - (column % 2)]);
  }
  surface.line(points, colour, Math.max(0.8 * width, 1));
}
