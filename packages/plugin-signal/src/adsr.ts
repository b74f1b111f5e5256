import { exp } from '@grainloom/maths';

/** The time constants that fit in a stage. The attack is nearly straight, and the falls are nearly even in decibels. */
const ATTACK_BEND = 1;
const FALL_BEND = 5;

/** An exponential from 1 that is lowered so as to arrive at exactly 0. Its length may change on the way. */
class Approach {
  readonly #floor: number;
  #progress = 0;
  #exponential = 1;
  #frames = NaN;
  #ratio = 0;

  constructor(private readonly bend: number) {
    this.#floor = exp(-bend);
  }

  restart(): void {
    this.#progress = 0;
    this.#exponential = 1;
  }

  /** Moves on by one of `frames` frames, and returns the share of the way that is left. */
  advance(frames: number): number {
    this.#progress += frames > 1 ? 1 / frames : 1;
    if (this.#progress >= 1 - 1e-9) return 0;
    if (frames !== this.#frames) {
      this.#frames = frames;
      this.#ratio = exp(-this.bend / frames);
    }
    this.#exponential *= this.#ratio;
    return Math.max((this.#exponential - this.#floor) / (1 - this.#floor), 0);
  }
}

/** One envelope. Each stage starts from the level that it finds and takes its whole time. */
export class Adsr {
  readonly #rise = new Approach(ATTACK_BEND);
  readonly #fall = new Approach(FALL_BEND);
  #stage: 'rest' | 'attack' | 'decay' | 'sustain' | 'release' = 'rest';
  #level = 0;
  #from = 0;
  #wasHigh = false;
  #wasTriggered = false;

  constructor(private readonly sampleRate: number) {}

  get isResting(): boolean {
    return this.#stage === 'rest';
  }

  /** Takes the gate and the trigger of one frame. */
  follow(isHigh: boolean, isTriggered: boolean): void {
    if (isHigh && (!this.#wasHigh || (isTriggered && !this.#wasTriggered))) {
      this.#stage = 'attack';
      this.#from = this.#level;
      this.#rise.restart();
    } else if (!isHigh && this.#wasHigh) {
      this.#stage = this.#level === 0 ? 'rest' : 'release';
      this.#from = this.#level;
      this.#fall.restart();
    }
    this.#wasHigh = isHigh;
    this.#wasTriggered = isTriggered;
  }

  /** The level of the next frame, given times in seconds. */
  next(attack: number, decay: number, sustain: number, release: number): number {
    if (this.#stage === 'sustain') this.#level = sustain;
    else if (this.#stage === 'attack') {
      const left = this.#rise.advance(attack * this.sampleRate);
      this.#level = 1 - (1 - this.#from) * left;
      if (left === 0) {
        this.#stage = 'decay';
        this.#fall.restart();
      }
    } else if (this.#stage === 'decay') {
      const left = this.#fall.advance(decay * this.sampleRate);
      this.#level = sustain + (1 - sustain) * left;
      if (left === 0) this.#stage = 'sustain';
    } else if (this.#stage === 'release') {
      const left = this.#fall.advance(release * this.sampleRate);
      this.#level = this.#from * left;
      if (left === 0) this.#stage = 'rest';
    }
    return this.#level;
  }
}
