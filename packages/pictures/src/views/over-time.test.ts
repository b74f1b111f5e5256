import { BLOCK_SIZE } from '@grainloom/core';
import { expect, test } from 'vitest';
import { categoryColour, PORT_COLOURS } from '../plot/colours.ts';
import { MOST_MARKS, Timeline } from '../timeline/timeline.ts';
import { cellsView } from './cells.ts';
import { grainsView } from './grains.ts';
import { notesView } from './notes.ts';
import { signalView } from './signal.ts';
import { VectorHistory } from './vector-history.ts';
import { vectorView } from './vector.ts';
import {
  RATE,
  times,
  watch,
  listen,
  coloursOf,
  litColumns,
  heightsOf,
  partial,
  grain,
  note,
  vector,
  grid,
} from './rig.test-support.ts';

test('a line stands at its values', () => {
  const { points } = watch(vectorView, 'whole', [vector(0, 0, 0.2), vector(1, 0, 0.6)]).draw(2);
  const heights = heightsOf(points(categoryColour(1))[0]);
  const zero = heightsOf(points(categoryColour(0))[0])[0];
  expect((zero - heights[3]) / (zero - heights[0])).toBeCloseTo(3);
});

test('a grain lands at its time and frequency, alone or in a cloud', () => {
  const frame = [grain(0, 0.1, partial(100, 0.1)), grain(0, 0.1, partial(9000, 0.1))];
  const middle = grain(4, 2, partial(1000));
  const { marks, label } = watch(grainsView, 'whole', [...frame, middle]).draw(10);
  const { box } = marks[2];
  expect(box.x).toBeCloseTo(label('4').x);
  expect(Math.abs(box.x + box.width - label('6').x)).toBeLessThan(1);
  expect(box.y + box.height / 2).toBeCloseTo(label('1k').y);

  const cloud = watch(
    grainsView,
    'whole',
    times(MOST_MARKS + 1, () => middle),
  ).draw(10);
  const { raster, box: well } = cloud.images[1];
  const lit = litColumns(raster);
  expect(lit[0] / raster.width).toBeCloseTo(0.4, 2);
  expect(lit.length / raster.width).toBeCloseTo(0.2, 2);
  const row = Math.floor(coloursOf(raster).findIndex(Boolean) / raster.width);
  expect(Math.abs(well.y + ((row + 0.5) * well.height) / raster.height - cloud.label('1k').y)).toBeLessThan(
    2,
  );
});

test.each([false, true])('a gliding partial is drawn along its way (reversed: %s)', (reversed) => {
  const rising = { ...grain(1, 2, { ...partial(500), glide: 4 }), reversed };
  const { marks, label } = watch(grainsView, 'whole', [rising]).draw(10);
  const heights = marks.map(({ box }) => box.y + box.height / 2);
  expect(heights).toEqual(heights.toSorted((a, b) => (reversed ? a - b : b - a)));
  expect(new Set(heights).size).toBeGreaterThan(8);
  expect((heights[0] + heights.at(-1)) / 2).toBeCloseTo(label('1k').y);

  const { raster } = watch(grainsView, 'live', [rising]).draw(3).images[0];
  const lit = coloursOf(raster).flatMap((colour, pixel) => (colour ? [pixel % raster.width] : []));
  const [top, bottom] = [lit[0] / raster.width, lit.at(-1) / raster.width];
  expect(reversed ? top : bottom).toBeLessThan(0.6);
  expect(reversed ? bottom : top).toBeGreaterThan(0.9);
});

test('a note lasts until its key goes up, or else to the end', () => {
  const { marks, label } = watch(notesView, 'whole', [note(2, 0.5), note(4, 0), note(8, 1)]).draw(10);
  const ends = marks.flatMap(({ box }) => [box.x, box.x + box.width]);
  for (const [index, time] of ['2', '4', '8', '10'].entries())
    expect(Math.abs(ends[index] - label(time).x)).toBeLessThan(1);
  expect(marks[0].box.y + marks[0].box.height / 2).toBeCloseTo(label('C4 262').y);
});

test('a note is drawn where it bends to', () => {
  const bent = { ...note(0, 1), changes: [{ after: 2, pitch: 2, level: 1 }] };
  const { marks, label } = watch(notesView, 'whole', [bent, note(4, 0)]).draw(10);
  expect(marks.map(({ box }) => box.y + box.height / 2)).toEqual(
    ['C4 262', 'C5 523'].map((text) => expect.closeTo(label(text).y)),
  );
  expect(Math.abs(marks[1].box.x - label('2').x)).toBeLessThan(1);

  const { draw } = watch(notesView, 'live', [bent]);
  draw(2);
  const { raster } = draw(3).images[0];
  const rowsLitAt = (column) => coloursOf(raster).filter((_, pixel) => pixel % raster.width === column);
  const [before, after] = [raster.width / 2, raster.width - 1].map((x) =>
    rowsLitAt(x).findLastIndex(Boolean),
  );
  expect(before - after).toBe(12);
});

test('two notes on one key each last until their own end', () => {
  const ends = [
    { ...note(4, 0), start: 2 },
    { ...note(8, 0), start: 0 },
  ];
  const { marks, label } = watch(notesView, 'whole', [note(0, 0.5), note(2, 1), ...ends]).draw(10);
  for (const [index, time] of ['8', '4'].entries())
    expect(Math.abs(marks[index].box.x + marks[index].box.width - label(time).x)).toBeLessThan(1);
});

test('live grains and notes scroll to the left and leave', () => {
  for (const { draw } of [
    watch(grainsView, 'live', [grain(1, 1, partial(440))]),
    watch(notesView, 'live', [note(1, 1), note(2, 0)]),
  ]) {
    const { raster } = draw(3).images[0];
    expect(litColumns(raster)[0] / raster.width).toBeCloseTo(0.5, 1);
    expect(litColumns(raster).length / raster.width).toBeCloseTo(0.25, 1);
    expect(draw(7).images).toEqual([]);
  }
});

test('the first and the last grid show with their times', () => {
  const { images, label } = watch(cellsView, 'whole', [grid(0, 1), grid(1, 2), grid(2.5, 3)]).draw();
  expect(images.map(({ raster }) => coloursOf(raster)[0])).toEqual([1, 3].map(categoryColour));
  expect(label('at 2.5 s').x).toBeGreaterThan(label('at 0 s').x);
});

test('a waveform keeps a click of one sample', () => {
  const { points, label } = listen('whole', 2, (time) => (time === 1.2 ? -0.5 : 0))();
  const [line] = points(PORT_COLOURS.signal);
  const lowest = line.indexOf(Math.max(...heightsOf(line)));
  expect(Math.abs(line[lowest - 1] - label('1.2').x)).toBeLessThan(1);
  expect(line[lowest]).toBeCloseTo(label('-0.4').y + (label('-0.4').y - label('-0.2').y) / 2);
});

test.each([0.3, 0.41])('after %d s the scope shows three cycles from a rising zero', (seconds) => {
  const [line] = listen('live', seconds, (time) => Math.sin(2 * Math.PI * 233 * time))().points(
    PORT_COLOURS.signal,
  );
  for (let index = 0; index < line.length; index += 2)
    expect(
      Math.abs(32 - 29 * Math.sin((6 * Math.PI * (line[index] - 3)) / 184) - line[index + 1]),
    ).toBeLessThan(4);
});

test('the scope shows the last seconds of a control, and holds one that has ended', () => {
  const draw = listen('live', 5, (time) => time);
  const heights = heightsOf(draw().points(PORT_COLOURS.signal)[0]);
  expect((61 - heights[0]) / 58).toBeCloseTo(1 / 5, 1);
  expect(heights.at(-1)).toBeCloseTo(3);
  expect(new Set(heightsOf(draw(10).points(PORT_COLOURS.signal)[0])).size).toBe(1);
});

/** How many numbers an object holds. */
function sizeOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength / 8;
  if (typeof value !== 'object' || value === null) return 1;
  return Object.values(value).reduce((sum: number, field) => sum + sizeOf(field), 0);
}

test('memory is the same after ten times the items', () => {
  const sizeAfter = (count: number) => {
    const timeline = new Timeline({ thickness: 0, shading: () => expect.unreachable() });
    const history = new VectorHistory();
    const waveform = watch(signalView, 'whole');
    for (let index = 0; index < count; index++) {
      timeline.add(index, index + 1, 440, 1);
      history.add(vector(index, 1, 2, 3));
      waveform.seek((index * BLOCK_SIZE) / RATE);
      waveform.picture.add(signalView.type.examples[0]);
    }
    return [timeline, history, waveform.picture].map(sizeOf);
  };
  expect(sizeAfter(20 * MOST_MARKS)).toEqual(sizeAfter(2 * MOST_MARKS));
});

test('long vectors become means of neighbouring bins', () => {
  const history = new VectorHistory();
  history.add(vector(0, 1, 3));
  history.add(vector(1, ...times(301, (bin) => bin)));
  const [short, long] = history.stretches();
  expect(short.means.slice(0, 2)).toEqual([2, 0]);
  expect(long.means).toEqual([...times(150, (row) => 2 * row + 0.5), 300]);
});

test('two lanes of a waveform each state their scale', () => {
  const channels = [0.72, -0.3].map((level) => new Float32Array(BLOCK_SIZE).fill(level));
  const { commands } = watch(signalView, 'whole', [{ channels, frames: BLOCK_SIZE }]).draw();
  expect(commands.filter((command) => command.kind === 'text' && command.text === '0.6')).toHaveLength(2);
});
