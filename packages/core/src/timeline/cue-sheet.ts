import type { Cue } from './cue.ts';

/** Hands out the cues of a plan, each in its block. */
export class CueSheet {
  readonly #lastPlayed: number;
  #next: number;

  /** Cues before `firstFrame` are skipped. */
  constructor(
    private readonly cues: readonly Cue[],
    firstFrame: number,
  ) {
    const next = cues.findIndex(({ frame }) => frame >= firstFrame);
    this.#next = next < 0 ? cues.length : next;
    this.#lastPlayed = cues.findLastIndex(({ key, isLive }) => key !== undefined || isLive);
  }

  /** Whether a key is yet to come, or a recorded player is still at the keyboard. */
  get hasPlayer(): boolean {
    return this.#next <= this.#lastPlayed;
  }

  takeDue(frame: number): Cue | undefined {
    const isDue = this.#next < this.cues.length && this.cues[this.#next].frame <= frame;
    return isDue ? this.cues[this.#next++] : undefined;
  }
}
