import type { Decay, SignalSlot } from '@grainloom/dsp';
import { exp } from '@grainloom/maths';

/** The time constants that fit in a stage. The attack is nearly straight, and the falls are nearly even in decibels. */
const ATTACK_BEND = 1;
const FALL_BEND = 5;
const ARRIVED = 1 - 1e-9;

/** An exponential that is lowered so as to arrive exactly. Its length and its ends may change on the way. */
class Approach {
  readonly #curve: Decay;
  #progress = 0;
  #frames = NaN;
  level = 0;

  constructor(private readonly bend: number) {
    this.#curve = { target: 0, span: 0, share: 1, ratio: 0, floor: exp(-bend) };
  }

  restart(): void {
    this.#progress = 0;
    this.#curve.share = 1;
  }

  /** Draws on from `start`, at a pace of `frames` for the whole way. Returns the frame on which it arrives, or `end`. */
  draw(slot: SignalSlot, start: number, end: number, from: number, to: number, frames: number): number {
    const pace = Math.max(frames, 1);
    const count = Math.min(Math.ceil((ARRIVED - this.#progress) * pace) - 1, end - start);
    if (count <= 0) return start;
    const curve = this.#curve;
    if (frames !== this.#frames) curve.ratio = exp(-this.bend / (this.#frames = frames));
    curve.target = to;
    curve.span = (from - to) / (1 - curve.floor);
    slot.drawDecay(start, start + count, curve);
    this.#progress += count / pace;
    this.level = to + curve.span * Math.max(curve.share - curve.floor, 0);
    return start + count;
  }
}

/** One envelope. Each stage starts from the level that it finds and takes its whole time. */
export class Adsr {
  /** In seconds, but for the sustain's level. They hold until they are set again. */
  attack = 0;
  decay = 0;
  sustain = 0;
  release = 0;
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

  /** Whether it stays on one level until the gate or the trigger moves. */
  get isWaiting(): boolean {
    return this.#stage === 'rest' || this.#stage === 'sustain';
  }

  /** Takes the gate and the trigger of the next frame. */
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

  /** The level on which it waits. */
  wait(): number {
    return (this.#level = this.#stage === 'sustain' ? this.sustain : 0);
  }

  /** Draws frames in which the gate and the trigger stay as they are. Returns the frame from which it rests, or `end`. */
  draw(slot: SignalSlot, start: number, end: number): number {
    let frame = start;
    while (frame < end && !this.isWaiting) {
      frame = this.#drawStage(slot, frame, end);
      if (this.isResting) start = frame - 1;
    }
    if (frame < end) slot.drawLine(frame, end, this.wait(), 0);
    return this.isResting ? start : end;
  }

  /** Returns the frame after the last that it drew. */
  #drawStage(slot: SignalSlot, start: number, end: number): number {
    const stage = this.#stage;
    const approach = stage === 'attack' ? this.#rise : this.#fall;
    const from = stage === 'decay' ? 1 : this.#from;
    const to = stage === 'attack' ? 1 : stage === 'decay' ? this.sustain : 0;
    const seconds = stage === 'attack' ? this.attack : stage === 'decay' ? this.decay : this.release;
    const arrival = approach.draw(slot, start, end, from, to, seconds * this.sampleRate);
    this.#level = arrival < end ? to : approach.level;
    if (arrival === end) return end;
    slot.drawLine(arrival, arrival + 1, to, 0);
    this.#stage = stage === 'attack' ? 'decay' : stage === 'decay' ? 'sustain' : 'rest';
    this.#fall.restart();
    return arrival + 1;
  }
}
