import { BLOCK_SIZE, frameAt, InputError, type Clock, type Note } from '@grainloom/core';
import { Subject } from 'rxjs';
import { noteOff, noteOn, type ScoreNote } from './score.ts';

export const MAX_NOTES = 100_000;
/** More than the rounding error of start + duration, and far less than a frame. */
const ROUNDING = 1e-9;

interface Row extends ScoreNote {
  /** Its place in the list, which orders notes that end together. */
  readonly index: number;
}

interface Sounding {
  readonly row: Row;
  /** Where its pass of the loop began. */
  readonly origin: number;
  readonly startTime: number;
}

/** What identifies a note across an edit of the score. */
const identityOf = ({ start, key }: ScoreNote): string => `${start} ${key}`;
const endOf = ({ origin, row }: Sounding): number => origin + row.end;
const byEnd = (a: Sounding, b: Sounding): number => endOf(a) - endOf(b) || a.row.index - b.row.index;

/** Where a note belongs among those from `low` on, which are in the order of their ends. */
function rankAmong(notes: readonly Sounding[], low: number, note: Sounding): number {
  for (let high = notes.length; low < high;) {
    const middle = (low + high) >> 1;
    if (byEnd(notes[middle], note) <= 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Plays a score at a speed that may move, once or in a loop, and ends with its last note. A place is in seconds of the
 * score, and keeps counting up through the passes of a loop.
 */
export class ScorePlayer {
  readonly notes = new Subject<Note>();
  #rows: readonly Row[] = [];
  #next = 0;
  /** In the order of their ends. */
  #sounding: Sounding[] = [];
  /** How many of those have ended in this block. They leave together, which keeps a huge chord quick. */
  #ended = 0;
  #loop = 0;
  // Places and times are reckoned from the last edit, so that a long run cannot drift.
  #firstOrigin = 0;
  #pass = 0;
  #anchorPlace = 0;
  #anchorTime = 0;

  constructor(
    private readonly clock: Clock,
    private speed: number,
  ) {}

  /** Carries on from now in another score. A sounding note that it still holds goes on; any other ends. */
  load(score: readonly ScoreNote[], loop: number): void {
    const rows = score.map((note, index) => ({ ...note, index })).sort((a, b) => a.start - b.start);
    this.#keepSounding(rows);
    const lastFrame = this.#placeAt((this.clock.frame - 1) / this.clock.sampleRate);
    if (this.#loop > 0)
      this.#firstOrigin += this.#loop * Math.max(Math.floor((lastFrame - this.#firstOrigin) / this.#loop), 0);
    this.#pass = loop > 0 ? Math.max(Math.floor((lastFrame - this.#firstOrigin) / loop), 0) : 0;
    this.#rows = rows;
    this.#loop = loop;
    this.#next = 0;
    while (this.#isPast(this.#nextStart)) this.#advance();
  }

  /** Sends only this block's notes, as what has been sent cannot be edited. */
  playBlock(speed: number): void {
    if (speed !== this.speed) {
      this.#anchorPlace = this.#placeAt(this.clock.time);
      this.#anchorTime = this.clock.time;
      this.speed = speed;
    }
    for (;;) {
      const start = this.#nextStart;
      const ending = this.#endingBy(start);
      const end = ending ? endOf(ending) : start;
      // An end that all but meets the next start does meet it, and goes first.
      const time = this.#timeOf(end >= start - ROUNDING ? start : end);
      if (this.clock.offsetOf(time) >= BLOCK_SIZE) break;
      if (ending) {
        this.#ended++;
        this.#end(ending, time);
      } else this.#start(time);
    }
    if (this.#ended > 0) this.#sounding.splice(0, this.#ended);
    this.#ended = 0;
    // An empty loop goes on, so that notes can be drawn into it.
    if (this.#loop === 0 && this.#next === this.#rows.length && this.#sounding.length === 0)
      this.notes.complete();
  }

  get #origin(): number {
    return this.#firstOrigin + this.#pass * this.#loop;
  }

  get #nextStart(): number {
    return this.#origin + (this.#rows[this.#next]?.start ?? Infinity);
  }

  #placeAt(time: number): number {
    return this.#anchorPlace + (time - this.#anchorTime) * this.speed;
  }

  #timeOf(place: number): number {
    return this.#anchorTime + (place - this.#anchorPlace) / this.speed;
  }

  #isPast(place: number): boolean {
    return frameAt(this.#timeOf(place), this.clock.sampleRate) < this.clock.frame;
  }

  /** The first note to end no later than a start. One of no length waits for the notes that start with it. */
  #endingBy(start: number): Sounding | undefined {
    const note = this.#sounding.at(this.#ended);
    return note && endOf(note) <= start + ROUNDING && note.origin + note.row.start < start ? note : undefined;
  }

  #advance(): void {
    if (++this.#next < this.#rows.length || this.#loop === 0) return;
    this.#next = 0;
    this.#pass++;
  }

  #start(time: number): void {
    if (this.#loop > 0 && this.#sounding.length - this.#ended === MAX_NOTES) {
      const message = `more than ${MAX_NOTES} notes would sound at once. Lengthen the loop, or shorten the notes.`;
      throw new InputError(message, { param: 'loop' });
    }
    const note = { row: this.#rows[this.#next], origin: this.#origin, startTime: time };
    this.#sounding.splice(rankAmong(this.#sounding, this.#ended, note), 0, note);
    this.#advance();
    this.notes.next(noteOn({ ...note.row, start: time }));
  }

  #end({ row, startTime }: Sounding, time: number): void {
    this.notes.next(noteOff({ ...row, start: startTime }, Math.max(time, startTime)));
  }

  #keepSounding(rows: readonly Row[]): void {
    if (this.#sounding.length === 0) return;
    const successors = new Map<string, Row[]>(this.#sounding.map(({ row }) => [identityOf(row), []]));
    for (const row of rows) successors.get(identityOf(row))?.push(row);
    const kept: Sounding[] = [];
    const taken = new Set<string>();
    for (const note of this.#sounding) {
      const nameOf = ({ index }: Row): string => `${note.origin} ${index}`;
      const row = successors
        .get(identityOf(note.row))
        ?.find((twin) => !taken.has(nameOf(twin)) && !this.#isPast(note.origin + twin.end));
      if (row) {
        taken.add(nameOf(row));
        kept.push({ ...note, row });
      } else this.#end(note, this.clock.time);
    }
    this.#sounding = kept.sort(byEnd);
  }
}
