import type { PortRef, Run, SignalBlock } from '@grainloom/core';
import { catchError, concat, defer, EMPTY, map, of, startWith, switchMap, type Observable } from 'rxjs';

/** A node reuses its block. */
const copyOf = ({ channels, frames }: SignalBlock): SignalBlock => ({
  channels: channels.map((samples) => samples.slice()),
  frames,
});

function observeCopies<T>(run: Run, port: PortRef): Observable<T> {
  if (run.typeOf(port).kind !== 'signal') return run.observe<T>(port);
  return run.observe<SignalBlock>(port).pipe(map((block) => copyOf(block) as T));
}

/** An output's latest value and all that leaves it afterwards, also when an edit replaces its node. */
export function followPort<T>(run: Run, port: PortRef, isStopped: () => boolean): Observable<T> {
  // Throws at once if there is no such output.
  run.typeOf(port);
  const latest = defer(() => {
    const value = run.hasOutput(port) ? (run.latestValue(port) as T | undefined) : undefined;
    return value === undefined ? EMPTY : of(value);
  });
  const later = run.rewired.pipe(
    startWith(undefined),
    // A failure is among the problems, and the next edit gives the node another try.
    switchMap(() =>
      run.hasOutput(port) ? observeCopies<T>(run, port).pipe(catchError(() => EMPTY)) : EMPTY,
    ),
  );
  return concat(
    latest,
    defer(() => (isStopped() ? EMPTY : later)),
  );
}
