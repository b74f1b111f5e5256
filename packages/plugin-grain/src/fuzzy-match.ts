import {
  BLOCK_SIZE,
  defineNode,
  fillBlocks,
  LAST_BLOCK,
  param,
  port,
  StepTimer,
  type GrainContent,
  type Vector,
} from '@grainloom/core';
import { exp, pow } from '@grainloom/maths';
import { Subject } from 'rxjs';
import { analyseSpans } from './maths/band-analysis.ts';
import { fuzzySpectrum, overlapOf } from './maths/fuzzy-spectrum.ts';
import { writeMean } from './maths/mix-down.ts';

/** How much of the past it listens to: enough to tell low notes apart. */
const HEARD_SECONDS = 0.095;
/** The sound is described in as many bands as the grains are, within these bounds. */
const BANDS = { least: 8, most: 64 };
/** No bias is 0, so that a chain whose matrix forbids the best grains still has somewhere to go. */
const LEAST_BIAS = 1e-12;
/** The time constant of the level, and the power below which it is 0. */
const LEVEL_SECONDS = 0.02;
const LEAST_POWER = 1e-12;

function biasOf(overlaps: readonly number[], sharpness: number): number[] {
  const best = overlaps.reduce((most, overlap) => Math.max(most, overlap), 0);
  return overlaps.map((overlap) => (best > 0 ? Math.max(pow(overlap / best, sharpness), LEAST_BIAS) : 1));
}

export const fuzzyMatch = defineNode({
  type: 'fuzzy.match',
  summary:
    "Rates a bank's grains by their likeness to a sound, so that a chain can rebuild the sound from them.",
  keywords: ['concatenative', 'mosaic', 'resynthesis', 'similarity'],
  details:
    'The partials of each grain, and those of the last tenth of a second of the sound, are fuzzy sets of pitches. Likeness is the size of their intersection divided by that of their union, whatever the loudness. It ends with the sound.',
  inputs: {
    bank: port.bank('The grains to choose from.'),
    in: port.signal('The sound to match. Its channels are mixed to one.'),
  },
  outputs: {
    bias: port.vector("A weight for each grain, where the best match has 1. Link it to a chain's bias."),
    level: port.signal('The RMS level of the sound. Link it to a gain to follow the loudness.'),
  },
  params: {
    sharpness: param.number({
      help: 'The power to which each likeness is raised: 0 favours no grain, and a high one only the best.',
      default: 12,
      min: 0,
      max: 200,
      slider: [0, 40],
    }),
    rate: param.number({
      help: 'Comparisons a second.',
      default: 40,
      min: 0.1,
      max: 400,
      unit: 'Hz',
      scale: 'log',
    }),
  },
  channels: () => 1,
  create: ({ inputs, controls, clock, ticks, watch, listen }) => {
    const { sampleRate } = clock;
    const bias = new Subject<Vector>();
    const heard = new Float32Array(Math.max(Math.ceil(HEARD_SECONDS * sampleRate), BLOCK_SIZE));
    const newest = heard.subarray(-BLOCK_SIZE);
    // A capture's next bank shares all but one of its grains with the last.
    const known = new WeakMap<GrainContent['partials'], Float64Array>();
    let spectra: Float64Array[] = [];
    let bands = BANDS.least;

    listen(watch('bank'), () => {
      const { grains } = inputs.bank.current;
      spectra = grains.map(({ partials }) => known.get(partials) ?? fuzzySpectrum(partials));
      grains.forEach(({ partials }, index) => known.set(partials, spectra[index]));
      bands = Math.min(Math.max(BANDS.least, ...grains.map(({ partials }) => partials.length)), BANDS.most);
    });

    const timer = new StepTimer({ clock, rate: controls.rate }, (_, time) => {
      const [partials] = analyseSpans(heard, sampleRate, [{ start: 0, length: heard.length }], bands);
      const sound = fuzzySpectrum(partials);
      const overlaps = spectra.map((spectrum) => overlapOf(sound, spectrum));
      const values = biasOf(overlaps, controls.sharpness.at(time));
      bias.next({ time, duration: timer.intervalAt(time), values });
    });

    listen(ticks, () => {
      const { channels, frames } = inputs.in.current;
      heard.copyWithin(0, BLOCK_SIZE);
      writeMean(newest, channels, frames);
      if (inputs.in.ended) bias.complete();
      else timer.runBlock();
    });

    const follow = 1 - exp(-1 / (LEVEL_SECONDS * sampleRate));
    let power = 0;
    const level = fillBlocks(ticks, 1, (block) => {
      for (let frame = 0; frame < BLOCK_SIZE; frame++) {
        power += follow * (newest[frame] * newest[frame] - power);
        block.channels[0][frame] = power < LEAST_POWER ? 0 : Math.sqrt(power);
      }
      return inputs.in.ended && power < LEAST_POWER ? LAST_BLOCK : undefined;
    });
    return { bias, level };
  },
});
