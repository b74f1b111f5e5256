import { messageOf } from '@grainloom/core';
import { BehaviorSubject } from 'rxjs';

export interface Notice {
  readonly kind: 'info' | 'warning' | 'error';
  readonly message: string;
  /** A notice with actions stays until one is taken or it is closed. */
  readonly actions?: readonly { readonly label: string; readonly run: () => void }[];
  /** From 0 to 1, or NaN while the end is unknown. A notice with progress stays too. */
  readonly progress?: number;
  /** A notice replaces the one with the same key. Its message unless given. */
  readonly key?: string;
}

const SECONDS_SHOWN = { info: 4, warning: 9, error: 15 };

export const keyOf = (notice: Notice): string => notice.key ?? notice.message;

/** What the editor has to tell the user, without stopping them. */
export class Notices {
  readonly shown$ = new BehaviorSubject<readonly Notice[]>([]);

  show(notice: Notice): void {
    const shown = this.shown$.value;
    const at = shown.findIndex((other) => keyOf(other) === keyOf(notice));
    this.shown$.next(at < 0 ? [...shown, notice] : shown.with(at, notice));
    if (notice.actions || notice.progress !== undefined) return;
    setTimeout(() => {
      if (this.shown$.value.includes(notice)) this.close(keyOf(notice));
    }, 1000 * SECONDS_SHOWN[notice.kind]);
  }

  /** Runs a task, and shows its failure as an error. It never rejects. */
  async attempt(task: () => unknown): Promise<void> {
    try {
      await task();
    } catch (error) {
      this.show({ kind: 'error', message: messageOf(error) });
    }
  }

  close(key: string): void {
    this.shown$.next(this.shown$.value.filter((notice) => keyOf(notice) !== key));
  }
}
