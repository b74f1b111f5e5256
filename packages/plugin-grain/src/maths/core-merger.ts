import { type GrainPartial } from '@grainloom/core';
import { MAX_PARTIALS } from '@grainloom/dsp';
import { PartialPool } from './partial-pool.ts';

/** The most distinct partials that an endless window remembers. */
export const POOL_LIMIT = 2 * MAX_PARTIALS;

interface Member {
  readonly partials: readonly GrainPartial[];
  readonly frequencySum: number;
}

/** Core merged grains: each becomes the recent partials that lie nearest their mean frequency. */
export class CoreMerger {
  readonly #pool = new PartialPool();
  readonly #members: Member[] = [];
  #frequencySum = 0;
  #partialCount = 0;

  /** A window of 0 grains is endless. */
  constructor(private readonly window: number) {}

  merge(partials: readonly GrainPartial[]): GrainPartial[] {
    let frequencySum = 0;
    for (const partial of partials) {
      this.#pool.add(partial);
      frequencySum += partial.frequency;
    }
    this.#partialCount += partials.length;
    if (this.window === 0) this.#frequencySum += frequencySum;
    else this.#slide({ partials, frequencySum });

    const mean = this.#frequencySum / Math.max(this.#partialCount, 1);
    if (this.window === 0) this.#pool.trim(POOL_LIMIT, mean);
    return this.#pool.nearest(partials.length, mean);
  }

  #slide(newest: Member): void {
    const members = this.#members;
    const oldest = members.push(newest) > this.window ? members.shift() : undefined;
    for (const partial of oldest?.partials ?? []) this.#pool.remove(partial);
    this.#partialCount -= oldest?.partials.length ?? 0;
    // Summed afresh: subtracting would leave the rounding of grains long gone to decide ties.
    this.#frequencySum = members.reduce((sum, { frequencySum }) => sum + frequencySum, 0);
  }
}
