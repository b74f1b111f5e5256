import { messageOf } from '@grainloom/core';
import { Tinypool } from 'tinypool';

export interface PoolWork<Job, Outcome> {
  readonly jobs: readonly Job[];
  readonly stop: AbortSignal;
  taskOf(job: Job): unknown;
  failedWith(reason: string): Outcome;
  onOutcome(job: Job, outcome: Outcome): void;
}

/** Threads that load their code at once, while the caller prepares the jobs, and stay warm between jobs. */
export class Pool {
  readonly #pool: Tinypool;
  #closed: Promise<void> | undefined;

  /** The default export of `worker` turns a task into an outcome. */
  constructor(
    worker: URL,
    private readonly threads: number,
    warn: (message: string) => void,
  ) {
    this.#pool = new Tinypool({ filename: worker.href, minThreads: threads, maxThreads: threads });
    this.#pool.on('error', (error) => warn(`an idle worker crashed: ${messageOf(error)}`));
  }

  /** Does the jobs and closes the pool. When it ends, no thread is writing. */
  async run<Job, Outcome>(work: PoolWork<Job, Outcome>): Promise<void> {
    const waiting = work.jobs.values();
    const takeJobs = async (): Promise<void> => {
      for (const job of waiting) {
        const outcome = await (this.#pool.run(work.taskOf(job)) as Promise<Outcome>).catch((error: unknown) =>
          work.failedWith(`its worker crashed: ${messageOf(error)}`),
        );
        if (this.#closed) return;
        work.onOutcome(job, outcome);
      }
    };
    const stopped = new Promise((resolve) => work.stop.addEventListener('abort', resolve));
    try {
      if (work.stop.aborted) return;
      // One job more than there are threads, so that none waits while a result is put away.
      await Promise.race([stopped, Promise.all(Array.from({ length: this.threads + 1 }, takeJobs))]);
    } finally {
      await this.close();
    }
  }

  close(): Promise<void> {
    return (this.#closed ??= this.#pool.destroy());
  }
}
