import {
  BLOCK_SIZE,
  defineNode,
  fillBlocks,
  InputError,
  LAST_BLOCK,
  LIMITS,
  param,
  port,
  type Clock,
  type SignalBlock,
} from '@grainloom/core';
import { MAX_PARTIALS, Kernels, multiplyBlock, OscillatorBank } from '@grainloom/dsp';
import { readScale } from '@grainloom/formats';
import { AmplitudeLine } from './amplitude-line.ts';
import { MAPPINGS, PartialTuning } from './partial-tuning.ts';

const HIGHEST_FREQUENCY = LIMITS.maxSampleRate / 2;
const EVERY_BIN: readonly number[] = [];

/** Steps of the golden ratio from the centre: even for any number of partials, and none moves when more come. */
export function panOfPartial(partial: number): number {
  return 2 * ((0.5 + (partial * (Math.sqrt(5) - 1)) / 2) % 1) - 1;
}

/** Fades in a straight line between two times, and ends the block at the second. */
function fadeOut(block: SignalBlock, clock: Clock, start: number, end: number): void {
  block.frames = Math.min(clock.offsetOf(end), BLOCK_SIZE);
  for (const samples of block.channels) {
    for (let frame = clock.offsetOf(start); frame < block.frames; frame++)
      samples[frame] *= Math.min((end - (clock.frame + frame) / clock.sampleRate) / (end - start), 1);
    samples.fill(0, block.frames);
  }
}

export const histogramMapper = defineNode({
  type: 'histogram.mapper',
  summary: 'Sounds a histogram, or any stream of vectors, as the amplitudes of a bank of sines.',
  details:
    'The first vector applies at once, and each later one is reached in a straight line over its duration (2 ms if ' +
    'it has none). When the stream ends, the sound finishes its last line and fades. A typed histogram sounds ' +
    'endlessly. Partials are counted from 0, and those at or above half the sample rate are silent.',
  outputs: { out: port.signal('The sound.') },
  params: {
    histogram: param.list({
      help: 'The amplitude of each partial.',
      min: -1000,
      max: 1000,
      maxLength: MAX_PARTIALS,
    }),
    mapping: param.choice({
      help: 'The frequency of partial k: fundamental × (k + 1)^stretch, fundamental + k × spacing, entry k of a list, or degree k of a scale.',
      options: MAPPINGS,
      live: true,
    }),
    fundamental: param.number({
      help: 'The frequency of partial 0.',
      default: 110,
      min: 0,
      max: HIGHEST_FREQUENCY,
      unit: 'Hz',
      scale: 'log',
      slider: [20, 2000],
      onlyWhen: { mapping: ['harmonic', 'linear', 'scale'] },
    }),
    stretch: param.number({
      help: 'At 1 the partials are harmonics. More spreads them apart, and less draws them together.',
      default: 1,
      min: -4,
      max: 4,
      slider: [0.5, 1.5],
      onlyWhen: { mapping: ['harmonic'] },
    }),
    spacing: param.number({
      help: 'The step from one partial to the next. A few hertz or less makes them beat.',
      default: 110,
      min: -HIGHEST_FREQUENCY,
      max: HIGHEST_FREQUENCY,
      unit: 'Hz',
      scale: 'log',
      slider: [0.1, 1000],
      onlyWhen: { mapping: ['linear'] },
    }),
    frequencies: param.list({
      help: 'The frequency of each partial. Partials past the end of the list are silent.',
      min: 0,
      max: HIGHEST_FREQUENCY,
      unit: 'Hz',
      maxLength: MAX_PARTIALS,
      onlyWhen: { mapping: ['list'] },
    }),
    file: param.file({
      help: 'A Scala scale, whose degree 0 is the fundamental.',
      required: false,
      extensions: ['.scl'],
      live: true,
      read: (bytes, { warn }) => readScale(bytes, warn),
      onlyWhen: { mapping: ['scale'] },
    }),
    bins: param.list({
      help: 'The bins to sound, counted from 0, or all if empty. In this order they become partials 0, 1, 2, …, for frequencies and gains alike.',
      min: 0,
      max: MAX_PARTIALS - 1,
      integer: true,
      maxLength: MAX_PARTIALS,
      fixed: true,
      live: true,
    }),
    gains: param.list({
      help: 'Scales each partial. Partials past the end of the list have 1.',
      min: -1000,
      max: 1000,
      maxLength: MAX_PARTIALS,
    }),
    gain: param.number({ help: 'Scales the sound.', default: 1, min: -1000, max: 1000, slider: [0, 2] }),
    phases: param.choice({
      help: 'Where the partials start. Random phases give lower peaks and less buzz.',
      options: ['zero', 'random'],
    }),
    release: param.number({
      help: 'The fade after the stream has ended.',
      default: 0.02,
      min: 0,
      max: 600,
      unit: 's',
      slider: [0, 5],
    }),
    channels: param.number({
      help: 'Spreads the partials, with partial 0 in the centre. Two channels are left and right, and more form a ring.',
      default: 1,
      min: 1,
      max: LIMITS.channels,
      slider: [1, 8],
      integer: true,
      fixed: true,
    }),
  },
  services: { kernels: Kernels },
  channels: ({ params }) => {
    if (params.mapping !== 'scale' || params.file) return params.channels;
    throw new InputError(
      'the mapping "scale" needs a scale. Name a Scala .scl file, or choose another mapping.',
      { param: 'file' },
    );
  },
  create: ({ params, controls, channels, clock, ticks, random, services, warn, onStop }) => {
    const bank = new OscillatorBank(services.kernels, channels, clock.sampleRate);
    onStop(() => bank.free());
    const levels = new AmplitudeLine(bank, 'levels', controls.histogram, clock);
    const gains = new AmplitudeLine(bank, 'gains', controls.gains, clock);
    const tuning = new PartialTuning(bank, params, controls, clock);
    let fadeStart = Infinity;
    let fadeEnd = Infinity;

    const warnOfSilentPartials = (): void => {
      const { length } = controls.histogram.at(Infinity);
      if (length > 0 && params.bins.some((bin) => bin >= length))
        warn('a bin is past the end of the histogram, and is silent. Bins are counted from 0.', {
          param: 'bins',
        });
      if (params.mapping === 'list' && !controls.frequencies.linked && params.frequencies.length < bank.count)
        warn('there are more partials than frequencies, and the rest are silent. Give one for each.', {
          param: 'frequencies',
        });
    };

    const beginBlock = (): void => {
      levels.begin(params.bins);
      gains.begin(EVERY_BIN);
      const count = Math.max(levels.width, bank.count);
      const pitchMoves = tuning.update(count);
      const grows = count > bank.count;
      for (let partial = bank.count; partial < count; partial++)
        bank.add(
          tuning.phaseOf(partial) + (params.phases === 'random' ? random.next() : 0),
          panOfPartial(partial),
        );
      if (grows || controls.histogram.arrivals.length > 0) warnOfSilentPartials();
      bank.begin(pitchMoves);
    };

    const out = fillBlocks(ticks, channels, (block) => {
      beginBlock();
      for (let start = 0; start < BLOCK_SIZE;) {
        const end = Math.min(levels.advanceTo(start), gains.advanceTo(start));
        bank.render(start, end, levels, gains);
        start = end;
      }
      bank.finish(block.channels);
      for (let channel = 0; channel < channels; channel++)
        multiplyBlock(block.channels[channel], block.channels[channel], controls.gain.samples());

      // Until the fade has begun, its length can be edited and a new link can call it off.
      if (fadeStart >= clock.time) {
        fadeStart = controls.histogram.ended ? Math.max(levels.streamEnd, clock.time) : Infinity;
        fadeEnd = fadeStart + params.release;
      }
      if (fadeStart < Infinity) fadeOut(block, clock, fadeStart, fadeEnd);
      return block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
    });
    return { out };
  },
});
