import type { PortRef } from '@grainloom/core';
import { filter, map, Observable } from 'rxjs';
import type { HeardDisplay } from './heard-display.ts';
import type { Command, PictureRequest } from './messages.ts';

/** The pictures and outputs that the page has asked its worker for. They are kept for a worker that replaces it. */
export class Subscriptions {
  readonly #requests = new Map<string, readonly PictureRequest[]>();
  readonly #observed = new Map<number, PortRef | string>();
  #lastId = 0;

  constructor(
    private readonly send: (command: Command) => void,
    private readonly items$: HeardDisplay['items$'],
  ) {}

  watch(viewer: string, requests: readonly PictureRequest[]): void {
    if (JSON.stringify(requests) === JSON.stringify(this.#requests.get(viewer))) return;
    this.#requests.set(viewer, requests);
    this.#sendRequests();
  }

  observe(port: PortRef | string): Observable<unknown> {
    return new Observable((subscriber) => {
      const id = ++this.#lastId;
      this.#observed.set(id, port);
      this.send({ kind: 'observe', id, port });
      subscriber.add(() => {
        this.#observed.delete(id);
        this.send({ kind: 'observe', id, port: undefined });
      });
      const own = this.items$.pipe(
        filter(([observer]) => observer === id),
        map(([, item]) => item),
      );
      return own.subscribe(subscriber);
    });
  }

  sendAgain(): void {
    this.#sendRequests();
    for (const [id, port] of this.#observed) this.send({ kind: 'observe', id, port });
  }

  #sendRequests(): void {
    this.send({ kind: 'watch', requests: [...this.#requests.values()].flat() });
  }
}
