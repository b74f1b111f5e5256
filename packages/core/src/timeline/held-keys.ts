import { defer, startWith, Subject } from 'rxjs';
import type { Keyboard, KeyEvent } from '../plugins/services.ts';

/** The keys that are down. A node that starts late is told of them, and each press gets exactly one lift. */
export class HeldKeys {
  readonly #held = new Map<number, KeyEvent>();
  readonly #events = new Subject<KeyEvent>();
  #hasEnded = false;
  readonly keyboard: Keyboard = defer(() => this.#events.pipe(startWith(...this.#held.values())));

  press({ key, velocity }: KeyEvent): void {
    if (this.#held.delete(key)) this.#events.next({ key, velocity: 0 });
    if (velocity === 0) return;
    this.#held.set(key, { key, velocity });
    this.#events.next({ key, velocity });
  }

  end(): void {
    if (!this.#hasEnded) this.#events.complete();
    this.#hasEnded = true;
  }
}
