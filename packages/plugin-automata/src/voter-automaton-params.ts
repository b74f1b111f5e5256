import { param, type NumberSpec } from '@grainloom/core';
import { NEIGHBOURHOODS } from '@grainloom/dsp';
import { AUTOMATA_LIMITS } from './limits.ts';
import { REGULATIONS } from './voter-model.ts';

const WITHOUT_ALWAYS = { regulate: ['off', 'when-remaining'] };
const COLOUR_COUNT = { min: 1, max: AUTOMATA_LIMITS.colours, integer: true, fixed: true } as const;

function side(help: string): NumberSpec {
  return param.number({
    help,
    default: 70,
    min: 1,
    max: AUTOMATA_LIMITS.automatonSide,
    integer: true,
    fixed: true,
    scale: 'log',
    slider: [2, 256],
  });
}

export const VOTER_PARAMS = {
  width: side('Cells in a row. A small grid moves further in each generation, and loses colours sooner.'),
  height: side('Cells in a column.'),
  colours: param.number({
    help: 'The number of colours, and so of bins in the histogram.',
    default: 20,
    ...COLOUR_COUNT,
    scale: 'log',
    slider: [2, 256],
  }),
  rate: param.number({
    help: 'Generations a second. At 0 the automaton stands still.',
    default: 100,
    min: 0,
    max: 48_000,
    unit: 'Hz',
    scale: 'log',
    slider: [0.5, 2000],
  }),
  generations: param.number({
    help: 'The last generation, where the random start is generation 0. At 0 there is no last.',
    default: 0,
    min: 0,
    max: 1e9,
    integer: true,
    fixed: true,
    live: true,
    slider: [0, 10_000],
  }),
  stopAtConsensus: param.flag({ help: 'Stops when one colour has every cell.', default: false, live: true }),
  updateProbability: param.number({
    help: "The chance that a cell keeps its colour rather than take a neighbour's: at 1 nothing changes.",
    default: 0.5,
    min: 0,
    max: 1,
    onlyWhen: WITHOUT_ALWAYS,
  }),
  colourProbabilities: param.list({
    help: 'That chance for each colour, in place of updateProbability. Colours with lower ones die sooner.',
    min: 0,
    max: 1,
    maxLength: AUTOMATA_LIMITS.colours,
    sizedBy: ['colours'],
    onlyWhen: WITHOUT_ALWAYS,
  }),
  neighbourhood: param.choice({
    help: 'Where a cell looks: at the eight cells around it (moore), or at the four that share a side.',
    options: NEIGHBOURHOODS,
    live: true,
  }),
  regulate: param.choice({
    help: "When to set each colour's chance to 1 minus its share of the grid, so that rare colours recover.",
    options: REGULATIONS,
    live: true,
  }),
  remaining: param.number({
    help: 'Regulation begins when this many colours are left, and protects them.',
    default: 5,
    ...COLOUR_COUNT,
    live: true,
    slider: [1, 32],
    onlyWhen: { regulate: ['when-remaining'] },
  }),
  mutation: param.flag({
    help: 'While regulating, gives one cell back to a protected colour that has died.',
    default: true,
    live: true,
  }),
};
