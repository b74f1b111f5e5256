import { param } from '@grainloom/core';
import { WEIGHTS } from './bank-sizes.ts';
import { STREAM_PARAMS } from './grain-stream.ts';
import { PATTERNS, STARTS } from './maths/chain-patterns.ts';
import { SELECTIONS } from './maths/chain-walk.ts';
import { COMBINATIONS } from './maths/transition-table.ts';

export const MARKOV_PARAMS = {
  ...STREAM_PARAMS,
  delay: param.number({
    help: 'The wait before step 0, from the start or from each rise of the gate.',
    default: 0,
    min: 0,
    max: 86_400,
    unit: 's',
    slider: [0, 10],
  }),
  selection: param.choice({
    help: 'Draws each grain by chance (sample), or plays the likeliest (argmax), which soon settles on one grain.',
    options: SELECTIONS,
    live: true,
  }),
  pattern: param.choice({
    help: 'The transitions when none are given: random weights, equal weights, or each grain to the next (cycle).',
    options: PATTERNS,
    live: true,
  }),
  transitions: param.matrix({
    help: 'The weight of going from each grain (row) to each grain (column). Replaces the pattern.',
    ...WEIGHTS,
  }),
  membership: param.matrix({
    help: 'The matrix Φ that reshapes the transitions, usually from fuzzy.membership. All ones unless given.',
    ...WEIGHTS,
  }),
  combine: param.choice({
    help: 'How the membership multiplies the transitions: element by element, or as a matrix product.',
    options: COMBINATIONS,
    live: true,
  }),
  bias: param.list({
    help: 'A factor for each grain on the chance of going to it. Link a histogram to steer the chain as it runs.',
    ...WEIGHTS,
  }),
  start: param.choice({
    help: 'Where the chain starts when no initial weights are given: on the first grain, on any with equal chance, by random weights, or by random weights on a few (sparse).',
    options: STARTS,
    live: true,
  }),
  initial: param.list({ help: 'A weight for each grain as the first to play. Replaces start.', ...WEIGHTS }),
};
