import { createBlock, defineNode, fillBlocks, LIMITS, param, port } from '@grainloom/core';
import { Kernels, OscillatorBank } from '@grainloom/dsp';
import { Chord } from './chord.ts';
import { partialParams, requireScale } from './partial-params.ts';

/** About what an oscillator bank takes of the kernels' memory. */
const BANK_BYTES = 2 ** 19;

/** Steps of the golden ratio from the centre: even for any number of partials, and none moves when more come. */
function panOfPartial(partial: number): number {
  return 2 * ((0.5 + (partial * (Math.sqrt(5) - 1)) / 2) % 1) - 1;
}

export const histogramMapper = defineNode({
  type: 'histogram.mapper',
  summary: 'Sounds a histogram, or any stream of vectors, as the amplitudes of a bank of sines.',
  keywords: ['additive', 'oscillator bank', 'partials', 'drone', 'organ'],
  details:
    'The first vector applies at once, and each later one is reached by a linear ramp over its duration (2 ms if ' +
    'it has none). When the stream ends, the sound finishes its last ramp and fades. A typed histogram sounds ' +
    'endlessly. Partials are counted from 0, and those at or above half the sample rate are silent. If `fundamental` or `gain` ' +
    'has several channels, it sounds once for each and adds them.',
  outputs: { out: port.signal('The sound.') },
  params: {
    ...partialParams,
    phases: param.choice({
      help: 'Where the partials start. Random phases give lower peaks and less buzz.',
      options: ['zero', 'random'],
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
    requireScale(params);
    return params.channels;
  },
  create: (context) => {
    const { params, channels, clock, ticks, random, services, holdMemory, onStop } = context;
    const chord = new Chord(context, (note) => {
      holdMemory((note + 1) * BANK_BYTES);
      const bank = new OscillatorBank(services.kernels, channels, clock.sampleRate);
      const phases = note === 0 ? random : random.fork(`note ${note}`);
      const sound = createBlock(channels).channels;
      return {
        bank,
        begin: (count, pitchMoves, tuning) => {
          for (let partial = bank.count; partial < count; partial++)
            bank.add(
              tuning.phaseOf(partial) + (params.phases === 'random' ? phases.next() : 0),
              panOfPartial(partial),
            );
          bank.begin(pitchMoves);
        },
        finish: () => {
          bank.finish(sound);
          return sound;
        },
        free: () => bank.free(),
      };
    });
    onStop(() => chord.free());
    return { out: fillBlocks(ticks, channels, (block) => chord.fill(block)) };
  },
});
