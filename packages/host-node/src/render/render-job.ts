import { setImmediate } from 'node:timers/promises';
import type { Run } from '@grainloom/core';
import { writeWav, type RenderHost, type RenderOptions, type RenderResult } from '@grainloom/host';
import type { Destination } from '../files/destination.ts';
import { Spool } from './spool.ts';

/** How long the work may keep the process from hearing Ctrl-C. */
const TURN_MILLISECONDS = 100;

function hostFor(sink: Destination): RenderHost {
  let turnStart = performance.now();
  return {
    sink,
    openSpool: () => new Spool(),
    isTurnOver: () => performance.now() - turnStart >= TURN_MILLISECONDS,
    async nextTurn() {
      await setImmediate();
      turnStart = performance.now();
    },
  };
}

/** Runs a graph to its end into a WAV, in constant memory. A failure discards the destination; else the caller keeps it. */
export function renderToWav(
  run: Run,
  destination: Destination,
  options: RenderOptions,
): Promise<RenderResult> {
  return writeWav(run, hostFor(destination), options).catch((error: unknown) => {
    run.stop();
    destination.discard();
    throw error;
  });
}
