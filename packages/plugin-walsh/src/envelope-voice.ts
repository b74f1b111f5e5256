import { BLOCK_SIZE, channelOf, type NumberControl, type SignalInput } from '@grainloom/core';
import { nextEdge } from '@grainloom/dsp';
import { exp, log } from '@grainloom/maths';
import { RAMP_STEPS, REST_SEGMENT, SUSTAIN_SEGMENT } from './envelope-shapes.ts';

/** The margin, in frames, by which `frameAt` lets a time take effect. */
const MARGIN = 1e-6;
/** Far below the margin, so that a ramp of no length passes within its first frame. */
const SHORTEST_SEGMENT = 1e-9;
/** The time constants in which a smoothed step comes within 80 dB of its level. */
const SETTLING_CONSTANTS = log(1e4);

type Timing = Readonly<Record<'attack' | 'decay' | 'smoothing', NumberControl>>;

/** Hutchins's controller for one channel. It cuts each block into runs of frames that share a segment. */
export class EnvelopeVoice {
  runCount = 0;
  readonly runEnds = new Uint16Array(BLOCK_SIZE);
  readonly runSegments = new Uint8Array(BLOCK_SIZE);
  /** The share of a step that the smoothing has left after n + 1 frames. */
  readonly fade = new Float64Array(BLOCK_SIZE);
  #smoothing = 0;
  #segment = REST_SEGMENT;
  #shareLeft = 0;
  /** From the end of the last decay to the end of this block. */
  #framesAtRest = Infinity;
  #gateWasHigh = false;
  #triggerWasHigh = false;

  constructor(
    private readonly channel: number,
    private readonly timing: Timing,
    private readonly sampleRate: number,
  ) {}

  /** The frame, counted from this block's first, from which the smoothed envelopes are at rest. */
  get settledAt(): number {
    if (this.#segment !== REST_SEGMENT) return Infinity;
    return (
      BLOCK_SIZE - this.#framesAtRest + Math.ceil(SETTLING_CONSTANTS * this.#smoothing * this.sampleRate)
    );
  }

  /** Takes the next block. The gate counts as low from `gateFrames` on. */
  advance(gates: SignalInput, gateFrames: number, triggers: SignalInput): void {
    const gate = channelOf(gates.current, this.channel);
    const trigger = channelOf(triggers.current, this.channel);
    this.#followSmoothing();
    this.runCount = 0;
    for (let start = 0, end = 0; start < BLOCK_SIZE; start = end) {
      const gateIsHigh = start < gateFrames && gate[start] > 0;
      const triggerIsHigh = trigger[start] > 0;
      this.#followKeys(gateIsHigh, triggerIsHigh);
      if (start >= gateFrames) end = BLOCK_SIZE;
      else end = gates.isSteady(this.channel) ? gateFrames : nextEdge(gate, start, gateFrames);
      if (gateIsHigh && !triggers.isSteady(this.channel)) end = nextEdge(trigger, start, end);
      for (let frame = start; frame < end;) frame = this.#addRun(frame, end);
    }
  }

  #followSmoothing(): void {
    const smoothing = this.timing.smoothing.view(this.channel)[0];
    if (smoothing === this.#smoothing) return;
    this.#smoothing = smoothing;
    const ratio = smoothing > 0 ? exp(-1 / (smoothing * this.sampleRate)) : 0;
    for (let frame = 0, share = ratio; frame < BLOCK_SIZE; frame++, share *= ratio) this.fade[frame] = share;
  }

  #followKeys(gateIsHigh: boolean, triggerIsHigh: boolean): void {
    if (gateIsHigh !== this.#gateWasHigh || (gateIsHigh && triggerIsHigh && !this.#triggerWasHigh)) {
      this.#segment = gateIsHigh ? 1 : SUSTAIN_SEGMENT + 1;
      this.#shareLeft = 1;
      this.#framesAtRest = 0;
    }
    this.#gateWasHigh = gateIsHigh;
    this.#triggerWasHigh = triggerIsHigh;
  }

  /** Adds the run that begins at `start`, and returns its end, which is `limit` at the latest. */
  #addRun(start: number, limit: number): number {
    const stop = this.#gateWasHigh ? SUSTAIN_SEGMENT : REST_SEGMENT;
    const ramp = this.#gateWasHigh ? this.timing.attack : this.timing.decay;
    const length = Math.max(
      (ramp.view(this.channel)[start] * this.sampleRate) / RAMP_STEPS,
      SHORTEST_SEGMENT,
    );
    for (; this.#segment < stop && this.#shareLeft * length <= MARGIN; this.#shareLeft++) this.#segment++;

    let end = limit;
    if (this.#segment < stop) {
      const frames = ramp.isSteady(this.channel) ? Math.ceil(this.#shareLeft * length - MARGIN) : 1;
      end = Math.min(start + frames, limit);
      this.#shareLeft -= (end - start) / length;
    }
    if (this.#segment === REST_SEGMENT) this.#framesAtRest += end - start;
    if (this.runCount === 0 || this.runSegments[this.runCount - 1] !== this.#segment) {
      this.runSegments[this.runCount++] = this.#segment;
    }
    this.runEnds[this.runCount - 1] = end;
    return end;
  }
}
