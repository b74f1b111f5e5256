import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatDocument, type GraphDocument } from '@grainloom/core';
import { DIST, inCheckout } from '../paths.ts';
import { csoundCommand } from './csound.ts';
import { megabytesIn, printingPeak } from './peak-memory.ts';
import { scsynthCommand } from './scsynth.ts';
import { isInstalled, median, onOneCore, run, secondsOf, timeInTurn, type Command } from './timing.ts';
import {
  recordingGraph,
  SAMPLE,
  SCALE,
  WORKLOAD_SECONDS,
  WORKLOADS,
  type WorkloadName,
} from './workloads.ts';

const CLI = join(DIST, 'cli.js');
const PEERS = { csound: csoundCommand, scsynth: scsynthCommand };
const SWEEP = { seeds: '1..20', seconds: 30 };

/** Saves the graph in the folder, and returns the command that renders it there. */
export function renderCommand(folder: string, name: string, graph: GraphDocument): Command {
  const stem = join(folder, name);
  writeFileSync(`${stem}.json`, formatDocument(graph));
  return [process.execPath, CLI, 'render', `${stem}.json`, '-o', `${stem}.wav`, '--format', 'float32'];
}

function makeRecording(folder: string): void {
  run(renderCommand(folder, SAMPLE.file.replace('.wav', ''), recordingGraph));
}

export function benchStartUp(folder: string): string {
  const example = inCheckout('graphs/paper-example.json');
  const render: Command = [process.execPath, CLI, 'render', example, '-o', join(folder, 'paper.wav')];
  const [ours, empty] = timeInTurn([render, [process.execPath, '-e', '']], 15);
  return `the paper's example takes ${(ours - empty).toFixed(3)} s more than an empty Node process`;
}

export function benchAgainstPeers(workload: WorkloadName, folder: string): string {
  makeRecording(folder);
  const peers = Object.entries(PEERS).filter(([program]) => isInstalled(program));
  const commands = [
    renderCommand(folder, workload, WORKLOADS[workload](1)),
    ...peers.map(([, commandOf]) => commandOf(workload, folder)),
  ];
  const [ours, ...theirs] = timeInTurn(commands.map(onOneCore), 3);
  if (peers.length === 0) return `${ours.toFixed(2)} s; neither csound nor scsynth is installed`;
  const times = peers.map(([program], index) => `${program} ${theirs[index].toFixed(2)} s`).join(', ');
  return `${ours.toFixed(2)} s; ${times}; ${(Math.min(...theirs) / ours).toFixed(1)} times the faster`;
}

function timeAndMemory(render: Command): { seconds: number; megabytes: number } {
  let printed = '';
  const command = onOneCore(printingPeak(render));
  const seconds = secondsOf(() => (printed = run(command)));
  return { seconds, megabytes: megabytesIn(printed) };
}

export function benchScaling(folder: string): string {
  makeRecording(folder);
  const lines = Object.entries(WORKLOADS).map(([name, graphOf]) => {
    const measure = (graph: GraphDocument): ReturnType<typeof timeAndMemory> =>
      timeAndMemory(renderCommand(folder, name, graph));
    const plain = [0, 1, 2].map(() => measure(graphOf(1)));
    const seconds = median(plain.map((each) => each.seconds));
    const larger = { long: { ...graphOf(1), duration: SCALE * WORKLOAD_SECONDS }, dense: graphOf(SCALE) };
    const results = Object.entries(larger).map(([how, graph]) => {
      const scaled = measure(graph);
      return `${SCALE} times as ${how}: ${(scaled.seconds / seconds).toFixed(1)} times the time, ${scaled.megabytes.toFixed(0)} MB`;
    });
    return `\n  ${name}: ${seconds.toFixed(2)} s, ${plain[0].megabytes.toFixed(0)} MB; ${results.join('; ')}`;
  });
  return lines.join('');
}

export function benchSweep(folder: string): string {
  const graph = join(folder, 'swept.json');
  const results = join(folder, 'sweep');
  writeFileSync(graph, formatDocument({ ...WORKLOADS.cloud(1), duration: SWEEP.seconds }));
  const [one, two] = ['1', '2'].map((jobs) => {
    rmSync(results, { recursive: true, force: true });
    return secondsOf(() =>
      run([process.execPath, CLI, 'sweep', graph, '-o', results, '--seeds', SWEEP.seeds, '--jobs', jobs]),
    );
  });
  return `seeds ${SWEEP.seeds} of ${SWEEP.seconds} s of cloud take ${one.toFixed(1)} s with one job and ${two.toFixed(1)} s with two: ${(one / two).toFixed(2)} times as fast`;
}
