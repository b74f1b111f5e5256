import { BLOCK_SIZE, defineNode, param, port, type Bank, type GrainPartial } from '@grainloom/core';
import { smoothFade, GrowingTrack } from '@grainloom/dsp';
import { ReplaySubject } from 'rxjs';
import { analyseSpans } from './maths/band-analysis.ts';
import { writeMean } from './maths/mix-down.ts';
import { BANDS_PARAM, sliceOf } from './slicing.ts';

/** The sound is kept this long after it has left the bank, for the slow grains that are still reading it. */
const AFTER_SECONDS = 10;
/** After a freeze, the new sound takes over from the old in this time. */
const SPLICE_SECONDS = 0.005;

/** Keeps the first moments that a freeze leaves out, and crossfades from them when it ends, so that there is no click. */
class Splice {
  readonly #leftOut: Float32Array;
  #kept = 0;
  #blended = 0;

  constructor(frames: number) {
    this.#leftOut = new Float32Array(Math.ceil(frames / BLOCK_SIZE) * BLOCK_SIZE);
  }

  leaveOut(block: Float32Array): void {
    // A freeze in the middle of a blend leaves that to be finished.
    if (this.#blended > 0 || this.#kept === this.#leftOut.length) return;
    this.#leftOut.set(block, this.#kept);
    this.#kept += BLOCK_SIZE;
  }

  blendInto(block: Float32Array): void {
    if (this.#kept === 0) return;
    for (let frame = 0; frame < BLOCK_SIZE; frame++, this.#blended++)
      block[frame] +=
        (this.#leftOut[this.#blended] - block[frame]) * smoothFade(1 - this.#blended / this.#kept);
    if (this.#blended === this.#kept) this.#kept = this.#blended = 0;
  }
}

export const grainCapture = defineNode({
  type: 'grain.capture',
  summary: 'Keeps the last few seconds of a running sound as a bank of fuzzy grains.',
  keywords: ['granular', 'live', 'looper', 'record', 'buffer', 'freeze'],
  details:
    'It starts silent, and sends a new bank as each slice is complete. The slices are analysed as by grain.sample. A grain runs on into the sound that came after its slice, and fades out if it catches up with the present.',
  inputs: { in: port.signal('The sound. Its channels are mixed to one.') },
  outputs: { bank: port.bank('One grain for each slice, oldest first.') },
  params: {
    count: param.number({
      help: 'How many slices it keeps.',
      default: 16,
      min: 1,
      max: 256,
      slider: [1, 64],
      integer: true,
      fixed: true,
    }),
    length: param.number({
      help: 'How long each slice is.',
      default: 0.25,
      min: 0.001,
      max: 60,
      unit: 's',
      scale: 'log',
      slider: [0.02, 2],
      fixed: true,
    }),
    partials: BANDS_PARAM,
    freeze: param.number({
      help: 'While this is above 0, it stops listening and keeps the bank that it has.',
      default: 0,
      min: 0,
      max: 1,
    }),
  },
  create: ({ inputs, params, clock, ticks, watch, listen, holdMemory }) => {
    const { sampleRate } = clock;
    const { count } = params;
    const length = Math.round(params.length * sampleRate);
    const spans = Array.from({ length: count }, (_, index) => ({ start: index * length, length }));
    const keptFrames = (count + 1) * length + Math.ceil(AFTER_SECONDS * sampleRate);
    // The track, the samples of a bank, and those of the bank before it.
    holdMemory(Float32Array.BYTES_PER_ELEMENT * (keptFrames + 2 * count * length));
    const track = new GrowingTrack(keptFrames, sampleRate);
    const splice = new Splice(SPLICE_SECONDS * sampleRate);
    const block = new Float32Array(BLOCK_SIZE);
    const bank = new ReplaySubject<Bank>(1);
    /** The frame of the track at which the newest slice ends. */
    let end = 0;
    let analyses: GrainPartial[][] = [];

    const sendBank = (newSlices: number): void => {
      const samples = track.stretch(end - count * length, end);
      const fresh = analyseSpans(samples, sampleRate, spans.slice(-newSlices), params.partials);
      analyses = [...analyses, ...fresh].slice(-count);
      const grains = analyses.map((partials, index) => ({
        partials,
        slice: sliceOf(samples, sampleRate, spans[index]),
      }));
      bank.next({ grains });
    };

    listen(watch('partials'), () => sendBank(count));
    listen(ticks, () => {
      writeMean(block, inputs.in.current.channels, BLOCK_SIZE);
      if (params.freeze > 0) {
        splice.leaveOut(block);
        return track.pause();
      }
      splice.blendInto(block);
      track.record(block, clock.frame);
      const complete = Math.floor((track.end - end) / length);
      end += complete * length;
      if (complete > 0) sendBank(complete);
    });
    return { bank };
  },
});
