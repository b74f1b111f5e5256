import { writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { DIST } from '../paths.ts';
import { megabytesIn, printingPeak } from './peak-memory.ts';
import { run } from './timing.ts';

/** Both sound for the whole hour, and the first for ever. */
export const GRAPHS = {
  grains: {
    nodes: {
      source: { type: 'grain.source' },
      phi: { type: 'fuzzy.membership' },
      chain: { type: 'fuzzy.markov', params: { rate: 100 } },
      synth: { type: 'grain.synth', params: { gain: 0.1 } },
      out: { type: 'signal.output' },
    },
    links: [
      'source.bank -> phi.bank',
      'source.bank -> chain.bank',
      'phi.matrix -> chain.membership',
      'chain.grains -> synth.grains',
      'synth.out -> out.in',
    ],
  },
  automaton: {
    nodes: {
      voters: {
        type: 'voter.automaton',
        params: { width: 10, height: 10, rate: 40, generations: 144_000, regulate: 'when-remaining' },
      },
      partials: { type: 'histogram.mapper', params: { gain: 0.5 } },
      out: { type: 'signal.output' },
    },
    links: ['voters.histogram -> partials.histogram', 'partials.out -> out.in'],
  },
};

function peakMegabytes(graph: string, seconds: number, flags: readonly string[]): string {
  const render = ['render', graph, '--duration', String(seconds), '-o', devNull];
  const command = printingPeak([process.execPath, join(DIST, 'cli.js'), ...render, ...flags]);
  return megabytesIn(run(command)).toFixed(0);
}

/** The peak resident memory of a render of six minutes, and of an hour. */
export function benchMemory(folder: string): string {
  const lines = Object.entries(GRAPHS).flatMap(([name, graph]) => {
    const path = join(folder, `${name}.json`);
    writeFileSync(path, JSON.stringify({ grainloom: 1, ...graph }));
    return [[], ['--normalize']].map((flags) => {
      const [short, long] = [360, 3600].map((seconds) => peakMegabytes(path, seconds, flags));
      return `${[name, ...flags].join(' ')} ${short} MB for six minutes, ${long} MB for an hour`;
    });
  });
  return lines.join('; ');
}
