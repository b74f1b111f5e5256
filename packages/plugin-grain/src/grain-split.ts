import { defineNode, InputError, param, port, type Bank, type GrainContent } from '@grainloom/core';
import { evenLevelSets } from '@grainloom/dsp';
import { map } from 'rxjs';
import { GRAIN_LIMITS } from './limits.ts';

function splitBank(bank: Bank, levels: number): Bank {
  const grains: GrainContent[] = [];
  for (const grain of bank.grains) {
    for (const partials of evenLevelSets(grain.partials, levels))
      grains.push({ ...grain, partials, slice: undefined });
    if (grains.length > GRAIN_LIMITS.grainsInBank) {
      throw new InputError(
        `splitting ${bank.grains.length} grains at ${levels} levels goes past the limit of ${GRAIN_LIMITS.grainsInBank} grains in a bank. Use fewer levels or fewer grains.`,
        { param: 'levels' },
      );
    }
  }
  return { ...bank, grains };
}

export const grainSplit = defineNode({
  type: 'grain.split',
  summary: 'Splits each grain into its level sets: ever fewer partials, with ever higher memberships.',
  keywords: ['divide', 'ratchet', 'subdivide'],
  details:
    "At each level, a grain keeps the partials whose membership is at least that share of its largest. Each distinct set is a grain of the new bank, from the first grain's largest set to the last grain's smallest. A slice of a recording comes out as partials.",
  inputs: { bank: port.bank('The grains to split.') },
  outputs: { bank: port.bank('The finer grains.') },
  params: {
    levels: param.number({
      help: 'How many evenly spaced levels of membership cut each grain. With 1, only the partials with its highest membership are left.',
      default: 3,
      min: 1,
      max: 256,
      integer: true,
      slider: [1, 16],
      fixed: true,
      live: true,
    }),
  },
  create: ({ inputs, params, watch }) => ({
    bank: watch('bank', 'levels').pipe(map(() => splitBank(inputs.bank.current, params.levels))),
  }),
});
