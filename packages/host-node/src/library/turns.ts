import { setImmediate } from 'node:timers/promises';

const TURN_MILLISECONDS = 20;

/** Takes items until `take` returns false, pausing now and then so that a script's timers and I/O go on. */
export async function takeInTurns<T>(items: Iterable<T>, take: (item: T) => boolean): Promise<void> {
  let turnStart = performance.now();
  for (const item of items) {
    if (!take(item)) return;
    if (performance.now() - turnStart < TURN_MILLISECONDS) continue;
    await setImmediate();
    turnStart = performance.now();
  }
}
