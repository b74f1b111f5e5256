const STEP_SECONDS = 0.015;
const LONGEST_GROWN_SECONDS = 0.2;
/** How long there must be no dropout before the queue starts to shrink. */
const CALM_SECONDS = { first: 10, longest: 600 };
const SECONDS_BETWEEN_STEPS = 2;
/** A dropout this soon after the queue has shrunk is blamed on that. */
const TRIAL_SECONDS = 60;

/**
 * How far ahead of the speakers the sound is computed. Each dropout adds a step, and a calm stretch takes the steps off
 * again. If that brings the dropouts back, the next try waits four times as long.
 */
export class QueueLength {
  #steps = 0;
  #dropouts = 0;
  #calmSeconds = CALM_SECONDS.first;
  #shrinksAt = 0;
  #shrankAt: number | undefined;

  constructor(private readonly shortest: number) {}

  get seconds(): number {
    return this.shortest + this.#steps * STEP_SECONDS;
  }

  /** Takes the seconds played and the dropouts so far. Says whether the sound has had to wait, or now will. */
  follow(time: number, dropouts: number): boolean {
    if (dropouts > this.#dropouts) {
      this.#dropouts = dropouts;
      this.#grow(time);
      return true;
    }
    if (this.#steps === 0 || time < this.#shrinksAt) return false;
    this.#steps--;
    this.#shrankAt = time;
    this.#shrinksAt = time + SECONDS_BETWEEN_STEPS;
    return true;
  }

  #grow(time: number): void {
    if (this.seconds < LONGEST_GROWN_SECONDS) this.#steps++;
    if (this.#shrankAt !== undefined) {
      const isBlamed = time < this.#shrankAt + TRIAL_SECONDS;
      this.#calmSeconds = isBlamed
        ? Math.min(4 * this.#calmSeconds, CALM_SECONDS.longest)
        : CALM_SECONDS.first;
    }
    this.#shrankAt = undefined;
    this.#shrinksAt = time + this.#calmSeconds;
  }
}
