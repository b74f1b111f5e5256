// What the nodes that cut a sound into a bank have in common.

import { param, type GrainSlice } from '@grainloom/core';
import type { Span } from './maths/cut-spans.ts';

export const BANDS_PARAM = param.number({
  help: 'How many frequency bands each slice is analysed into. Each gives one partial.',
  default: 8,
  min: 1,
  max: 256,
  slider: [1, 32],
  integer: true,
  fixed: true,
  live: true,
});

export function sliceOf(samples: Float32Array, sampleRate: number, { start, length }: Span): GrainSlice {
  return { samples, sampleRate, start: start / sampleRate, length: length / sampleRate, ratio: 1 };
}
