import { ownValue, type Link } from '@grainloom/core';
import type { Position } from '../model/edits.ts';
import { shapeIn } from '../model/flow.ts';
import { clamp } from '../ui/clamp.ts';
import { startCableGesture } from './cable-gesture.ts';
import { cableAt } from './cable-hits.ts';
import { startFrameGesture } from './frame-gesture.ts';
import { clientOf, isAdding, reachOf, type CanvasParts, type Gesture } from './gesture.ts';
import { routeSelection, startLitegraphGesture } from './litegraph-gesture.ts';
import { problemText } from './paint-marks.ts';
import { handleAt, startPictureGesture } from './picture-gesture.ts';
import type { SceneNode, Socket } from './scene.ts';
import type { FrameGrip } from './scene-frames.ts';
import { DETAILED_SCALE } from './style.ts';

/** A press that moves less than this many pixels is a click. */
const CLICK_DISTANCE = 4;
const TAP_DISTANCE = 10;
const PIXELS_PER_WHEEL_LINE = 30;

const distance = (a: Position, b: Position): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Turns the mouse, pen and fingers into gestures. Litegraph's own listeners are never attached. */
export class Pointers {
  /** Where the mouse is in the window, while it is over the canvas. */
  hovering: Position | undefined;
  readonly #pressed = new Map<number, Position>();
  #current: { readonly gesture: Gesture; readonly start: Position; hasMoved: boolean } | undefined;

  constructor(private readonly parts: CanvasParts) {
    const { canvas } = parts.view;
    routeSelection(parts);
    canvas.addEventListener('pointerdown', (event) => this.#press(event));
    canvas.addEventListener('pointermove', (event) => this.#move(event));
    canvas.addEventListener('pointerup', (event) => this.#release(event));
    canvas.addEventListener('lostpointercapture', ({ pointerId }) => {
      if (this.#pressed.delete(pointerId)) this.cancel();
    });
    canvas.addEventListener('pointerleave', () => (this.hovering = undefined));
    canvas.addEventListener('wheel', (event) => this.#wheel(event), { passive: false });
    canvas.addEventListener('dblclick', (event) => this.#enterOrOffer(event));
    canvas.addEventListener('contextmenu', (event) => this.#offerNodes(event));
    canvas.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || !this.#current) return;
      event.preventDefault();
      this.cancel();
    });
  }

  /** Abandons the gesture, if there is one, with no further edit. */
  cancel(): void {
    if (this.#current?.gesture.isEditing) return;
    this.#current?.gesture.cancel();
    this.#current = undefined;
  }

  #socketAt(event: PointerEvent): Socket | undefined {
    const { scene, viewport } = this.parts;
    if (viewport.scale < DETAILED_SCALE) return undefined;
    return scene.socketAt(viewport.toGraph(clientOf(event)), reachOf(event, viewport.scale));
  }

  #gripAt(event: MouseEvent): FrameGrip | undefined {
    const { scene, viewport } = this.parts;
    const at = viewport.toGraph(clientOf(event));
    if (scene.nodeAt(at) || isAdding(this.parts, event)) return undefined;
    return scene.frames.gripAt(at, reachOf(event, viewport.scale));
  }

  #cableAt(event: MouseEvent): Link | undefined {
    const { painter, viewport } = this.parts;
    return cableAt(painter.routes, viewport.toGraph(clientOf(event)), reachOf(event, viewport.scale));
  }

  #press(event: PointerEvent): void {
    const { view, viewport } = this.parts;
    view.canvas.focus({ preventScroll: true });
    if (event.button > 1) return;
    view.canvas.setPointerCapture(event.pointerId);
    viewport.hold();
    this.cancel();
    this.#pressed.set(event.pointerId, clientOf(event));
    if (this.#pressed.size > 1 || !event.isPrimary) return;
    const socket = event.button === 0 ? this.#socketAt(event) : undefined;
    const handle = event.button === 0 ? handleAt(this.parts, event) : undefined;
    const grip = event.button === 0 ? this.#gripAt(event) : undefined;
    const gesture =
      (socket && startCableGesture(this.parts, socket, event)) ??
      (handle && startPictureGesture(this.parts, handle)) ??
      (grip && startFrameGesture(this.parts, grip, event)) ??
      startLitegraphGesture(this.parts, event);
    this.#current = { gesture, start: clientOf(event), hasMoved: false };
  }

  #move(event: PointerEvent): void {
    const client = clientOf(event);
    const current = this.#current;
    if (event.pointerType !== 'touch') this.hovering = client;
    const last = this.#pressed.get(event.pointerId);
    if (!last) return this.#hover(event);
    this.#pressed.set(event.pointerId, client);
    const other = [...this.#pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) return this.#pinch(last, client, other);
    if (!current) return undefined;
    current.hasMoved ||=
      distance(client, current.start) >= (event.pointerType === 'touch' ? TAP_DISTANCE : CLICK_DISTANCE);
    if (current.hasMoved) current.gesture.move(event);
    this.parts.view.canvas.style.cursor = current.hasMoved ? 'grabbing' : '';
    return undefined;
  }

  #release(event: PointerEvent): void {
    if (!this.#pressed.delete(event.pointerId)) return;
    const current = this.#current;
    this.#current = undefined;
    current?.gesture.end(event, current.hasMoved);
    this.#hover(event);
  }

  /** The graph follows the middle of two fingers, and grows with the gap between them. */
  #pinch(from: Position, to: Position, still: Position): void {
    const { viewport } = this.parts;
    const middle: Position = [(to[0] + still[0]) / 2, (to[1] + still[1]) / 2];
    viewport.panBy([(to[0] - from[0]) / 2, (to[1] - from[1]) / 2]);
    viewport.zoomBy(Math.max(distance(to, still), 1) / Math.max(distance(from, still), 1), middle);
  }

  #wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels =
      event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);
    // A pinch on a trackpad comes as small steps with Ctrl.
    const step = -pixels * (event.ctrlKey ? 0.01 : 0.0015);
    this.parts.viewport.zoomBy(Math.exp(clamp(step, -0.4, 0.4)), clientOf(event));
  }

  #enterOrOffer(event: MouseEvent): void {
    const { store, player, scene, viewport } = this.parts;
    const id = scene.nodeAt(viewport.toGraph(clientOf(event)))?.key;
    if (id !== undefined && player.types$.value.graphOf(store.document.nodes[id]))
      store.goTo([...store.path, id]);
    else this.#offerNodes(event);
  }

  #offerNodes(event: MouseEvent): void {
    const { store, scene, viewport } = this.parts;
    event.preventDefault();
    const client = clientOf(event);
    const at = viewport.toGraph(client);
    const node = scene.nodeAt(at);
    if (node && !node.is_selected && !event.shiftKey) store.select([node.key]);
    if (node || this.#gripAt(event) || this.#current?.hasMoved) return;
    this.cancel();
    this.parts.requestNode({ at, client, into: this.#cableAt(event) });
  }

  #hover(event: PointerEvent): void {
    const { view, scene, viewport } = this.parts;
    const socket = this.#socketAt(event);
    const node = scene.nodeAt(viewport.toGraph(clientOf(event)));
    view.canvas.style.cursor = socket ? 'crosshair' : this.#cursorAt(event, node);
    view.canvas.title = socket ? this.#portHelp(socket) : node ? this.#nodeHelp(node) : '';
  }

  #cursorAt(event: PointerEvent, node: SceneNode | undefined): string {
    if (node) return handleAt(this.parts, event) ? 'ew-resize' : 'grab';
    const grip = this.#gripAt(event);
    if (grip) return grip.isCorner ? 'nwse-resize' : 'grab';
    return this.#cableAt(event) ? 'pointer' : '';
  }

  #portHelp({ node, port: { name, side, type } }: Socket): string {
    const shape = shapeIn(this.parts.store.document, this.parts.player.types$.value, node.key);
    const specs = side === 'output' ? shape?.outputs : { ...shape?.inputs, ...shape?.params };
    return `${name} (${type ?? 'unknown type'})\n${ownValue(specs, name)?.help ?? ''}`.trim();
  }

  #nodeHelp({ problems }: SceneNode): string {
    return problems.map(problemText).join('\n');
  }
}
