import type { GraphCall } from '../commands/graph-call.ts';
import { isBadInput, reportFailure } from '../terminal/failure.ts';
import type { Job } from './jobs.ts';

const MOST_TRIALS = 100;
/** A prime above any number of jobs, so its multiples scatter over them and meet none twice. */
const STRIDE = 1_000_003;

async function tryFirstBlock({ graph }: GraphCall): Promise<void> {
  const run = await graph.start();
  run.step();
  const { failure } = run;
  run.stop();
  if (failure) throw failure;
}

/** Whether any of a sample of the jobs is free of bad input. If none is, it reports the first one's. */
export async function canAnyStart(jobs: readonly Job[], callOf: (job: Job) => GraphCall): Promise<boolean> {
  let first: { error: unknown; call: GraphCall } | undefined;
  for (let trial = 0; trial < Math.min(jobs.length, MOST_TRIALS); trial++) {
    const call = callOf(jobs[(trial * STRIDE) % jobs.length]);
    try {
      await tryFirstBlock(call);
      return true;
    } catch (error) {
      if (!isBadInput(error)) return true;
      first ??= { error, call };
    }
  }
  process.exitCode = reportFailure(first?.error, first?.call);
  return false;
}
