import { defer, startWith, Subject } from 'rxjs';
import type { Keyboard, KeyEvent } from '../plugins/services.ts';
import { idOfKey } from '../ports/notes.ts';

/** The keys that are down. A node that starts late is told of them, and each press gets exactly one lift. */
export class HeldKeys {
  readonly #held = new Map<number, KeyEvent>();
  readonly #events = new Subject<KeyEvent>();
  #hasEnded = false;
  readonly keyboard: Keyboard = defer(() => this.#events.pipe(startWith(...this.#held.values())));

  press({ key, velocity, midi }: KeyEvent): void {
    const event = { key, velocity, ...(midi && { midi }) };
    const id = idOfKey(event);
    const onlyMoves = midi !== undefined && velocity > 0;
    if (!onlyMoves && this.#held.delete(id)) this.#events.next({ ...event, velocity: 0 });
    if (velocity === 0) return;
    this.#held.set(id, event);
    this.#events.next(event);
  }

  end(): void {
    if (!this.#hasEnded) this.#events.complete();
    this.#hasEnded = true;
  }
}
