import { defineNode, param, port } from '@grainloom/core';
import { map } from 'rxjs';
import { checkMatrixFits, WEIGHTS } from './bank-sizes.ts';
import { COMPLEMENTS, membershipMatrix, OPERATIONS } from './maths/membership-matrix.ts';

/** This many comparisons of two partials take some seconds. */
const SLOW_COMPARISONS = 3e9;
const SLOW_START =
  'comparing so many partials delays the start, by up to a minute. Use fewer grains or partials.';

export const fuzzyMembership = defineNode({
  type: 'fuzzy.membership',
  summary: 'Rates each pair of grains by their memberships, to steer a Markov chain.',
  keywords: ['similarity', 'affinity', 'weights'],
  details:
    'Row i and column j compare the memberships of grains i and j, from the lowest partial up. The shorter grain is padded with zeros.',
  inputs: { bank: port.bank('The grains to compare.') },
  outputs: { matrix: port.matrix('The membership matrix Φ, for the membership of fuzzy.markov.') },
  params: {
    operation: param.choice({
      help: 'What a pair scores: the sum of the products, the sum of the larger of each pair of memberships, the largest membership in either grain, the smallest, or always 1.',
      options: OPERATIONS,
      live: true,
    }),
    complement: param.choice({
      help: 'Uses 1 − membership for the grain that is left (from), the grain that is reached (to), or both.',
      options: COMPLEMENTS,
      live: true,
      onlyWhen: { operation: OPERATIONS.filter((operation) => operation !== 'none') },
    }),
    times: param.matrix({
      help: 'Multiplies the result element by element. Link another fuzzy.membership here to combine operations.',
      ...WEIGHTS,
    }),
  },
  create: ({ inputs, params, watch, warn, holdMemory }) => ({
    matrix: watch('bank', 'operation', 'complement', 'times').pipe(
      map(() => {
        const { operation, complement, times } = params;
        const { grains } = inputs.bank.current;
        checkMatrixFits(times, grains.length, 'times');
        holdMemory(8 * grains.length * grains.length);
        const comparisons = grains.reduce((sum, { partials }) => sum + grains.length * partials.length, 0);
        if (comparisons > SLOW_COMPARISONS && operation !== 'none') warn(SLOW_START);
        const matrix = membershipMatrix(inputs.bank.current, operation, complement);
        if (times.length === 0) return matrix;
        return matrix.map((row, from) => row.map((score, to) => score * times[from][to]));
      }),
    ),
  }),
});
