import type { Drawing } from '@grainloom/pictures';
import { animationFrameScheduler, auditTime, BehaviorSubject, share, Subject } from 'rxjs';
import type { Progress } from '../speakers/messages.ts';
import type { Drawings, Ending, Moment } from './messages.ts';

export interface Meters {
  /** The second of the piece that is heard. */
  readonly time: number;
  /** The left and right peaks before the safety limiter, where 1 is full scale. */
  readonly peaks: readonly [number, number];
  /** The share of real time that computing takes. */
  readonly load: number;
  /** The dropouts since Play. */
  readonly dropouts: number;
}

const AT_REST: Meters = { time: 0, peaks: [0, 0], load: 0, dropouts: 0 };
/** What is left of a peak after each reading, so that the eye can follow it. */
const PEAK_FALL = 0.8;

/** Holds pictures, levels and observed items back until their sound is heard. */
export class HeardDisplay {
  readonly meters$ = new BehaviorSubject(AT_REST);
  readonly drawings = new Map<string, Drawing>();
  readonly items$ = new Subject<NonNullable<Moment['items']>[number]>();
  /** Emits when the end of the piece has been heard. */
  readonly endings$ = new Subject<Ending>();
  readonly #changes = new Subject<void>();
  readonly picturesChanged$ = this.#changes.pipe(auditTime(0, animationFrameScheduler), share());
  #waiting: Moment[] = [];
  /** Ties the take's time to the piece's. */
  #anchor = { time: 0, seconds: 0, isHeld: false };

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
    const heard = this.#waiting.filter((moment) => isFinished || moment.time <= time);
    this.#waiting = this.#waiting.filter((moment) => !heard.includes(moment));
    let meters = this.meters$.value;
    for (const { drawings, levels, place, time: since } of heard) {
      this.show(drawings);
      if (place) this.#anchor = { ...place, time: since };
      if (!levels) continue;
      const [left, right] = levels.peaks.map((peak, side) => Math.max(peak, PEAK_FALL * meters.peaks[side]));
      meters = { time: this.#placeOf(time), peaks: [left, right], load: levels.load, dropouts };
    }
    const ending = heard.find((moment) => moment.ending)?.ending;
    if (ending) this.endings$.next(ending);
    if (isFinished) meters = { ...meters, time: this.#placeOf(time) };
    if (meters !== this.meters$.value) this.meters$.next(meters);
    for (const { items = [] } of heard) for (const item of items) this.items$.next(item);
  }

  /** Keeps the time and the dropouts. The pictures that wait are shown, since the worker sends a value only once. */
  settle(): void {
    for (const { drawings } of this.#waiting.splice(0)) this.show(drawings);
    this.meters$.next({ ...this.meters$.value, peaks: [0, 0], load: 0 });
  }

  rewind(time: number): void {
    this.#anchor = { time: 0, seconds: time, isHeld: false };
    this.meters$.next({ ...AT_REST, time });
  }

  #placeOf(takeTime: number): number {
    const { time, seconds, isHeld } = this.#anchor;
    return isHeld ? seconds : seconds + Math.max(takeTime - time, 0);
  }
}
