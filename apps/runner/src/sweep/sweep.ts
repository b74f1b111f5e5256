import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { GRAPH_SETTINGS } from '@grainloom/core';
import type { Recipe } from '@grainloom/host';
import { readGraphBytes, STOP_SIGNALS, type LoadedPlugins } from '@grainloom/host-node';
import { GraphFile } from '../graph-file.ts';
import { commandLineOf } from '../pictures/command-line.ts';
import { EXIT, workOn } from '../terminal/failure.ts';
import { clearStatus, printMessage, printResult } from '../terminal/print.ts';
import type { SweepOptions } from './arguments.ts';
import { INDEX, SweepFolder } from './folder.ts';
import { Freshness } from './freshness.ts';
import { indexPage } from './index-page.ts';
import { compareJobs, jobsOf, optionsFor, type Job } from './jobs.ts';
import { runOnPool } from './pool.ts';
import { Tally } from './tally.ts';
import { canAnyStart } from './trial.ts';

async function missingFrom(folder: SweepFolder, jobs: readonly Job[]): Promise<Job[]> {
  const records = new Map((await folder.records()).map((record) => [record.name, record]));
  return jobs.filter((job) => {
    const record = records.get(job.name);
    return !record || record.error !== undefined || compareJobs(record, job) !== 0;
  });
}

async function renderShard(
  graph: GraphFile,
  graphBytes: Uint8Array,
  allJobs: readonly Job[],
  options: SweepOptions,
): Promise<void> {
  const { part, parts } = options.shard ?? { part: 1, parts: 1 };
  const ownJobs = allJobs.filter((_, index) => index % parts === part - 1);
  const freshness = new Freshness(graph, options);
  const folder = new SweepFolder(options.output, freshness);
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
  try {
    const jobs = await missingFrom(folder, ownJobs);
    const tally = new Tally(jobs.length, ownJobs.length - jobs.length);
    const places = { graphPath: graph.path, folder: folder.path, scratch: folder.scratch };
    // The lists may be long, and each task is copied to its thread.
    const common = { ...options, seeds: undefined, vary: undefined };
    await runOnPool({
      jobs,
      threads: options.jobs ?? availableParallelism(),
      stop: interruption.signal,
      taskOf: (job) => ({ ...places, graphBytes, job, options: optionsFor(job, common) }),
      onOutcome(job, outcome) {
        folder.keep({ ...job, ...outcome, fingerprint: freshness.fingerprint });
        tally.add(job, outcome);
      },
    });
    const title = graph.document.title || basename(graph.path);
    const commandOf = (job: Job): string => commandLineOf(graph.path, optionsFor(job, options));
    await folder.publish((records) => indexPage(title, records, commandOf));
    clearStatus();
    if (interruption.signal.aborted) {
      process.exitCode = EXIT.interrupted;
      printMessage(`Interrupted: ${tally.summary()}. The same command does the rest.`);
      return;
    }
    if (tally.failed > 0) process.exitCode = EXIT.failure;
    printResult(`${tally.summary()}. Open ${join(options.output, INDEX)}`);
  } finally {
    folder.close();
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  }
}

/** Does the command's work and sets its exit status. */
export function sweep(
  path: string,
  given: SweepOptions,
  plugins: LoadedPlugins,
  optionsWith: (recipe: Recipe | undefined) => SweepOptions,
): Promise<void> {
  let bytes: Uint8Array | undefined;
  // Read once, so that saving the graph meanwhile does not change the sweep. The copy sheds a large buffer.
  const readBytes = (): Uint8Array => (bytes ??= new Uint8Array(readGraphBytes(path)));
  return workOn(new GraphFile(path, given, plugins, readBytes), async (graph) => {
    const options = optionsWith(graph.recipe);
    const jobs = jobsOf(path, graph.document.seed ?? GRAPH_SETTINGS.seed.default, options);
    const graphOf = (job: Job): GraphFile =>
      new GraphFile(path, optionsFor(job, options), plugins, readBytes);
    if (await canAnyStart(jobs, graphOf)) await renderShard(graph, readBytes(), jobs, options);
  });
}
