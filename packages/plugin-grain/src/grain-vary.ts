import { defineNode, param, port, type Grain } from '@grainloom/core';
import { exp2 } from '@grainloom/maths';
import { map } from 'rxjs';
import { transposePartials, transposeSlice } from './maths/partials.ts';

const LEAST_STRETCH = 0.001;

/** The ends of the pan range meet, as they do on a ring of speakers. */
const wrapped = (pan: number): number => (Math.abs(pan) <= 1 ? pan : pan - 2 * Math.round(pan / 2));
const clamped = (pan: number): number => Math.min(Math.max(pan, -1), 1);

export const grainVary = defineNode({
  type: 'grain.vary',
  summary: 'Changes the pitch, glide, pan, level and length of each grain, by set or random amounts.',
  keywords: ['granular', 'pitch shift', 'transpose', 'jitter', 'spray', 'randomize', 'pan'],
  details: 'Each spread adds a uniform random amount, up to that far to either side, anew for each grain.',
  inputs: { grains: port.grains('The grains to change.') },
  outputs: { grains: port.grains('The changed grains, at the same times.') },
  params: {
    transpose: param.number({
      help: 'Moves every partial up or down, and plays a slice of a recording faster or slower.',
      default: 0,
      min: -120,
      max: 120,
      unit: 'semitones',
      slider: [-24, 24],
    }),
    transposeSpread: param.number({
      help: 'How far the transposition strays to either side.',
      default: 0,
      min: 0,
      max: 120,
      unit: 'semitones',
      slider: [0, 24],
    }),
    glide: param.number({
      help: 'How far the pitch slides from the start of the grain to its end, on top of any glide that it has.',
      default: 0,
      min: -120,
      max: 120,
      unit: 'semitones',
      slider: [-24, 24],
    }),
    glideSpread: param.number({
      help: 'How far the glide strays to either side.',
      default: 0,
      min: 0,
      max: 120,
      unit: 'semitones',
      slider: [0, 24],
    }),
    pan: param.number({
      help: "Adds to the grain's pan, which stays between −1 (left) and 1 (right).",
      default: 0,
      min: -2,
      max: 2,
      slider: [-1, 1],
    }),
    panSpread: param.number({
      help: 'How far the pan strays to either side.',
      default: 0,
      min: 0,
      max: 2,
      slider: [0, 1],
    }),
    wrap: param.flag({
      help: 'Brings a pan that passes one end back in at the other, as a ring of speakers needs. Otherwise it stops at the end.',
      default: false,
      live: true,
    }),
    gain: param.number({
      help: "Multiplies the grain's level.",
      default: 1,
      min: 0,
      max: 100,
      slider: [0, 2],
    }),
    gainSpread: param.number({
      help: 'How far the gain strays to either side. It never goes below 0.',
      default: 0,
      min: 0,
      max: 100,
      slider: [0, 1],
    }),
    stretch: param.number({
      help: "Multiplies the grain's duration, and leaves its pitch alone.",
      default: 1,
      min: LEAST_STRETCH,
      max: 1000,
      scale: 'log',
      slider: [0.1, 10],
    }),
    stretchSpread: param.number({
      help: `How far the stretch strays to either side. It never goes below ${LEAST_STRETCH}.`,
      default: 0,
      min: 0,
      max: 1000,
      slider: [0, 1],
    }),
  },
  create: ({ inputs, params, random }) => {
    // Draws even when the spread is 0, so that opening one spread leaves the others' choices alone.
    const around = (centre: number, spread: number): number => centre + spread * random.between(-1, 1);
    const glides = random.fork('glide');
    const vary = (grain: Grain): Grain => {
      const ratio = exp2(around(params.transpose, params.transposeSpread) / 12);
      const semitones = params.glide + params.glideSpread * glides.between(-1, 1);
      const glide = semitones === 0 ? 1 : exp2(semitones / 12);
      const pan = grain.pan + around(params.pan, params.panSpread);
      const varied = {
        ...grain,
        partials: transposePartials(grain.partials, ratio, glide),
        slice: grain.slice && transposeSlice(grain.slice, ratio),
        pan: params.wrap ? wrapped(pan) : clamped(pan),
        gain: grain.gain * Math.max(around(params.gain, params.gainSpread), 0),
        duration: grain.duration * Math.max(around(params.stretch, params.stretchSpread), LEAST_STRETCH),
      };
      if (grain.slice && glide !== 1) varied.sliceGlide = glide * (grain.sliceGlide ?? 1);
      return varied;
    };
    return { grains: inputs.grains.pipe(map(vary)) };
  },
});
