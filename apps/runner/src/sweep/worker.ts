import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeProblem, type Problem } from '@grainloom/core';
import type { GraphSource } from '@grainloom/host';
import { NO_PLUGINS, openDestination, sha256Of, type LoadedPlugins } from '@grainloom/host-node';
import { encodePng, ThumbnailSpectrogram } from '@grainloom/pictures';
import { GraphCall } from '../commands/graph-call.ts';
import { problemsOf } from '../terminal/failure.ts';
import { levelWarnings } from '../terminal/render-summary.ts';
import type { SweepOptions } from './arguments.ts';
import { refuseReplacingInputs } from './folder.ts';
import type { Job } from './jobs.ts';
import { TakeMeter } from './measures.ts';
import { failedWith, filesOf, type Outcome } from './outcome.ts';

export interface Task {
  readonly job: Job;
  readonly options: SweepOptions;
  readonly graphPath: string;
  readonly source: GraphSource;
  readonly folder: string;
  readonly scratch: string;
}

// The pool would wait for ever for a thread that just left.
process.exit = (code): never => {
  throw new Error(`a plugin called process.exit(${code ?? ''}).`);
};

let plugins: LoadedPlugins | undefined;

async function pluginsOf({ plugin }: SweepOptions): Promise<LoadedPlugins> {
  if (!plugin) return NO_PLUGINS;
  const { loadPlugins } = await import('@grainloom/host-node/plugins');
  return loadPlugins(plugin, process.cwd());
}

const explain = (error: unknown, call: GraphCall): string =>
  problemsOf(error, call)
    .filter(({ severity }) => severity === 'error')
    .map(describeProblem)
    .join(' ');

async function render(
  call: GraphCall,
  { job, options, folder, scratch }: Task,
  warnings: string[],
): Promise<Outcome> {
  const { wav, png } = filesOf(job);
  const { graph } = call;
  const run = await graph.start();
  const { plan } = run;
  const destination = openDestination(join(scratch, wav), [], '-o', false);
  try {
    refuseReplacingInputs(folder, job, graph.pathsUsedBy(plan));
    const thumbnail = new ThumbnailSpectrogram(plan.sampleRate);
    const meter = new TakeMeter(run.output.channelCount, plan.sampleRate);
    // The recipe's paths to the inputs must be relative to the file's final place.
    const finalPlace = { ...destination, name: join(folder, wav) };
    const result = await graph.writeWav(run, finalPlace, {
      recipe: options.recipe,
      onBlock(block) {
        thumbnail.add(block);
        meter.add(block);
      },
    });
    destination.keep();
    writeFileSync(join(scratch, png), encodePng(thumbnail.finish()));
    const { frames, peak, loudness, gain, endless } = result;
    const measures = meter.finish();
    return {
      sound: {
        bytes: statSync(destination.name).size,
        frames,
        sampleRate: plan.sampleRate,
        peak,
        ...measures,
        truePeak: measures.truePeak * gain,
        loudness: Number.isFinite(loudness) ? loudness - 20 * Math.log10(gain) : null,
      },
      error: endless && explain(endless, call),
      warnings: [...warnings, ...levelWarnings(result, graph.settings.format).map(describeProblem)],
      inputs: Array.from(graph.filesRead, ([name, bytes]) => ({ name, sha256: sha256Of(bytes) })),
    };
  } finally {
    run.stop();
    destination.discard();
  }
}

/** Renders one job into the scratch folder. */
export default async function perform(task: Task): Promise<Outcome> {
  plugins ??= await pluginsOf(task.options);
  const warnings: string[] = [];
  const warn = (warning: Problem): void => void warnings.push(describeProblem(warning));
  const call = new GraphCall(task.graphPath, task.options, plugins, task.source, warn);
  return render(call, task, warnings).catch((error: unknown) => failedWith(explain(error, call)));
}
