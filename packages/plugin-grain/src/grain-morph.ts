import { defineNode, param, port, type Grain, type GrainPartial } from '@grainloom/core';
import { sortPartials } from '@grainloom/dsp';
import { pow } from '@grainloom/maths';
import { map } from 'rxjs';

/** A ratio cannot leave 0, so a partial that rises from silence starts this far (240 dB) below its end. */
const FAINTEST_START = 1e-12;

/** Starts `amount` of the way back from `own` to `before`, and ends where `own` would have ended. */
function morphPartial(before: GrainPartial, own: GrainPartial, amount: number): GrainPartial {
  const frequency =
    amount === 1
      ? before.frequency
      : pow(Math.abs(before.frequency), amount) * pow(Math.abs(own.frequency), 1 - amount);
  const glide = Math.abs(own.frequency / frequency) * (own.glide ?? 1);
  const end = own.amplitude * (own.swell ?? 1);
  const start = amount * before.amplitude + (1 - amount) * own.amplitude;
  const amplitude = Math.abs(start) < FAINTEST_START * Math.abs(end) ? FAINTEST_START * end : start;
  return {
    frequency,
    amplitude,
    membership: own.membership,
    phase: own.phase,
    glide: glide > 0 && glide < Infinity ? glide : 1,
    swell: amplitude === 0 ? 1 : end / amplitude,
  };
}

export const grainMorph = defineNode({
  type: 'grain.morph',
  summary: 'Slides the partials of each grain in from those of the grain before.',
  keywords: ['glissando', 'portamento', 'interpolate', 'glisson'],
  details:
    'Each partial starts at the frequency and amplitude of the one with the same rank in the incoming grain before (its last, if it had fewer), and ends at its own. The first grain is unchanged. A slice of a recording comes out as partials.',
  inputs: { grains: port.grains('The grains to join up.') },
  outputs: { grains: port.grains('The sliding grains, at the same times.') },
  params: {
    amount: param.number({
      help: 'Where each partial starts: at 1 on the pitch and amplitude of the grain before, and at 0 on its own, so that nothing slides.',
      default: 1,
      min: 0,
      max: 1,
    }),
  },
  create: ({ inputs, params }) => {
    let latest: readonly GrainPartial[] = [];
    const morph = (grain: Grain): Grain => {
      const before = latest;
      latest = grain.partials;
      if (before.length === 0 || params.amount === 0) return grain;
      const partials = grain.partials.map((own, rank) =>
        morphPartial(before[Math.min(rank, before.length - 1)], own, params.amount),
      );
      return { ...grain, partials: sortPartials(partials), slice: undefined };
    };
    return { grains: inputs.grains.pipe(map(morph)) };
  },
});
