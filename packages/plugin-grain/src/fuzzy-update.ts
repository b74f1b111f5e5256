import { defineNode, param, port, type Grain, type GrainPartial } from '@grainloom/core';
import { sortPartials } from '@grainloom/dsp';
import { map } from 'rxjs';

/** The partials with the highest memberships, as many as came in. */
function mostRepresentative(
  carried: readonly GrainPartial[],
  incoming: readonly GrainPartial[],
): GrainPartial[] {
  const byFrequency = new Map<number, GrainPartial>();
  for (const partial of [...carried, ...incoming]) {
    const rival = byFrequency.get(partial.frequency);
    if (!rival || partial.membership >= rival.membership) byFrequency.set(partial.frequency, partial);
  }
  const ranked = [...byFrequency.values()].sort(
    (a, b) => b.membership - a.membership || a.frequency - b.frequency,
  );
  return sortPartials(ranked.slice(0, incoming.length));
}

export const fuzzyUpdate = defineNode({
  type: 'fuzzy.update',
  summary: 'Carries the partials with the highest memberships on from grain to grain.',
  keywords: ['evolve', 'inherit', 'memory', 'mutate'],
  details:
    'The partials of the last grain that it sent, with their memberships faded, compete with those of each incoming grain. It sends as many as came in, those with the highest memberships, and only one at each frequency. A slice of a recording comes out as partials.',
  inputs: { grains: port.grains('The grains that bring new partials.') },
  outputs: { grains: port.grains('The updated grains, at the same times.') },
  params: {
    memory: param.number({
      help: "Multiplies a carried partial's membership at each step. At 0 nothing outlives its grain, and at 1 the strongest partials stay for ever.",
      default: 0.8,
      min: 0,
      max: 1,
    }),
  },
  create: ({ inputs, params }) => {
    let sent: readonly GrainPartial[] = [];
    const update = (grain: Grain): Grain => {
      const faded = sent.map((partial) => ({ ...partial, membership: partial.membership * params.memory }));
      sent = mostRepresentative(faded, grain.partials);
      return { ...grain, partials: sent, slice: undefined };
    };
    return { grains: inputs.grains.pipe(map(update)) };
  },
});
