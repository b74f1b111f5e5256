import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeProblem } from '@grainloom/core';
import {
  NO_PLUGINS,
  openDestination,
  pathsUsedBy,
  recipeOf,
  renderToWav,
  sha256Of,
  type LoadedPlugins,
} from '@grainloom/host-node';
import { encodePng, ThumbnailSpectrogram } from '@grainloom/pictures';
import { GraphFile } from '../graph-file.ts';
import { problemsOf } from '../terminal/failure.ts';
import { levelWarnings } from '../terminal/render-summary.ts';
import type { SweepOptions } from './arguments.ts';
import { refuseReplacingInputs } from './folder.ts';
import type { Job } from './jobs.ts';
import { failedWith, filesOf, type Outcome } from './outcome.ts';

export interface Task {
  readonly job: Job;
  readonly options: SweepOptions;
  readonly graphPath: string;
  readonly graphBytes: Uint8Array;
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

const explain = (error: unknown, graph: GraphFile): string =>
  problemsOf(error, graph)
    .filter(({ severity }) => severity === 'error')
    .map(describeProblem)
    .join(' ');

async function render(graph: GraphFile, { job, options, folder, scratch }: Task): Promise<Outcome> {
  const { wav, png } = filesOf(job);
  const warnings: string[] = [];
  const run = await graph.start('output', (found) =>
    warnings.push(...found.map(({ problem }) => describeProblem(problem))),
  );
  const { plan } = run;
  const destination = openDestination(join(scratch, wav), [], '-o', false);
  try {
    refuseReplacingInputs(folder, job, [graph.path, ...pathsUsedBy(graph, plan)]);
    const thumbnail = new ThumbnailSpectrogram(plan.sampleRate);
    // The recipe tells the way to the inputs from where the file will end up.
    const finalPlace = { ...destination, name: join(folder, wav) };
    const result = await renderToWav(run, destination, {
      ...options,
      recipe: options.recipe ? recipeOf(graph, plan, finalPlace, options) : undefined,
      onBlock: (block) => thumbnail.add(block),
    });
    destination.keep();
    writeFileSync(join(scratch, png), encodePng(thumbnail.finish()));
    const { frames, peak, endless } = result;
    return {
      sound: { bytes: statSync(destination.name).size, frames, sampleRate: plan.sampleRate, peak },
      error: endless && explain(endless, graph),
      warnings: [...warnings, ...levelWarnings(result, options.format).map(describeProblem)],
      inputs: graph.files.filesRead.map(({ name, bytes }) => ({ name, sha256: sha256Of(bytes) })),
    };
  } finally {
    run.stop();
    destination.discard();
  }
}

/** Renders one job into the scratch folder. */
export default async function perform(task: Task): Promise<Outcome> {
  plugins ??= await pluginsOf(task.options);
  const graph = new GraphFile(task.graphPath, task.options, plugins, () => task.graphBytes);
  return render(graph, task).catch((error: unknown) => failedWith(explain(error, graph)));
}
