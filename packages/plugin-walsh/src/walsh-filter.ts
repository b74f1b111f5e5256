import {
  BLOCK_SIZE,
  channelOf,
  defineNode,
  fillBlocks,
  InputError,
  LAST_BLOCK,
  param,
  port,
  type Vector,
} from '@grainloom/core';
import { WalshTransformer } from '@grainloom/dsp';
import { exp } from '@grainloom/maths';
import { Subject } from 'rxjs';
import { WALSH_LIMITS } from './limits.ts';

/** The time constant with which edited gains are taken up. */
const GLIDE_SECONDS = 0.01;

function meanOf(runs: readonly Float64Array[]): number[] {
  return Array.from(runs[0], (_, index) => runs.reduce((sum, run) => sum + run[index], 0) / runs.length);
}

/** Moves the gains towards their targets, leaving a share of the way. A missing target is 1. */
function moveGains(gains: Float64Array, targets: readonly number[], shareLeft: number): void {
  for (let index = 0; index < gains.length; index++) {
    const target = index < targets.length ? targets[index] : 1;
    const gap = (gains[index] - target) * shareLeft;
    gains[index] = Math.abs(gap) < 1e-8 ? target : target + gap;
  }
}

export const walshFilter = defineNode({
  type: 'walsh.filter',
  summary: 'Changes the timbre of a sound by scaling its Walsh components.',
  keywords: ['hadamard', 'sequency', 'lo-fi', 'eq'],
  details:
    'Each run of `order` frames is transformed, scaled and transformed back. The latency is `order` frames, and ' +
    'the last run still sounds after the input has ended. Unequal gains add overtones around multiples of the ' +
    'sample rate divided by the order.',
  inputs: { in: port.signal('The sound to filter.') },
  outputs: {
    out: port.signal('The filtered sound, `order` frames late.'),
    coefficients: port.vector(
      "The input's weights before the gains, in sequency order and averaged over the channels: one vector for each run, when that run is complete.",
    ),
  },
  params: {
    order: param.number({
      help: 'The frames in a run, which is also the number of gains and the latency.',
      default: 32,
      min: 2,
      max: WALSH_LIMITS.walshOrder,
      integer: true,
      powerOfTwo: true,
      scale: 'log',
      fixed: true,
    }),
    gains: param.list({
      help: 'The factors for Wal(0), Wal(1), …, from slow to fast. Missing ones are 1.',
      min: -1000,
      max: 1000,
      maxLength: WALSH_LIMITS.walshOrder,
      sizedBy: ['order'],
    }),
  },
  memory: ({ params, channels }) => Float64Array.BYTES_PER_ELEMENT * params.order * channels,
  create: ({ inputs, params, controls, channels, clock, ticks, watch, listen, isWanted }) => {
    const { order } = params;
    listen(watch('gains'), () => {
      if (controls.gains.linked || params.gains.length <= order) return;
      throw new InputError(
        `order ${order} takes at most ${order} gains, not ${params.gains.length}. Remove some, or raise the order.`,
        { param: 'gains' },
      );
    });
    const transformer = new WalshTransformer(order);
    const glide = exp(-order / (GLIDE_SECONDS * clock.sampleRate));
    const gains = new Float64Array(order);
    moveGains(gains, params.gains, 0);
    // A run gives up each filtered sample as it takes in a new one.
    const runs = Array.from({ length: channels }, () => new Float64Array(order));
    let position = 0;
    let framesLeft = 0;
    const coefficients = new Subject<Vector>();

    /** `end` is the frame of this block at which the runs are complete. */
    const filterRuns = (end: number): void => {
      for (const run of runs) transformer.forward(run);
      if (end < framesLeft && isWanted('coefficients')) {
        const time = (clock.frame + end) / clock.sampleRate;
        coefficients.next({ time, duration: order / clock.sampleRate, values: meanOf(runs) });
      }
      for (const run of runs) {
        for (let index = 0; index < order; index++) run[index] *= gains[index];
        transformer.inverse(run);
      }
    };

    const out = fillBlocks(ticks, channels, (block) => {
      const input = inputs.in.current;
      const inputFrames = inputs.in.ended ? input.frames : BLOCK_SIZE;
      if (inputFrames > 0)
        framesLeft = Math.ceil((position + inputFrames) / order) * order + order - position;
      for (let start = 0, end = 0; start < BLOCK_SIZE; start = end) {
        end = Math.min(start + order - position, BLOCK_SIZE);
        for (let channel = 0; channel < channels; channel++) {
          const samples = channelOf(input, channel);
          const filtered = block.channels[channel];
          const run = runs[channel];
          for (let frame = start, slot = position; frame < end; frame++, slot++) {
            filtered[frame] = run[slot];
            run[slot] = frame < inputFrames ? samples[frame] : 0;
          }
        }
        position = (position + end - start) % order;
        if (position > 0) continue;
        const targets = controls.gains.at((clock.frame + end - 1) / clock.sampleRate);
        moveGains(gains, targets, controls.gains.linked ? 0 : glide);
        filterRuns(end);
      }
      block.frames = Math.min(framesLeft, BLOCK_SIZE);
      framesLeft -= block.frames;
      if (block.frames === BLOCK_SIZE) return undefined;
      coefficients.complete();
      return LAST_BLOCK;
    });
    return { out, coefficients };
  },
});
