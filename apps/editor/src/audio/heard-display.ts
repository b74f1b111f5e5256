import type { Progress } from '@grainloom/host-web';
import type { Drawing } from '@grainloom/pictures';
import { animationFrameScheduler, auditTime, BehaviorSubject, share, Subject } from 'rxjs';
import type { Drawings, Moment } from './messages.ts';
import type { Meters } from './player.ts';

const AT_REST: Meters = { time: 0, peaks: [0, 0], load: 0, dropouts: 0 };
/** What is left of a peak after each reading, so that the eye can follow it. */
const PEAK_FALL = 0.8;

/** Holds pictures and levels back until their sound is heard. */
export class HeardDisplay {
  readonly meters$ = new BehaviorSubject(AT_REST);
  readonly drawings = new Map<string, Drawing>();
  readonly #changes = new Subject<void>();
  readonly picturesChanged$ = this.#changes.pipe(auditTime(0, animationFrameScheduler), share());
  #waiting: Moment[] = [];

  show(drawings: Drawings | undefined): void {
    if (!drawings?.size) return;
    for (const [key, drawing] of drawings) {
      if (drawing) this.drawings.set(key, drawing);
      else this.drawings.delete(key);
    }
    this.#changes.next();
  }

  showLater(moment: Moment): void {
    this.#waiting.push(moment);
  }

  advance({ time, dropouts, isFinished }: Progress): void {
    const heard = this.#waiting.filter((moment) => moment.time <= time);
    this.#waiting = this.#waiting.filter((moment) => moment.time > time);
    let meters = this.meters$.value;
    for (const { drawings, levels } of heard) {
      this.show(drawings);
      if (!levels) continue;
      const [left, right] = levels.peaks.map((peak, side) => Math.max(peak, PEAK_FALL * meters.peaks[side]));
      meters = { time: Math.max(time, meters.time), peaks: [left, right], load: levels.load, dropouts };
    }
    if (isFinished) meters = { ...meters, time };
    if (meters !== this.meters$.value) this.meters$.next(meters);
  }

  /** Keeps the time and the dropouts. The pictures that wait are shown, since the worker sends a value only once. */
  settle(): void {
    for (const { drawings } of this.#waiting.splice(0)) this.show(drawings);
    this.meters$.next({ ...this.meters$.value, peaks: [0, 0], load: 0 });
  }

  rewind(): void {
    this.meters$.next(AT_REST);
  }
}
