import { messageOf } from '@grainloom/core';
import { Tinypool } from 'tinypool';

export interface PoolWork<Job, Outcome> {
  /** The module whose default export turns a task into an outcome. */
  readonly worker: URL;
  readonly jobs: readonly Job[];
  readonly threads: number;
  readonly stop: AbortSignal;
  taskOf(job: Job): unknown;
  failedWith(reason: string): Outcome;
  onOutcome(job: Job, outcome: Outcome): void;
  warn(message: string): void;
}

/** Does the jobs on threads that stay warm from one to the next. When it ends, no thread is writing. */
export async function runOnPool<Job, Outcome>(work: PoolWork<Job, Outcome>): Promise<void> {
  const threads = Math.min(work.threads, work.jobs.length);
  if (threads === 0 || work.stop.aborted) return;
  const pool = new Tinypool({ filename: work.worker.href, minThreads: threads, maxThreads: threads });
  pool.on('error', (error) => work.warn(`an idle worker crashed: ${messageOf(error)}`));
  const waiting = work.jobs.values();
  let isOver = false;

  async function takeJobs(): Promise<void> {
    for (const job of waiting) {
      const outcome = await (pool.run(work.taskOf(job)) as Promise<Outcome>).catch((error: unknown) =>
        work.failedWith(`its worker crashed: ${messageOf(error)}`),
      );
      if (isOver) return;
      work.onOutcome(job, outcome);
    }
  }

  const stopped = new Promise((resolve) => work.stop.addEventListener('abort', resolve));
  try {
    // One job more than there are threads, so that none waits while a result is put away.
    await Promise.race([stopped, Promise.all(Array.from({ length: threads + 1 }, takeJobs))]);
  } finally {
    isOver = true;
    await pool.destroy();
  }
}
