import type { Grain, PortRef } from '@grainloom/core';
import type { LiveRun } from '@grainloom/host/live';
import type { Subscription } from 'rxjs';
import type { Moment } from '../playback/messages.ts';

/** A grain's slice holds its whole recording, which is too much to copy to the page for each grain. */
function lightened(item: unknown): unknown {
  const { slice } = Object(item) as Partial<Grain>;
  return slice?.samples ? { ...(item as Grain), slice: { ...slice, samples: new Float32Array() } } : item;
}

/** Collects what leaves the ports that the page observes, each under the id of its observer. */
export class PortTaps {
  readonly #ports = new Map<number, PortRef | string>();
  readonly #subscriptions = new Map<number, Subscription>();
  #items: [id: number, item: unknown][] = [];
  #run: LiveRun | undefined;

  /** With no port, that observer has left. */
  set(id: number, port: PortRef | string | undefined): void {
    this.#subscriptions.get(id)?.unsubscribe();
    this.#subscriptions.delete(id);
    if (port === undefined) return void this.#ports.delete(id);
    this.#ports.set(id, port);
    if (!this.#run) return;
    const add = (item: unknown): void => void this.#items.push([id, lightened(item)]);
    this.#subscriptions.set(id, this.#run.observe(port).subscribe(add));
  }

  moveTo(run: LiveRun | undefined): void {
    this.#run = run;
    this.#items = [];
    for (const [id, port] of this.#ports) this.set(id, port);
  }

  /** What has come since the last call. */
  take(): NonNullable<Moment['items']> {
    return this.#items.splice(0);
  }
}
