import { startChecked, type GraphDocument } from '@grainloom/core';
import { Kernels, Workbench } from '@grainloom/dsp';
import { createEngine } from '@grainloom/host';
import { median, secondsOf } from './timing.ts';

const NODES = 1000;
const BLOCKS = 100;
const ROUNDS = 31;
const GAIN = 0.999;

function chainGraph(): GraphDocument {
  const gains = Array.from({ length: NODES }, (_, index) => `gain${index}`);
  const senders = ['noise', ...gains];
  return {
    grainloom: 1,
    nodes: {
      noise: { type: 'signal.noise' },
      ...Object.fromEntries(gains.map((id) => [id, { type: 'signal.gain', params: { gain: GAIN } }])),
      out: { type: 'signal.output' },
    },
    links: [...gains, 'out'].map((id, index) => `${senders[index]}.out -> ${id}.in`),
  };
}

function microsecondsPerNode(computeBlock: () => void): number {
  const seconds = secondsOf(() => {
    for (let block = 0; block < BLOCKS; block++) computeBlock();
  });
  return (1e6 * seconds) / (BLOCKS * NODES);
}

/** A chain of gains in the runtime, less the same multiplications in a bare loop. The two take turns. */
export async function benchOverhead(): Promise<string> {
  const run = await startChecked(createEngine(), chainGraph());
  const { signal, factors, offsets } = new Workbench(new Kernels());
  factors.fill(GAIN);
  const multiply = (): void => {
    signal.samples.fill(0.5);
    for (let node = 0; node < NODES; node++) signal.scale(factors, offsets);
  };
  const rounds = Array.from({ length: ROUNDS }, () => ({
    whole: microsecondsPerNode(() => run.step()),
    arithmetic: microsecondsPerNode(multiply),
  }));
  run.stop();
  const overhead = median(rounds.map(({ whole, arithmetic }) => whole - arithmetic));
  const own = median(rounds.map(({ arithmetic }) => arithmetic));
  return `a node costs ${overhead.toFixed(2)} µs a block, beyond ${own.toFixed(2)} µs of its own arithmetic`;
}
