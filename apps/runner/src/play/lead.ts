const STEP_SECONDS = 0.015;
const LONGEST_GROWN_SECONDS = 0.2;
const FIRST_PATIENCE_SECONDS = 10;

/**
 * How far ahead the sound is computed. A dropout lengthens it, and a calm stretch shortens it again. Each time that
 * causes a dropout, the next try waits four times as long.
 */
export class Lead {
  #steps = 0;
  #dropouts = 0;
  #calmSince = 0;
  #patience = FIRST_PATIENCE_SECONDS;
  #isOnTrial = false;

  constructor(private readonly shortest: number) {}

  get seconds(): number {
    return this.shortest + this.#steps * STEP_SECONDS;
  }

  /** Takes the seconds played and the dropouts so far. Says whether the sound has had to wait, or now will. */
  follow(time: number, dropouts: number): boolean {
    if (dropouts > this.#dropouts) {
      if (this.seconds < LONGEST_GROWN_SECONDS) this.#steps++;
      if (this.#isOnTrial) this.#patience *= 4;
      this.#isOnTrial = false;
    } else if (this.#steps > 0 && time >= this.#calmSince + this.#patience) {
      this.#steps--;
      this.#isOnTrial = true;
    } else return false;
    [this.#dropouts, this.#calmSince] = [dropouts, time];
    return true;
  }
}
