const TURN_MILLISECONDS = 20;
const REPORT_MILLISECONDS = 100;

/** Cuts a long job into turns, with a pause for the host after each. */
export class Turns {
  #start = performance.now();
  #lastReport = this.#start;

  constructor(
    private readonly pause: () => Promise<void>,
    /** Called now and then, to show progress. */
    private readonly report?: () => void,
  ) {}

  get isOver(): boolean {
    return performance.now() - this.#start >= TURN_MILLISECONDS;
  }

  async next(): Promise<void> {
    await this.pause();
    this.#start = performance.now();
    if (this.#start - this.#lastReport < REPORT_MILLISECONDS) return;
    this.#lastReport = this.#start;
    this.report?.();
  }

  /** Takes the items until `take` returns false. Says whether it took them all. */
  async takeEach<T>(items: Iterable<T>, take: (item: T) => boolean | void): Promise<boolean> {
    for (const item of items) {
      if (take(item) === false) return false;
      if (this.isOver) await this.next();
    }
    return true;
  }
}
