import { BLOCK_SIZE, OutputBlock } from '@grainloom/core';
import type { Decay, SignalSlot } from '@grainloom/dsp';
import { REST_SEGMENT } from './envelope-shapes.ts';
import type { EnvelopeVoice } from './envelope-voice.ts';

/** A smoothed step this near its level has arrived, which also keeps denormals out. */
const ARRIVED = 1e-8;

/** One envelope for every voice: its level on each segment, smoothed. */
export class EnvelopeOutput {
  readonly block: OutputBlock;
  /** Without this the smoothing still moves on, so that an output can be linked in mid-note. */
  writes = true;
  readonly #values: Float64Array;
  readonly #step: Decay = { target: 0, span: 0, share: 1, ratio: 0, floor: 0 };

  constructor(
    public levels: readonly number[],
    private readonly voices: readonly EnvelopeVoice[],
    private readonly slot: SignalSlot,
  ) {
    this.block = new OutputBlock(voices.length);
    this.#values = new Float64Array(voices.length).fill(levels[REST_SEGMENT - 1]);
  }

  /** Follows the voices over these frames of the block. */
  render(from: number, to: number): void {
    const { block, slot } = this;
    for (let channel = 0; channel < this.voices.length; channel++) {
      const { runEnds, runSegments } = this.voices[channel];
      const level = this.levels[runSegments[0] - 1];
      if (to - from === BLOCK_SIZE && runEnds[0] === BLOCK_SIZE && this.#values[channel] === level) {
        if (this.writes) block.hold(channel, level);
        continue;
      }
      if (this.writes && from > 0) slot.load(block.channels[channel]);
      for (let run = 0, start = from; start < to; run++) {
        const end = Math.min(runEnds[run], to);
        if (end <= start) continue;
        this.#approach(channel, runSegments[run], start, end);
        start = end;
      }
      if (this.writes) slot.send(block, channel);
    }
  }

  /** Ends the signal at a frame, on the level that it then holds. */
  snapToRest(frame: number): void {
    for (let channel = 0; channel < this.voices.length; channel++)
      this.block.write(channel).fill(this.levels[REST_SEGMENT - 1], frame);
    this.block.frames = frame;
  }

  #approach(channel: number, segment: number, start: number, end: number): void {
    const level = this.levels[segment - 1];
    const away = this.#values[channel] - level;
    const gap = Math.abs(away) < ARRIVED ? 0 : away;
    const { fade } = this.voices[channel];
    this.#values[channel] = level + gap * fade[end - start - 1];
    if (!this.writes) return;
    const step = this.#step;
    step.target = level;
    step.span = gap;
    step.share = 1;
    step.ratio = fade[0];
    this.slot.drawDecay(start, end, step);
  }
}
