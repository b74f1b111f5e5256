import { exp2 } from '@grainloom/maths';
import { BadFrame, type BitReader } from './bit-reader.ts';

const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

function readResidual(reader: BitReader, samples: Float64Array, order: number): void {
  const method = reader.unsigned(2);
  const partitionSize = samples.length / exp2(reader.unsigned(4));
  if (method > 1 || !Number.isInteger(partitionSize) || partitionSize < order) throw new BadFrame();
  const escape = method === 0 ? 15 : 31;
  for (let index = order, end = partitionSize; end <= samples.length; end += partitionSize) {
    const riceBits = reader.unsigned(4 + method);
    if (riceBits === escape) {
      const bits = reader.unsigned(5);
      while (index < end) samples[index++] = reader.signed(bits);
    }
    while (index < end) {
      const folded = (reader.unary() << riceBits) | reader.unsigned(riceBits);
      samples[index++] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}

// Doubles hold these sums exactly: 33-bit samples, 15-bit weights and 32 terms.
function addPrediction(samples: Float64Array, weights: readonly number[], shift: number): void {
  const scale = exp2(-shift);
  for (let index = weights.length; index < samples.length; index++) {
    let sum = 0;
    for (let lag = 0; lag < weights.length; lag++) sum += weights[lag]! * samples[index - 1 - lag]!;
    samples[index]! += Math.floor(sum * scale);
  }
}

function readPredicted(reader: BitReader, samples: Float64Array, bits: number, type: number): void {
  let weights = FIXED_PREDICTORS[type - 8];
  const order = weights ? weights.length : type - 31;
  if (order < 0 || order > samples.length) throw new BadFrame();
  for (let index = 0; index < order; index++) samples[index] = reader.signed(bits);
  let shift = 0;
  if (!weights) {
    const precision = reader.unsigned(4) + 1;
    shift = reader.signed(5);
    weights = Array.from({ length: order }, () => reader.signed(precision));
  }
  readResidual(reader, samples, order);
  addPrediction(samples, weights, shift);
}

/** Fills `samples` with one channel of a frame, as whole numbers. */
export function readSubframe(reader: BitReader, samples: Float64Array, depth: number): void {
  const type = reader.unsigned(7);
  const wasted = reader.unsigned(1) === 1 ? reader.unary() + 1 : 0;
  const bits = depth - wasted;
  if (type > 63 || bits < 1) throw new BadFrame();
  if (type === 0) samples.fill(reader.signed(bits));
  else if (type > 1) readPredicted(reader, samples, bits, type);
  else for (let index = 0; index < samples.length; index++) samples[index] = reader.signed(bits);
  if (wasted === 0) return;
  const scale = exp2(wasted);
  for (let index = 0; index < samples.length; index++) samples[index]! *= scale;
}
