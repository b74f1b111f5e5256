import type { LGraphCanvas } from 'litegraph.js/build/litegraph.core.js';
import type { Editor } from '../editor.ts';
import type { Position } from '../model/edits.ts';
import type { Canvas, NodeRequest } from './canvas.ts';
import type { Painter } from './painter.ts';
import type { Scene, SceneNode } from './scene.ts';
import type { Viewport } from './viewport.ts';

/** What follows one press of a pointer. It makes at most one undo step. */
export interface Gesture {
  /** True while it makes an edit before its end, which therefore must not cancel it. */
  readonly isEditing?: boolean;
  /** Called only once the pointer has moved further than a click does. */
  move(event: PointerEvent): void;
  end(event: PointerEvent, hasMoved: boolean): void;
  cancel(): void;
}

export interface CanvasParts
  extends Pick<Editor, 'store' | 'notices' | 'player'>, Pick<Canvas, 'picking' | 'isAdding$'> {
  readonly view: LGraphCanvas<SceneNode>;
  readonly scene: Scene;
  readonly viewport: Viewport;
  readonly painter: Painter;
  readonly requestNode: (request: NodeRequest) => void;
}

export const clientOf = (event: MouseEvent): Position => [event.clientX, event.clientY];

/** Whether a press adds to the selection. */
export const isAdding = ({ isAdding$ }: CanvasParts, event: MouseEvent): boolean =>
  event.shiftKey || event.ctrlKey || event.metaKey || isAdding$.value;

/** How near a port the pointer must be, in the graph's units. Far out, the node itself must stay easy to grab. */
export function reachOf(event: Partial<PointerEvent>, scale: number): number {
  return Math.min((event.pointerType === 'touch' ? 20 : 11) / Math.min(scale, 1), 24);
}
