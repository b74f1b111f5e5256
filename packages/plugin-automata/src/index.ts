import { definePlugin } from '@grainloom/core';
import { histogramFilter } from './histogram-filter.ts';
import { histogramMapper } from './histogram-mapper.ts';
import { voterAutomaton } from './voter-automaton.ts';

export { AUTOMATA_LIMITS } from './limits.ts';

export const automataNodes = {
  'voter.automaton': voterAutomaton,
  'histogram.mapper': histogramMapper,
  'histogram.filter': histogramFilter,
};

export const automataPlugin = definePlugin({ name: 'automata', nodes: Object.values(automataNodes) });
