import {
  defineNode,
  InputError,
  param,
  port,
  type Bank,
  type FileBytes,
  type FileReading,
} from '@grainloom/core';
import { MAX_SOUND_FILE_BYTES, readSound, SOUND_EXTENSIONS, type Recording } from '@grainloom/formats';
import { map } from 'rxjs';
import { GRAIN_LIMITS } from './limits.ts';
import { analyseSpans } from './maths/band-analysis.ts';
import { cutSpans, markedSpans, type Span } from './maths/cut-spans.ts';
import { mixDown, type MixedDown } from './maths/mix-down.ts';
import { findOnsets } from './maths/onsets.ts';
import { BANDS_PARAM, sliceOf } from './slicing.ts';

type Sound = Omit<Recording, 'channels'> & MixedDown;

async function readForSlicing(bytes: FileBytes, reading: FileReading): Promise<Sound> {
  const { channels, ...rest } = await readSound(bytes, reading.warn, reading.decodeSound);
  const mixed = mixDown(channels);
  let frame = 0;
  while (mixed.mono[frame] === 0) frame++;
  if (frame === mixed.mono.length) reading.warn('it holds only silence, so its grains will be silent.');
  return { ...rest, ...mixed };
}

function spansAtMarkers({ mono, markers, lostMarks }: Sound, warn: (message: string) => void): Span[] {
  if (lostMarks)
    warn('some of its markers are damaged or lie outside the sound, and are left out. Export it again.');
  if (!markers) {
    const message = 'the file has no markers. Add some in a sound editor, or set cut to even or onsets.';
    throw new InputError(message, { param: 'cut' });
  }
  const spans = markedSpans(mono.length, markers);
  if (spans.length <= GRAIN_LIMITS.grainsInBank) return spans;
  const message = `the file has ${spans.length} markers, and a bank's limit is ${GRAIN_LIMITS.grainsInBank} grains. Remove some, or set cut to even or onsets.`;
  throw new InputError(message, { param: 'cut' });
}

export const grainSample = defineNode({
  type: 'grain.sample',
  summary: 'Cuts a recording into a bank of fuzzy grains.',
  keywords: ['granular', 'granulator', 'sampler', 'buffer', 'slicer', 'wav', 'audio file'],
  details:
    "A grain plays from the start of its slice for as long as the grain lasts, running on into the recording. Its memberships are the strengths of its bands, so fuzzy.membership's inner product favours slices that sound alike. After fuzzy.merge or grain.split, or with any emphasis in grain.synth, a grain sounds as its partials. The bands lie at equal intervals from 60 Hz to 12 kHz, or to the file's Nyquist frequency, and the outer two take what lies beyond. Each partial is its band's strongest peak. The squares of a grain's memberships add up to 1, and in a silent slice they are equal. A slice under about 50 ms is analysed with its surroundings. In the mix to mono, a channel that would cancel the others has its polarity inverted. On a ring, stereo goes to the two speakers beside the grain. A grain fades over 5 ms at either end of the recording.",
  outputs: { bank: port.bank('One grain for each slice, in the order of the recording.') },
  params: {
    file: param.file({
      help: 'A sound file, or a video with sound.',
      required: true,
      extensions: SOUND_EXTENSIONS,
      maxBytes: MAX_SOUND_FILE_BYTES,
      readsInParts: true,
      read: readForSlicing,
      live: true,
    }),
    count: param.number({
      help: 'How many slices the recording is cut into.',
      default: 32,
      min: 1,
      max: GRAIN_LIMITS.grainsInBank,
      slider: [1, 128],
      integer: true,
      fixed: true,
      live: true,
      onlyWhen: { cut: ['even', 'onsets'] },
    }),
    cut: param.choice({
      help: 'Cuts into equal lengths, at the strongest attacks, or at the cue points and regions in the file. With too few attacks, the longest slices are divided.',
      options: ['even', 'onsets', 'markers'],
      live: true,
    }),
    partials: BANDS_PARAM,
    mode: param.choice({
      help: 'Plays the recording itself (slices), or the sines that the analysis found (partials).',
      options: ['slices', 'partials'],
      live: true,
    }),
    channels: param.choice({
      help: "Mixes the file's channels to one (mono), or keeps its left and right each to their own side (stereo).",
      options: ['mono', 'stereo'],
      live: true,
      onlyWhen: { mode: ['slices'] },
    }),
  },
  create: ({ params, watch, warn }) => {
    const onsetsOf = new WeakMap<Sound, number[]>();
    const cutFile = (): Span[] => {
      const { file, count, cut } = params;
      if (cut === 'markers') return spansAtMarkers(file, (message) => warn(message, { param: 'file' }));
      if (cut === 'onsets' && !onsetsOf.has(file)) onsetsOf.set(file, findOnsets(file.mono, file.sampleRate));
      return cutSpans(file.mono.length, count, cut === 'onsets' ? (onsetsOf.get(file) ?? []) : []);
    };
    const makeBank = (): Bank => {
      const { sampleRate, [params.channels]: samples } = params.file;
      const spans = cutFile();
      const grains = analyseSpans(samples, sampleRate, spans, params.partials).map((partials, index) =>
        params.mode === 'partials'
          ? { partials }
          : { partials, slice: sliceOf(samples, sampleRate, spans[index]) },
      );
      return { grains };
    };
    return { bank: watch('file', 'count', 'cut', 'partials', 'mode', 'channels').pipe(map(makeBank)) };
  },
});
