import { rmSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import type { GraphDocument, NodeEntry } from '@grainloom/core';
import { megabytesIn, printingPeak } from './peak-memory.ts';
import { renderCommand } from './processes.ts';
import { run, timeInTurn, type Command } from './timing.ts';

const HOUR = 3600;
const FILE = 'hour.wav';
const SAMPLES_MEGABYTES = (HOUR * 48_000 * 2 * 4) / 2 ** 20;
const OUT = { out: { type: 'signal.output' } };

/** A quick source of an hour in stereo, with an attack every half second. */
const hourGraph: GraphDocument = {
  grainloom: 1,
  duration: HOUR,
  nodes: {
    source: { type: 'grain.source' },
    chain: { type: 'fuzzy.markov', params: { rate: 2, duration: 0.4 } },
    vary: { type: 'grain.vary', params: { panSpread: 1 } },
    synth: { type: 'grain.synth', params: { window: 'expodec' } },
    ...OUT,
  },
  links: [
    'source.bank -> chain.bank',
    'chain.grains -> vary.grains',
    'vary.grains -> synth.grains',
    'synth.out -> out.in',
  ],
};

/** Grains from all over a bank, so that nearly each one needs new pages. */
function scatterGraph(
  nodes: Record<string, NodeEntry>,
  links: readonly string[],
  duration: number,
): GraphDocument {
  return {
    grainloom: 1,
    duration,
    nodes: {
      ...nodes,
      scan: { type: 'grain.scan', params: { spray: HOUR } },
      vary: { type: 'grain.vary', params: { transposeSpread: 12, panSpread: 1 } },
      synth: { type: 'grain.synth', params: { gain: 0.5 } },
      ...OUT,
    },
    links: [
      ...links,
      'source.bank -> scan.bank',
      'scan.grains -> vary.grains',
      'vary.grains -> synth.grains',
      'synth.out -> out.in',
    ],
  };
}

const peakOf = (command: Command): number => megabytesIn(run(printingPeak(command)));

/** What granulating an hour adds to reading and decoding it, which is all that a player does before it sounds. */
export function benchLongRecording(folder: string): string {
  run([...renderCommand(folder, FILE.replace('.wav', ''), hourGraph), '--format', 'pcm16']);
  const granulated = (cut: string, duration: number): Command => {
    const source = { type: 'grain.sample', params: { file: FILE, channels: 'stereo', cut } };
    return renderCommand(folder, `${cut}-${duration}`, scatterGraph({ source }, [], duration));
  };
  const played = renderCommand(folder, 'played', {
    grainloom: 1,
    duration: 0.1,
    nodes: { player: { type: 'signal.player', params: { file: FILE } }, ...OUT },
    links: ['player.out -> out.in'],
  });
  const [decoding, even, onsets] = timeInTurn(
    [played, granulated('even', 0.1), granulated('onsets', 0.1)],
    3,
  );
  const [decoded, scattered] = [played, granulated('even', 120)].map(peakOf);
  rmSync(join(folder, FILE));
  return (
    `an hour in stereo is read and decoded in ${decoding.toFixed(1)} s and ${decoded.toFixed(0)} MB, ` +
    `of which ${SAMPLES_MEGABYTES.toFixed(0)} are its samples; its grains sound ${(even - decoding).toFixed(2)} s later, ` +
    `or ${(onsets - decoding).toFixed(2)} s when cut at onsets; two minutes of them take ${(scattered - decoded).toFixed(0)} MB more`
  );
}

/** The peak resident memory of grains over a running capture. */
export function benchCapture(folder: string): string {
  const nodes = { tone: { type: 'signal.oscillator' }, source: { type: 'grain.capture' } };
  const [short, long] = [HOUR / 10, HOUR].map((duration) => {
    const graph = scatterGraph(nodes, ['tone.out -> source.in'], duration);
    return peakOf([...renderCommand(folder, 'capture', graph), '-o', devNull]).toFixed(0);
  });
  return `${short} MB for six minutes, ${long} MB for an hour`;
}
