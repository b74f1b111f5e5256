import { basename, join } from 'node:path';
import { GRAPH_SETTINGS } from '@grainloom/core';
import { STOP_SIGNALS, type LoadedPlugins } from '@grainloom/host-node';
import type { Pool } from '@grainloom/host-node/pool';
import { GraphCall } from '../commands/graph-call.ts';
import { commandLineOf } from '../pictures/command-line.ts';
import { EXIT } from '../terminal/failure.ts';
import { clearStatus, printMessage, printResult } from '../terminal/print.ts';
import type { SweepOptions } from './arguments.ts';
import { INDEX, SweepFolder } from './folder.ts';
import { Freshness } from './freshness.ts';
import { indexPage } from './index-page.ts';
import { compareJobs, jobsOf, optionsFor, type Job } from './jobs.ts';
import { failedWith } from './outcome.ts';
import { portablePiece } from './portable-piece.ts';
import type { Task } from './worker.ts';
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
  call: GraphCall,
  allJobs: readonly Job[],
  options: SweepOptions,
  pool: Pool,
): Promise<void> {
  const { part, parts } = options.shard ?? { part: 1, parts: 1 };
  const ownJobs = allJobs.filter((_, index) => index % parts === part - 1);
  const freshness = new Freshness(call, options);
  const folder = new SweepFolder(options.output, freshness);
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
  try {
    const jobs = await missingFrom(folder, ownJobs);
    const tally = new Tally(jobs.length, ownJobs.length - jobs.length);
    const places = {
      graphPath: call.path,
      source: call.graph.source,
      folder: folder.path,
      scratch: folder.scratch,
    };
    // The lists may be long, and each task is copied to its thread.
    const common = { ...options, seeds: undefined, vary: undefined };
    await pool.run({
      failedWith,
      jobs,
      stop: interruption.signal,
      taskOf: (job): Task => ({ ...places, job, options: optionsFor(job, common) }),
      onOutcome(job, outcome) {
        folder.keep({ ...job, ...outcome, fingerprint: freshness.fingerprint });
        tally.add(job, outcome);
      },
    });
    const title = call.graph.document.title || basename(call.path);
    const commandOf = (job: Job): string => commandLineOf(call.path, optionsFor(job, options));
    await folder.publish(async (records) =>
      indexPage(title, await portablePiece(call.graph, records), records, commandOf),
    );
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
export async function sweep(
  path: string,
  given: SweepOptions,
  plugins: LoadedPlugins,
  pool: Pool,
): Promise<void> {
  // Read once, so that saving the graph meanwhile does not change the sweep.
  await new GraphCall(path, given, plugins).attempt(async (call) => {
    const { document, source, settings } = call.graph;
    // A take's command says --no-normalize only if this one did.
    const options = { ...given, ...settings, normalize: settings.normalize || given.normalize };
    const jobs = jobsOf(path, document.seed ?? GRAPH_SETTINGS.seed.default, options);
    const callOf = (job: Job): GraphCall =>
      new GraphCall(path, optionsFor(job, options), plugins, source, () => {});
    if (await canAnyStart(jobs, callOf)) await renderShard(call, jobs, options, pool);
  });
}
