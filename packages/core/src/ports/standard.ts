import * as examples from './examples.ts';
import * as faults from './faults.ts';
import type { Bank, Cells, Grain, GrainPartial, GrainSlice, Matrix, Note, Vector } from './items.ts';
import { defineEventType, defineValueType, portFactory } from './port-type.ts';
import type { SignalBlock } from './signal-block.ts';

const partialsToJson = (partials: readonly GrainPartial[]): number[][] =>
  partials.map(({ frequency, amplitude, membership, phase, glide = 1, swell = 1 }) => {
    const start = [frequency, amplitude, membership, phase];
    return glide === 1 && swell === 1 ? start : [...start, frequency * glide, amplitude * swell];
  });

const sliceToJson = ({ start, length, ratio }: GrainSlice, glide = 1): object => ({
  start,
  length,
  ratio,
  ...(glide !== 1 && { endRatio: ratio * glide }),
});

/** A glide is a ratio of pitches, so one of 0 or less is an infinite interval. */
const isFiniteGlide = (glide = 1): boolean => glide > 0 && glide < Infinity;

const isFiniteSlice = (slice: GrainSlice | undefined): boolean =>
  !slice || Number.isFinite(slice.sampleRate + slice.start + slice.length + slice.ratio);

function areFinitePartials(partials: readonly GrainPartial[]): boolean {
  let sum = 0;
  for (let index = 0; index < partials.length; index++) {
    const partial = partials[index];
    sum += partial.frequency + partial.amplitude + partial.membership + partial.phase + (partial.swell ?? 1);
    if (!isFiniteGlide(partial.glide)) return false;
  }
  return Number.isFinite(sum);
}

function areFinite(values: readonly number[]): boolean {
  for (let index = 0; index < values.length; index++) if (!Number.isFinite(values[index])) return false;
  return true;
}

/** The standard port types. Call one with a port's help to declare that port. */
export const port = {
  bank: defineValueType<Bank>({
    name: 'bank',
    summary: 'A set of grains to choose from.',
    examples: [examples.exampleBank],
    faultOf: faults.bankFault,
    toJson: ({ grains }) => ({
      grains: grains.map(({ partials }) => partialsToJson(partials)),
      ...(grains.some(({ slice }) => slice) && {
        slices: grains.map(({ slice }) => (slice ? sliceToJson(slice) : null)),
      }),
    }),
    isFinite: ({ grains }) =>
      grains.every(({ partials, slice }) => areFinitePartials(partials) && isFiniteSlice(slice)),
  }),
  matrix: defineValueType<Matrix>({
    name: 'matrix',
    summary: 'A table of numbers.',
    examples: [examples.exampleMatrix],
    faultOf: faults.matrixFault,
    toJson: (rows) => ({ rows }),
    isFinite: (rows) => rows.every(areFinite),
  }),
  grains: defineEventType<Grain>({
    name: 'grains',
    summary: 'Grains placed in time.',
    examples: examples.exampleGrains,
    faultOf: faults.grainFault,
    toJson: ({ time, duration, step, state, reversed, gain, pan, partials, slice, sliceGlide }) => ({
      time,
      duration,
      step,
      state,
      reversed,
      gain,
      pan,
      partials: partialsToJson(partials),
      ...(slice && { slice: sliceToJson(slice, sliceGlide) }),
    }),
    isFinite: ({ duration, gain, pan, partials, slice, sliceGlide }) =>
      Number.isFinite(duration + gain + pan) &&
      areFinitePartials(partials) &&
      isFiniteSlice(slice) &&
      isFiniteGlide(sliceGlide),
  }),
  vector: defineEventType<Vector>({
    name: 'vector',
    summary: 'Lists of numbers that follow each other in time.',
    examples: examples.exampleVectors,
    faultOf: faults.vectorFault,
    isFinite: ({ duration, values }) => Number.isFinite(duration) && areFinite(values),
  }),
  cells: defineEventType<Cells>({
    name: 'cells',
    summary: 'The generations of a grid of coloured cells.',
    examples: examples.exampleCells,
    faultOf: faults.cellsFault,
    toJson: ({ time, width, height, cells }) => ({ time, width, height, cells: Array.from(cells) }),
  }),
  notes: defineEventType<Note>({
    name: 'notes',
    summary: 'Keys that go down and up.',
    examples: examples.exampleNotes,
    faultOf: faults.noteFault,
    isFinite: ({ key, frequency, velocity }) => Number.isFinite(key + frequency + velocity),
    pairing: {
      keyOf: ({ key }) => key,
      isEnd: ({ velocity }) => velocity === 0,
      endOf: ({ key, frequency }, time) => ({ time, key, frequency, velocity: 0 }),
    },
  }),
  signal: portFactory<SignalBlock, 'signal'>({
    name: 'signal',
    kind: 'signal',
    summary: 'Sound or control, on one or more channels.',
    examples: examples.exampleBlocks,
  }),
};
