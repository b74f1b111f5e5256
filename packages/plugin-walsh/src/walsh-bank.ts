import {
  BLOCK_SIZE,
  defineNode,
  fillBlocks,
  param,
  port,
  type ListControl,
  type Vector,
} from '@grainloom/core';
import { Staircase, Workbench } from '@grainloom/dsp';
import { filter, map, takeWhile } from 'rxjs';
import { BankWave } from './bank-wave.ts';
import { WAVEFORMS, type Waveform } from './staircase-levels.ts';

const MAX_ORDER = 4096;
const GLIDE_SECONDS = 0.01;
const SILENCE = [0];

/** A stream of vectors is followed at its own pace when that is quicker than an edit's glide. */
function glideBlocks(arrival: Vector | undefined, sampleRate: number): number {
  const seconds = Math.min(arrival?.duration || GLIDE_SECONDS, GLIDE_SECONDS);
  return Math.max(Math.round((seconds * sampleRate) / BLOCK_SIZE), 1);
}

/** A linked list counts while it is still empty, so that the waveform does not sound before its first vector. */
function isGiven(list: ListControl): boolean {
  return list.linked || list.at(Infinity).length > 0;
}

function mayChange(list: ListControl): boolean {
  return list.linked && !list.ended;
}

export const walshBank = defineNode({
  type: 'walsh.bank',
  summary: "Sounds a weighted sum of Walsh functions: Hutchins's harmonic bank.",
  keywords: ['wavetable', 'oscillator', 'vco', 'hadamard', 'chiptune'],
  details:
    'The wave comes from `weights`, or else from `shape`, or else from `waveform`, and glides to a new one in 10 ms, ' +
    'or sooner when vectors come faster. It starts on phase 0, with a channel for each channel of `frequency`. ' +
    'For nonharmonic tones, a silent generator at `frequency` supplies Wal(`drive`) as a clock, and the bank moves on one ' +
    'segment at every `divide`-th change of its sign: at order 32 and 100 Hz, `drive` 30 puts Wal(1) at 93.75 Hz. ' +
    'With `bandLimit`, changes are heard 16 frames late, and when more than 128 segments pass in one frame, neighbouring ones are averaged.',
  outputs: {
    out: port.signal('The sound.'),
    coefficients: port.vector(
      'The weights in use, `order` of them: at the start, and in each block in which they change. ' +
        'It ends as soon as no link can change them.',
    ),
  },
  params: {
    frequency: param.number({
      help: 'The pitch. At 0 the wave stands still, and below that it runs backwards.',
      default: 220,
      min: -20000,
      max: 20000,
      unit: 'Hz',
      scale: 'log',
      slider: [20, 4000],
    }),
    order: param.number({
      help: 'The number of Walsh functions, and of segments in a period.',
      default: 32,
      min: 2,
      max: MAX_ORDER,
      powerOfTwo: true,
      fixed: true,
    }),
    waveform: param.choice({
      help: 'The wave to approximate when there are no weights and no shape.',
      options: WAVEFORMS,
      live: true,
    }),
    weights: param.list({
      help: 'The amount of Wal(0), Wal(1) and so on, in sequency order. The rest are 0.',
      min: -1000,
      max: 1000,
      maxLength: MAX_ORDER,
      sizedBy: ['order'],
      startsWith: [0, 1, 0],
    }),
    shape: param.list({
      help: 'One period, drawn as any number of equal steps. Each segment takes their mean over it.',
      min: -1000,
      max: 1000,
      maxLength: 65536,
      sizedBy: ['order'],
      startsWith: [0],
    }),
    bandLimit: param.flag({
      help: 'Keeps the steps from aliasing. Turn it off for the raw staircase of the hardware.',
      default: true,
    }),
    drive: param.number({
      help: 'The Walsh function that clocks the bank. 0 stands for the highest, order − 1, which gives the plain bank.',
      default: 0,
      min: 0,
      max: MAX_ORDER - 1,
      integer: true,
      slider: [0, 31],
    }),
    divide: param.number({
      help: 'How many sign changes of the drive move the bank on one segment.',
      default: 1,
      min: 1,
      max: 4096,
      integer: true,
      slider: [1, 16],
    }),
  },
  services: { bench: Workbench },
  create: ({
    params,
    controls,
    channels,
    clock,
    ticks,
    services,
    listen,
    isWanted,
    warn,
    holdMemory,
    onStop,
  }) => {
    const { order, bandLimit } = params;
    const { sampleRate } = clock;
    // The wave's tables, which the channels share, and each channel's ringing steps.
    holdMemory(64 * order + 4096 * channels);
    const { kernels, signal } = services.bench;
    const staircase = new Staircase(kernels, {
      order,
      channelCount: channels,
      sampleRate,
      bandLimit,
    });
    onStop(() => staircase.free());
    const driveWarning = `Order ${order} has no function above ${order - 1}, so that one drives the bank. Lower drive or raise order.`;
    const weightsWarning = `Order ${order} uses only the first ${order} weights. Raise order to hear the rest.`;

    const wave = new BankWave(order);
    const startFrame = clock.frame;
    let source: readonly number[] | Waveform | undefined;
    let arrival: Vector | undefined;
    let hasChanged = false;
    let blocksLeft = -1;

    function followWave(): void {
      const list = isGiven(controls.weights) ? controls.weights : controls.shape;
      const latest = isGiven(list) ? list.at(Infinity) : params.waveform;
      hasChanged = latest !== source;
      if (!hasChanged) return;
      if (list === controls.weights && typeof latest !== 'string') {
        if (latest.length > order) warn(weightsWarning, { param: 'weights' });
        wave.setWeights(latest);
      } else wave.setShape(latest.length > 0 ? latest : SILENCE);
      if (source === undefined) staircase.glide(wave.levels, 1);
      source = latest;
      arrival = list.arrivals.at(-1);
      blocksLeft = glideBlocks(arrival, sampleRate);
    }

    listen(ticks, () => {
      followWave();
      if (blocksLeft > 0) staircase.glide(wave.levels, 1 / blocksLeft);
      else if (blocksLeft === 0) staircase.hold();
      blocksLeft--;
    });

    return {
      out: fillBlocks(ticks, channels, (block) => {
        for (let channel = 0; channel < channels; channel++) {
          const drive = controls.drive.view(channel)[0] || order - 1;
          if (drive >= order) warn(driveWarning, { param: 'drive' });
          staircase.tune(channel, Math.min(drive, order - 1), controls.divide.view(channel)[0]);
          const { frequency } = controls;
          const sound = staircase.render(channel, frequency.view(channel), frequency.isSteady(channel));
          signal.load(sound).send(block, channel);
        }
      }),
      coefficients: ticks.pipe(
        takeWhile(() => mayChange(controls.weights) || mayChange(controls.shape), true),
        filter(() => hasChanged && (clock.frame === startFrame || isWanted('coefficients'))),
        map(() => ({
          time: arrival?.time ?? clock.time,
          duration: arrival?.duration ?? 0,
          values: Array.from(wave.weights),
        })),
      ),
    };
  },
});
