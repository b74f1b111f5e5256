import { formatLink, type Link } from '@grainloom/core';
import { BehaviorSubject, merge } from 'rxjs';
import type { DocumentStore } from './document-store.ts';
import { linksOf } from './edits.ts';

/** One of the two: a cable, or the index of a frame. */
export interface Picked {
  readonly cable?: Link;
  readonly frame?: number;
}

/** The cable or frame that is selected. It and the selected nodes displace each other. */
export class Picking {
  readonly picked$ = new BehaviorSubject<Picked>({});

  constructor(private readonly store: DocumentStore) {
    merge(store.opened$, store.moved$).subscribe(() => this.picked$.next({}));
    store.selection$.subscribe((ids) => ids.length > 0 && this.picked$.next({}));
    store.document$.subscribe((document) => {
      const { cable, frame } = this.picked$.value;
      const isGone = cable
        ? !linksOf(document).some((link) => formatLink(link) === formatLink(cable))
        : frame !== undefined && !document.frames?.[frame];
      if (isGone) this.picked$.next({});
    });
  }

  get isEmpty(): boolean {
    const { cable, frame } = this.picked$.value;
    return !cable && frame === undefined && this.store.selection.length === 0;
  }

  /** With `{}`, nothing at all is selected. */
  pick(picked: Picked): void {
    this.store.select([]);
    this.picked$.next(picked);
  }
}
