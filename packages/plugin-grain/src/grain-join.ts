import { defineNode, InputError, param, port, type Bank } from '@grainloom/core';
import { map } from 'rxjs';
import { GRAIN_LIMITS } from './limits.ts';

export const grainJoin = defineNode({
  type: 'grain.join',
  summary: 'Joins banks into one, such as a corpus of several recordings.',
  keywords: ['corpus', 'concatenate', 'merge', 'combine'],
  outputs: { bank: port.bank('The grains of the first bank, then those of the second, and so on.') },
  params: {
    inputs: param.number({
      help: 'How many inputs there are.',
      default: 2,
      min: 1,
      max: 64,
      slider: [1, 8],
      integer: true,
      fixed: true,
    }),
  },
  numbered: { count: 'inputs', inputs: { in: port.bank('A bank to join.', { optional: true }) } },
  create: ({ inputs, params, watch }) => {
    const names = Array.from({ length: params.inputs }, (_, index) => `in${index + 1}` as const);
    const join = (): Bank => {
      const grains = names.flatMap((name) => inputs[name].current?.grains ?? []);
      if (grains.length <= GRAIN_LIMITS.grainsInBank) return { grains };
      throw new InputError(
        `the banks have ${grains.length} grains together, past the limit of ${GRAIN_LIMITS.grainsInBank}. Lower their counts.`,
      );
    };
    return { bank: watch(...names).pipe(map(join)) };
  },
});
