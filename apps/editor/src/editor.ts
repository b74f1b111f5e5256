import type { Knobs } from './audio/knobs.ts';
import type { Player } from './audio/player.ts';
import type { Canvas } from './canvas/canvas.ts';
import type { Documents } from './files/documents.ts';
import type { DocumentStore } from './model/document-store.ts';
import type { Notices } from './model/notices.ts';

/** The parts of the editor. Each is given only those that it needs. */
export interface Editor {
  readonly store: DocumentStore;
  readonly notices: Notices;
  readonly documents: Documents;
  readonly player: Player;
  readonly knobs: Knobs;
  readonly canvas: Canvas;
}
