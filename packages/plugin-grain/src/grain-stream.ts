import { param, port, type Grain, type GrainContent, type NumberControl, type Random } from '@grainloom/core';
import { Subject } from 'rxjs';
import { GRAIN_LIMITS } from './limits.ts';

// What the nodes that play the grains of a bank in steps have in common.

export const STREAM_PARAMS = {
  rate: param.number({
    help: 'Steps a second. At 0 it waits after its first grain.',
    default: 20,
    min: 0,
    max: GRAIN_LIMITS.grainsPerSecond,
    unit: 'Hz',
    scale: 'log',
    slider: [0.5, 2000],
  }),
  duration: param.number({
    help: 'How long each grain lasts. Grains overlap when this is longer than a step.',
    default: 0.05,
    min: 0.00001,
    max: 600,
    unit: 's',
    scale: 'log',
    slider: [0.001, 2],
  }),
  jitter: param.number({
    help: 'Delays each grain at random, by up to this share of a step.',
    default: 0,
    min: 0,
    max: 1,
  }),
};

export const CLOCK_INPUT = port.signal('Makes a step at each rise, in place of the rate, until it ends.', {
  optional: true,
  mono: true,
});

/** Seconds. A rate that is passing through 0 must not put a grain off for hours. */
const LONGEST_JITTER = 60;

function hasAdditions(content: GrainContent): boolean {
  for (const key in content) if (key !== 'partials' && key !== 'slice') return true;
  return false;
}

export class GrainStream {
  readonly grains = new Subject<Grain>();
  readonly #jitters: Random;
  #run = 0;
  #latestOnset = 0;

  constructor(
    private readonly controls: Readonly<Record<'duration' | 'jitter', NumberControl>>,
    random: Random,
  ) {
    this.#jitters = random.fork('jitter');
  }

  /** The seconds by which jitter puts off the grain of a step that is `interval` long. */
  drawDelay(time: number, interval: number): number {
    return Math.min(this.controls.jitter.at(time) * interval, LONGEST_JITTER) * this.#jitters.next();
  }

  /** Sends a grain of a bank, with whatever a plugin has added to it. */
  send(content: GrainContent, state: number, step: number, time: number, delay: number): void {
    let grain: Grain = {
      time: time + delay,
      duration: this.controls.duration.at(time),
      step,
      state,
      reversed: false,
      gain: 1,
      pan: 0,
      partials: content.partials,
      slice: content.slice,
    };
    // Spreading costs many times what the literal does, and most banks have nothing to add.
    if (hasAdditions(content)) grain = { ...content, ...grain, overtaking: undefined };

    // Jitter is a share of a step, so a step can overtake those before it when the rate rises.
    if (step === 0) this.#run++;
    const seconds = this.#latestOnset - grain.time;
    this.#latestOnset = Math.max(this.#latestOnset, grain.time);
    this.grains.next(seconds > 0 ? { ...grain, overtaking: { seconds, run: this.#run } } : grain);
  }
}
