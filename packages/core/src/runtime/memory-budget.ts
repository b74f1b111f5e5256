import { LIMITS } from '../limits.ts';
import { InputError } from '../problems.ts';

export const PAST_WORKING_MEMORY = `with this node, the graph is past the limit of ${LIMITS.workingBytes / 2 ** 20} MB of working memory. Use fewer or smaller banks, grids, delays or channels.`;

/** What the nodes of one run hold in their large buffers. Each may be within its limits, and all of them too much. */
export class MemoryBudget {
  #held = 0;

  /** Changes one node's share, or refuses to. */
  resize(from: number, to: number): void {
    if (this.#held - from + to > LIMITS.workingBytes) {
      throw new InputError(PAST_WORKING_MEMORY);
    }
    this.#held += to - from;
  }
}
