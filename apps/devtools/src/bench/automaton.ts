import { startChecked, traceItems } from '@grainloom/core';
import { createEngine } from '@grainloom/host';
import { median, secondsOf } from './timing.ts';

const UPDATES = 200e6;
const ROUNDS = 5;

interface Case {
  readonly name: string;
  readonly side: number;
  readonly params: Readonly<Record<string, unknown>>;
}

const CASES: readonly Case[] = [
  { name: '70 × 70 with 20 colours', side: 70, params: {} },
  {
    name: 'the same with a probability for each colour',
    side: 70,
    params: { colourProbabilities: Array.from({ length: 20 }, (_, colour) => 0.6 - colour / 100) },
  },
  {
    name: '128 × 128 with 1,024 colours, regulated',
    side: 128,
    params: { colours: 1024, regulate: 'always' },
  },
];

/** Through the whole runtime at 50 generations a second, with a histogram taken from each. */
async function updatesPerSecond({ side, params }: Case): Promise<number> {
  const generations = Math.round(UPDATES / side ** 2);
  const node = {
    type: 'voter.automaton',
    params: { width: side, height: side, rate: 50, generations, ...params },
  };
  const run = await startChecked(createEngine(), { grainloom: 1, nodes: { voters: node } }, 'everything');
  const histograms = traceItems(run, { node: 'voters', port: 'histogram' }, { maxDuration: generations });
  const seconds = secondsOf(() => {
    while (!histograms.next().done);
  });
  return (generations * side ** 2) / seconds;
}

export async function benchAutomaton(): Promise<string> {
  const results: string[] = [];
  for (const each of CASES) {
    const rates: number[] = [];
    for (let round = 0; round < ROUNDS; round++) rates.push(await updatesPerSecond(each));
    results.push(`${(median(rates) / 1e6).toFixed(0)} for ${each.name}`);
  }
  return `million cell updates a second: ${results.join('; ')}`;
}
