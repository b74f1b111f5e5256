import type { PortRef, Run, SignalBlock } from '@grainloom/core';
import { Subscription } from 'rxjs';
import type { Moment } from '../playback/messages.ts';

const copyOf = ({ channels, frames }: SignalBlock): SignalBlock => ({
  channels: channels.map((samples) => samples.slice(0, frames)),
  frames,
});

/** Collects what leaves the ports that the page observes. */
export class PortTaps {
  #items: [id: number, item: unknown][] = [];
  #subscriptions = new Subscription();
  /** The last value that each observer has had, so that connecting again does not repeat it. */
  readonly #values = new Map<number, unknown>();

  constructor(
    private readonly run: Run,
    /** By the id of the observer. */
    private readonly ports: ReadonlyMap<number, PortRef>,
  ) {
    this.reconnect();
  }

  /** Call it when the ports have changed, and after each update, which may have replaced any node. */
  reconnect(): void {
    const { run } = this;
    this.#subscriptions.unsubscribe();
    this.#subscriptions = new Subscription();
    for (const [id, named] of this.ports) {
      const port = run.plan.outputFor(named);
      const kind = run.plan.nodes.find((node) => node.id === port.node)?.shape.outputs[port.port]?.type.kind;
      if (!kind) continue;
      const add = (item: unknown): void => {
        if (kind === 'value' && item === this.#values.get(id)) return;
        if (kind === 'value') this.#values.set(id, item);
        this.#items.push([id, kind === 'signal' ? copyOf(item as SignalBlock) : item]);
      };
      if (kind === 'value' && run.latestValue(port) !== undefined) add(run.latestValue(port));
      // A failure is among the run's problems.
      this.#subscriptions.add(run.observe(port).subscribe({ next: add, error: () => undefined }));
    }
  }

  /** What has come since the last call. */
  take(): NonNullable<Moment['items']> {
    const items = this.#items;
    this.#items = [];
    return items;
  }
}
