/** Does jobs in the order given, although some wait for a file or a plan. */
export class JobQueue {
  /** The last job that has yet to finish. */
  #last: Promise<unknown> | undefined;

  /** With no job waiting, this one starts before the call returns. A failure rejects only its own call. */
  async add(job: () => Promise<void> | void): Promise<void> {
    const work = this.#last ? this.#last.then(job) : job();
    if (!work) return;
    const last = (this.#last = work.catch(() => undefined));
    await last;
    if (this.#last === last) this.#last = undefined;
    return work;
  }
}
