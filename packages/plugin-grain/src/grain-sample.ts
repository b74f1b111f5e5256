import { defineNode, param, port, type Bank, type FileReading, type GrainSlice } from '@grainloom/core';
import { MAX_SOUND_FILE_BYTES, readSound, SOUND_EXTENSIONS } from '@grainloom/formats';
import { map } from 'rxjs';
import { GRAIN_LIMITS } from './limits.ts';
import { analyseSpans } from './maths/band-analysis.ts';
import { cutSpans } from './maths/cut-spans.ts';
import { mixToMono } from './maths/mix-to-mono.ts';
import { findOnsets } from './maths/onsets.ts';

/** The kernels hold a recording in one piece, which can be at most 1 GB. */
const MOST_FRAMES = 250_000_000;
const SHAPING = { min: 1, integer: true, fixed: true, live: true } as const;

type MonoSound = Pick<GrainSlice, 'samples' | 'sampleRate'>;

async function readMono(bytes: Uint8Array, { warn }: FileReading): Promise<MonoSound> {
  const { channels, sampleRate } = await readSound(bytes, warn);
  if (channels[0].length > MOST_FRAMES)
    throw new Error(`it is past the limit of ${MOST_FRAMES} frames for slicing. Use a part of it.`);
  const samples = mixToMono(channels);
  if (samples.every((sample) => sample === 0)) warn('it holds only silence, so its grains will be silent.');
  return { samples, sampleRate };
}

export const grainSample = defineNode({
  type: 'grain.sample',
  summary: 'Cuts a recording into a bank of fuzzy grains.',
  details:
    "The channels are mixed to one. A grain plays from the start of its slice for as long as the grain lasts, running on into the recording. Its memberships are the strengths of its bands, so fuzzy.membership's inner product favours slices that sound alike. After fuzzy.merge or grain.split, or with any emphasis in grain.synth, a grain sounds as its partials.",
  outputs: { bank: port.bank('One grain for each slice, in the order of the recording.') },
  params: {
    file: param.file({
      help: 'The recording.',
      required: true,
      extensions: SOUND_EXTENSIONS,
      maxBytes: MAX_SOUND_FILE_BYTES,
      read: readMono,
      live: true,
    }),
    count: param.number({
      help: 'How many slices the recording is cut into.',
      default: 32,
      max: GRAIN_LIMITS.grainsInBank,
      slider: [1, 128],
      ...SHAPING,
    }),
    cut: param.choice({
      help: 'Cuts into equal lengths, or at the strongest attacks. With too few attacks, the longest slices are divided.',
      options: ['even', 'onsets'],
      live: true,
    }),
    partials: param.number({
      help: 'How many frequency bands each slice is analysed into. Each gives one partial.',
      default: 8,
      max: 256,
      slider: [1, 32],
      ...SHAPING,
    }),
    mode: param.choice({
      help: 'Plays the recording itself (slices), or the sines that the analysis found (partials).',
      options: ['slices', 'partials'],
      live: true,
    }),
  },
  create: ({ params, watch }) => {
    const onsetsOf = new WeakMap<MonoSound, number[]>();
    const makeBank = (): Bank => {
      const { file, count, cut, mode } = params;
      const { samples, sampleRate } = file;
      if (cut === 'onsets' && !onsetsOf.has(file)) onsetsOf.set(file, findOnsets(samples, sampleRate));
      const spans = cutSpans(samples.length, count, cut === 'onsets' ? (onsetsOf.get(file) ?? []) : []);
      const grains = analyseSpans(samples, sampleRate, spans, params.partials).map((partials, index) => {
        if (mode === 'partials') return { partials };
        const { start, length } = spans[index];
        const slice = {
          samples,
          sampleRate,
          start: start / sampleRate,
          length: length / sampleRate,
          ratio: 1,
        };
        return { partials, slice };
      });
      return { grains };
    };
    return { bank: watch('file', 'count', 'cut', 'partials', 'mode').pipe(map(makeBank)) };
  },
});
