import { defer, filter, map, Observable, type MonoTypeOperatorFunction } from 'rxjs';
import type { Note } from '../ports/items.ts';
import { HeldNotes } from '../ports/notes.ts';
import type { TimedEvent } from '../ports/port-type.ts';
import { BLOCK_SIZE } from '../time.ts';
import type { NodeContext } from './context.ts';

// The time operators of RxJS follow the computer's clock. These follow the `time` of events.

/** A number of seconds, or what gives it each time that it is needed, such as `() => params.time`. */
export type Seconds = number | (() => number);

const read = (seconds: Seconds): number => Math.max(typeof seconds === 'number' ? seconds : seconds(), 0);

const isNote = (event: TimedEvent): event is Note => 'key' in event && 'velocity' in event;

/** Decides for each event, but gives the end of a note what its start got, so that no note hangs. */
function byNote<Choice>(choose: (event: TimedEvent) => Choice): (event: TimedEvent) => Choice {
  const held = new HeldNotes();
  const choices = new WeakMap<Note, Choice>();
  return (event) => {
    if (!isNote(event)) return choose(event);
    const start = event.velocity === 0 ? held.lift(event) : undefined;
    if (start) return choices.get(start) as Choice;
    const choice = choose(event);
    if (event.velocity > 0) held.press(event);
    choices.set(event, choice);
    return choice;
  };
}

/** Makes each event later. A note keeps its length, though the delay changes while it sounds. */
export function delayEvents<T extends TimedEvent>(seconds: Seconds): MonoTypeOperatorFunction<T> {
  return (events) =>
    defer(() => {
      const delayOf = byNote(() => read(seconds));
      return events.pipe(
        map((event) => {
          const delay = delayOf(event);
          const start = isNote(event) && event.start !== undefined && { start: event.start + delay };
          return { ...event, time: event.time + delay, ...start };
        }),
      );
    });
}

/** Drops each event that comes sooner than this after the last that passed. A note passes or is dropped whole. */
export function throttleEvents<T extends TimedEvent>(seconds: Seconds): MonoTypeOperatorFunction<T> {
  return (events) =>
    defer(() => {
      let opensAt = -Infinity;
      const passes = ({ time }: TimedEvent): boolean => {
        // Times that are a whole interval apart may differ by a little less, once rounded.
        if (time < opensAt - 1e-9) return false;
        opensAt = time + read(seconds);
        return true;
      };
      return events.pipe(filter<T>(byNote(passes)));
    });
}

/** An endless count from the node's start, at most one step a frame. `StepTimer` also follows a gate or pulses. */
export function eventsEvery(
  { clock, ticks }: Pick<NodeContext, 'clock' | 'ticks'>,
  seconds: Seconds,
): Observable<{ readonly time: number; readonly step: number }> {
  return new Observable((subscriber) => {
    let { time } = clock;
    let step = 0;
    const sendDue = (): void => {
      for (; clock.offsetOf(time) < BLOCK_SIZE; time += Math.max(read(seconds), 1 / clock.sampleRate))
        subscriber.next({ time, step: step++ });
    };
    // An operator hands what `seconds` throws to the subscriber.
    return ticks.pipe(map(sendDue)).subscribe({ error: (error: unknown) => subscriber.error(error) });
  });
}
