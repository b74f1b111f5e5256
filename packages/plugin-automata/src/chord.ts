import { BLOCK_SIZE, InputError, LAST_BLOCK, type SignalBlock } from '@grainloom/core';
import type { OscillatorBank } from '@grainloom/dsp';
import { AmplitudeLine } from './amplitude-line.ts';
import type { PartialContext } from './partial-params.ts';
import { PartialTuning } from './partial-tuning.ts';
import { StreamFade } from './stream-fade.ts';

/** out = input × factors, for a length that is a multiple of four. V8 does not unroll loops, and it runs twice as fast so. */
function multiplyBlock(out: Float32Array, input: Float32Array, factors: Float64Array): void {
  for (let at = out.length - 4; at >= 0; at -= 4) {
    out[at + 3] = input[at + 3] * factors[at + 3];
    out[at + 2] = input[at + 2] * factors[at + 2];
    out[at + 1] = input[at + 1] * factors[at + 1];
    out[at] = input[at] * factors[at];
  }
}

const EVERY_BIN: readonly number[] = [];

/** What sounds the partials of one note. For each block: `begin`, the bank's `render` for each run, and `finish`. */
export interface Voice {
  readonly bank: Pick<OscillatorBank, 'arrays' | 'count' | 'render'>;
  /** Grows the bank to `count` partials. */
  begin(count: number, pitchMoves: boolean, tuning: PartialTuning): void;
  /** The block, for each channel. */
  finish(): readonly Float32Array[];
  free?(): void;
}

interface Note<V> {
  readonly voice: V;
  readonly levels: AmplitudeLine;
  readonly gains: AmplitudeLine;
  readonly tuning: PartialTuning;
}

/** Plays a histogram once for each channel of `fundamental` and `gain`, and adds the sounds. */
export class Chord<V extends Voice = Voice> {
  readonly #notes: Note<V>[] = [];
  readonly #fade: StreamFade;

  constructor(
    private readonly context: PartialContext,
    private readonly createVoice: (note: number) => V,
  ) {
    this.#fade = new StreamFade(context);
  }

  get voices(): V[] {
    return this.#notes.map(({ voice }) => voice);
  }

  /** Returns `LAST_BLOCK` when the histogram has ended and faded. */
  fill(block: SignalBlock): typeof LAST_BLOCK | undefined {
    this.#followChannels();
    let streamEnd = 0;
    for (let index = 0; index < this.#notes.length; index++) {
      const note = this.#notes[index];
      const sound = this.#play(note);
      const gain = this.context.controls.gain.samples(index);
      for (let channel = 0; channel < sound.length; channel++) {
        const sum = block.channels[channel];
        const samples = sound[channel];
        if (index === 0) multiplyBlock(sum, samples, gain);
        else for (let frame = 0; frame < BLOCK_SIZE; frame++) sum[frame] += samples[frame] * gain[frame];
      }
      streamEnd = Math.max(streamEnd, note.levels.streamEnd);
    }
    this.#fade.apply(block, streamEnd);
    return block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
  }

  free(): void {
    for (const { voice } of this.#notes.splice(0)) voice.free?.();
  }

  /** A new link may bring another number of channels, and does not restart the node. */
  #followChannels(): void {
    const { params, controls, clock } = this.context;
    const pitches = controls.fundamental.channelCount;
    const gains = controls.gain.channelCount;
    if (pitches !== gains && pitches > 1 && gains > 1) {
      throw new InputError(
        `it has ${gains} channels, and "fundamental" has ${pitches}. Make the counts equal, or give one of them a single channel.`,
        { param: 'gain' },
      );
    }
    const count = Math.max(pitches, gains);
    while (this.#notes.length > count) this.#notes.pop()?.voice.free?.();
    for (let note = this.#notes.length; note < count; note++) {
      const voice = this.createVoice(note);
      this.#notes.push({
        voice,
        levels: new AmplitudeLine(voice.bank, 'levels', controls.histogram, clock),
        gains: new AmplitudeLine(voice.bank, 'gains', controls.gains, clock),
        tuning: new PartialTuning(voice.bank, params, controls, clock, note),
      });
    }
  }

  #play({ voice, levels, gains, tuning }: Note<V>): readonly Float32Array[] {
    const { params, controls } = this.context;
    levels.begin(params.bins);
    gains.begin(EVERY_BIN);
    const count = Math.max(levels.width, voice.bank.count);
    if (count > voice.bank.count || controls.histogram.arrivals.length > 0) this.#warnOfSilentPartials(count);
    voice.begin(count, tuning.update(count), tuning);
    for (let start = 0; start < BLOCK_SIZE;) {
      const end = Math.min(levels.advanceTo(start), gains.advanceTo(start));
      voice.bank.render(start, end, levels, gains);
      start = end;
    }
    return voice.finish();
  }

  #warnOfSilentPartials(count: number): void {
    const { params, controls, warn } = this.context;
    const { length } = controls.histogram.at(Infinity);
    if (length > 0 && params.bins.some((bin) => bin >= length))
      warn('a bin is past the end of the histogram, and is silent. Bins are counted from 0.', {
        param: 'bins',
      });
    if (params.mapping === 'list' && !controls.frequencies.linked && params.frequencies.length < count)
      warn('there are more partials than frequencies, and the rest are silent. Give one for each.', {
        param: 'frequencies',
      });
  }
}
