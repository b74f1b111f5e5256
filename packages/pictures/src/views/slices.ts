import type { Box, GrainSlice, Surface } from '@grainloom/core';
import { drawAxes, scaleOf, timeAxis } from '../plot/axes.ts';
import { PALETTE, PORT_COLOURS } from '../plot/colours.ts';
import { drawLiveWell, LIVE_COLUMNS } from '../plot/live-well.ts';
import { drawOutline, OUTLINE_COLUMNS, outlineOf, tapeOf, type Tape } from './outline.ts';

/** Marks closer than this many pixels would hide the waveform, so some are left out. */
const LEAST_APART = 2.5;

const shareRecording = (slices: readonly GrainSlice[]): boolean =>
  slices.every(({ samples }) => samples === slices[0].samples);

/** The whole recording, or the slices end to end if they are of several. */
function waveformOf(slices: readonly GrainSlice[]): Tape {
  if (!shareRecording(slices)) return tapeOf({ grains: slices.map((slice) => ({ partials: [], slice })) });
  const [{ samples, sampleRate }] = slices;
  const starts = slices.map(({ start }) => start).sort((a, b) => a - b);
  return { ...outlineOf(samples), seconds: samples.length / sampleRate, starts };
}

function drawSlices(surface: Surface, waveform: Tape, box: Box, columns: number): void {
  const x = scaleOf(timeAxis(waveform.seconds), box.x, box.x + box.width);
  let last = -Infinity;
  for (const at of waveform.starts.map(x)) {
    if (at - last < LEAST_APART) continue;
    surface.fill({ x: at - 0.5, y: box.y, width: 1, height: box.height }, PALETTE.muted);
    last = at;
  }
  drawOutline(surface, waveform, box, columns, PORT_COLOURS.bank);
}

/** The waveform, with a mark where each slice starts. */
export function drawWholeSlices(surface: Surface, slices: readonly GrainSlice[]): void {
  const waveform = waveformOf(slices);
  const label = shareRecording(slices) ? 'Time in the recording' : 'Time in the bank';
  const y = { label: 'Level', min: -waveform.peak, max: waveform.peak };
  const { box } = drawAxes(surface, { x: { ...timeAxis(waveform.seconds), label }, y });
  drawSlices(surface, waveform, box, OUTLINE_COLUMNS);
}

export function drawLiveSlices(surface: Surface, slices: readonly GrainSlice[]): void {
  drawSlices(surface, waveformOf(slices), drawLiveWell(surface), LIVE_COLUMNS);
}
