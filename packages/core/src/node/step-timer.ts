import { BLOCK_SIZE } from '../time.ts';
import type { Clock, NumberControl, SignalInput } from './context.ts';

interface Timing {
  readonly clock: Clock;
  readonly rate: NumberControl;
  /** The time from a start to step 0. */
  readonly delay?: NumberControl;
  /** Each rise starts again from step 0. With no gate or no link, it rises once, at the start. */
  readonly gate?: SignalInput;
  /** When this is linked, a step falls on the frame of each of its rises, in place of the rate. */
  readonly pulses?: SignalInput;
  /** Whether the steps go on while the gate is low. */
  readonly runsAfterFall?: boolean;
}

/** Counts steps at a rate that may move or on the pulses of a signal, for ever or as a gate says. */
export class StepTimer {
  #isHigh = false;
  #isRunning = false;
  #startTime = 0;
  #step = 0;
  #rate = 0;
  // Times are reckoned from the last change of rate, not from the last step, so a steady rate cannot drift.
  #anchorTime = 0;
  #anchorPhase = 0;
  #isPulseHigh: boolean;
  #pulseFrame: number | undefined;
  #pulseInterval: number | undefined;

  constructor(
    private readonly timing: Timing,
    private readonly onStep: (step: number, time: number) => void,
  ) {
    // A node that joins a running piece in the middle of a pulse must not step off the beat.
    this.#isPulseHigh = timing.clock.frame > 0;
  }

  /** When the gate last rose. */
  get startTime(): number {
    return this.#startTime;
  }

  /** The seconds that a step lasts: between the last two pulses, or else by the rate, and 0 if that is 0. */
  intervalAt(time: number): number {
    const interval = this.#pulseInterval ?? 1 / this.timing.rate.at(time);
    return Number.isFinite(interval) ? interval : 0;
  }

  /** Plays the steps of the current block. Returns false once the gate or the pulses have ended. */
  runBlock(): boolean {
    const { gate, pulses } = this.timing;
    const isLast = gate?.linked === true && gate.ended;
    const frames = isLast ? gate.current.frames : BLOCK_SIZE;
    const levels = gate?.linked ? gate.current.channels[0] : undefined;
    if (pulses?.linked) this.#stepOnPulses(pulses.current.channels[0], levels, frames);
    else this.#stepAtRate(levels, frames);
    return !isLast && !(pulses?.linked && pulses.ended);
  }

  /** Plays no more steps until the gate next rises. */
  stop(): void {
    this.#isRunning = false;
  }

  /** Moves step 0 after an edit of the delay, if it is still to come. */
  followDelay(): void {
    const { clock, delay } = this.timing;
    if (delay && this.#step === 0)
      this.#anchorTime = Math.max(this.#startTime + delay.at(clock.time), clock.time);
  }

  #stepAtRate(levels: Float32Array | undefined, frames: number): void {
    const { clock, rate, gate } = this.timing;
    const rates = rate.view();
    const framesToWatch = rate.isSteady() && (!levels || gate?.isSteady()) ? Math.min(frames, 1) : frames;
    for (let offset = 0; offset < framesToWatch; offset++) {
      const isHigh = !levels || levels[offset] > 0;
      if (isHigh === this.#isHigh && rates[offset] === this.#rate) continue;
      const time = (clock.frame + offset) / clock.sampleRate;
      if (isHigh !== this.#isHigh) {
        this.#playBefore(offset);
        this.#turnGate(time);
      }
      this.#playBefore(offset + 1);
      this.#changeRate(rates[offset], time);
    }
    this.#playBefore(frames);
  }

  #stepOnPulses(pulses: Float32Array, levels: Float32Array | undefined, frames: number): void {
    const { clock } = this.timing;
    for (let offset = 0; offset < frames; offset++) {
      const frame = clock.frame + offset;
      if ((!levels || levels[offset] > 0) !== this.#isHigh) this.#turnGate(frame / clock.sampleRate);
      const wasHigh = this.#isPulseHigh;
      this.#isPulseHigh = pulses[offset] > 0;
      if (wasHigh || !this.#isPulseHigh) continue;
      if (this.#pulseFrame !== undefined) this.#pulseInterval = (frame - this.#pulseFrame) / clock.sampleRate;
      this.#pulseFrame = frame;
      const hasWaited = clock.offsetOf(this.#anchorTime) <= offset;
      if (this.#isRunning && hasWaited) this.onStep(this.#step++, frame / clock.sampleRate);
    }
  }

  #turnGate(time: number): void {
    this.#isHigh = !this.#isHigh;
    if (this.#isHigh) this.#start(time);
    else if (!this.timing.runsAfterFall) this.stop();
  }

  #start(time: number): void {
    this.#isRunning = true;
    this.#startTime = time;
    this.#step = 0;
    this.#anchorTime = time + (this.timing.delay?.at(time) ?? 0);
    this.#anchorPhase = 0;
  }

  #changeRate(rate: number, time: number): void {
    if (rate !== this.#rate && time > this.#anchorTime) {
      this.#anchorPhase += (time - this.#anchorTime) * this.#rate;
      this.#anchorTime = time;
    }
    this.#rate = rate;
  }

  #playBefore(offset: number): void {
    while (this.#isRunning) {
      const ahead = this.#step - this.#anchorPhase;
      const time = ahead > 0 ? this.#anchorTime + ahead / this.#rate : this.#anchorTime;
      if (this.timing.clock.offsetOf(time) >= offset) return;
      this.onStep(this.#step++, time);
    }
  }
}
