import { definePlugin } from '@grainloom/core';
import { histogramMapper } from './histogram-mapper.ts';
import { voterAutomaton } from './voter-automaton.ts';

export { AUTOMATA_LIMITS } from './limits.ts';

export const automataNodes = {
  'voter.automaton': voterAutomaton,
  'histogram.mapper': histogramMapper,
};

export const automataPlugin = definePlugin({ name: 'automata', nodes: Object.values(automataNodes) });
