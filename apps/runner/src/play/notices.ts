import { locateProblems, type Problem } from '@grainloom/core';
import { printProblems, printWarning, type Origin } from '../terminal/print.ts';

const WINDOW_MILLISECONDS = 10_000;
const MOST_IN_WINDOW = 20;

/** Says what goes wrong during a performance, without flooding the terminal or a log. */
export class Notices {
  #said = new Set<string>();
  #windowStart = performance.now();
  #standing = new Set<string>();

  constructor(private readonly origin: Origin) {}

  /** Warns about what comes in live. Within a few seconds, no message is repeated and only a few are printed. */
  readonly warn = (message: string): void => {
    if (performance.now() - this.#windowStart > WINDOW_MILLISECONDS) {
      this.#said = new Set();
      this.#windowStart = performance.now();
    }
    if (this.#said.has(message) || this.#said.size > MOST_IN_WINDOW) return;
    const isLast = this.#said.add(message).size > MOST_IN_WINDOW;
    const text = isLast ? 'there are more such warnings, which are left out for a few seconds.' : message;
    printWarning(text);
  };

  /** Prints problems, with their lines in the graph's text. */
  report(problems: readonly Problem[], text: string | undefined): void {
    printProblems(text === undefined ? problems : locateProblems(text, problems), this.origin);
  }

  /** Takes all the present failures, and prints those that are new. */
  reportStanding(problems: readonly Problem[], text: string | undefined): void {
    const keys = problems.map(({ node, message }) => JSON.stringify([node, message]));
    const fresh = problems.filter((_, index) => !this.#standing.has(keys[index]));
    this.#standing = new Set(keys);
    if (fresh.length > 0) this.report(fresh, text);
  }
}
