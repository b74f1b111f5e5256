import { sin } from '@grainloom/maths';
import { BLOCK_SIZE } from '../time.ts';
import type { Bank, Cells, Grain, Matrix, Note, Vector } from './items.ts';
import type { SignalBlock } from './signal-block.ts';

const four = [0, 1, 2, 3];

export const exampleBank: Bank = {
  grains: four.map((state) => ({
    partials: [1, 2, 3].map((harmonic) => ({
      frequency: (220 + 55 * state) * harmonic,
      amplitude: 0.5 / harmonic,
      membership: 1 / (1 + ((state + harmonic) % 3)),
      phase: state,
    })),
  })),
};

export const exampleMatrix: Matrix = four.map((row) => four.map((column) => 1 + ((row + 2 * column) % 3)));

export const exampleGrains: readonly Grain[] = exampleBank.grains.map(({ partials }, step) => ({
  time: step * 0.007,
  duration: 0.01,
  step,
  state: step,
  reversed: step === 2,
  gain: 1,
  pan: 0,
  partials,
}));

export const exampleVectors: readonly Vector[] = four.map((step) => ({
  time: step * 0.01,
  duration: 0.01,
  values: four.map((bin) => (1 + ((bin + step) % 4)) / 10),
}));

export const exampleCells: readonly Cells[] = four.map((step) => ({
  time: step * 0.01,
  width: 2,
  height: 2,
  cells: Uint16Array.from(four, (cell) => (cell + step) % 3),
}));

export const exampleNotes: readonly Note[] = [
  { time: 0, key: 69, frequency: 440, velocity: 1 },
  { time: 0.01, key: 57, frequency: 220, velocity: 0.5 },
  { time: 0.02, key: 69, frequency: 440, velocity: 0 },
  { time: 0.03, key: 57, frequency: 220, velocity: 0 },
];

/** A cycle in each block, so that it serves as a sound and as a gate. */
export const exampleBlocks: readonly SignalBlock[] = four.map((block) => ({
  channels: [
    new Float32Array(BLOCK_SIZE).map((_, frame) => sin((2 * Math.PI * frame) / BLOCK_SIZE) / (1 + block)),
  ],
  frames: BLOCK_SIZE,
}));
