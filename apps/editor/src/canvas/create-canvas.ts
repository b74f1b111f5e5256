import './canvas.css';
import { formatLink } from '@grainloom/core';
import { LGraphCanvas } from 'litegraph.js/build/litegraph.core.js';
import { BehaviorSubject, filter, Subject, take } from 'rxjs';
import type { Editor } from '../editor.ts';
import type { Position } from '../model/edits.ts';
import { overlaps } from '../model/boxes.ts';
import { Picking } from '../model/picking.ts';
import { freePlace } from '../model/placing.ts';
import type { Canvas, NodeRequest } from './canvas.ts';
import type { CanvasParts } from './gesture.ts';
import { addFrame, tidy } from './layout-edits.ts';
import { HEADER_HEIGHT, NODE_WIDTH } from './node-face.ts';
import { Painter } from './painter.ts';
import { Pointers } from './pointers.ts';
import { measureWith, pointOf, Scene } from './scene.ts';
import { Viewport } from './viewport.ts';

const USUAL_NODE = { width: NODE_WIDTH, height: 150 };

function createElement(): HTMLCanvasElement {
  const element = document.createElement('canvas');
  element.tabIndex = -1;
  element.role = 'img';
  element.ariaLabel = 'The graph';
  // The first request settles the options, and an opaque canvas is cheaper to show.
  element.getContext('2d', { alpha: false });
  return element;
}

/** Keeps the scene in line with the store and the player. */
function followDocument({ store, player, view, scene, viewport, painter, picking }: CanvasParts): void {
  function showSelection(): void {
    const selected = new Set(store.selection);
    view.selected_nodes = {};
    for (const [id, node] of scene.nodes) {
      node.is_selected = selected.has(id);
      if (node.is_selected) view.selected_nodes[node.id] = node;
    }
    view.setDirty(true, true);
  }

  function showSwitches(): void {
    scene.showSwitches((id) => player.monitor.isSolo(id));
    view.setDirty(true, true);
  }

  function reconcile(): void {
    // Until the types are known, every node would be a placeholder of the wrong size.
    if (player.types$.value.all.length === 0) return;
    scene.reconcile(player.types$.value, viewport.room);
    showSwitches();
    scene.showProblems(player.problems$.value);
    showSelection();
    painter.reroute();
  }

  store.document$.subscribe(reconcile);
  player.types$.subscribe((types) => {
    store.measure = measureWith(types);
    reconcile();
  });
  store.selection$.subscribe(showSelection);
  picking.picked$.subscribe(showSelection);
  player.monitor.state$.subscribe(showSwitches);
  player.problems$.subscribe((problems) => {
    scene.showProblems(problems);
    view.setDirty(true);
  });
}

export function createCanvas(editor: Pick<Editor, 'store' | 'notices' | 'player'>): Canvas {
  const { store, player } = editor;
  const element = createElement();
  const nodeRequests$ = new Subject<NodeRequest>();
  const scene = new Scene(store);
  const view = new LGraphCanvas(element, scene.graph, { skip_events: true, skip_render: true });
  const viewport = new Viewport(view);
  const picking = new Picking(store);
  const isAdding$ = new BehaviorSubject(false);
  const painter = new Painter(view, scene, viewport, player, picking);
  const requestNode = (request: NodeRequest): void => nodeRequests$.next(request);
  const parts: CanvasParts = { ...editor, view, scene, viewport, painter, picking, isAdding$, requestNode };
  const pointers = new Pointers(parts);
  const zoomToFit = (): void => viewport.fit(scene.bounds);

  // An undo or another piece may take away what the user is holding.
  store.document$.subscribe(() => pointers.cancel());
  followDocument(parts);
  store.selection$.subscribe((ids) => {
    if (ids.length === 0) isAdding$.next(false);
    // A new node may have had to go out of view to find room.
    const boxes = ids.flatMap((id) => scene.nodes.get(id)?.box ?? []);
    if (boxes.length > 0 && !boxes.some((box) => overlaps(box, viewport.area))) viewport.reveal(boxes[0]);
  });
  store.opened$.subscribe(zoomToFit);
  store.moved$.subscribe(zoomToFit);
  player.types$
    .pipe(
      filter(({ all }) => all.length > 0),
      take(1),
    )
    .subscribe(zoomToFit);

  return {
    element,
    nodeRequests$,
    picking,
    isAdding$,
    placeForNode() {
      const { cable } = picking.picked$.value;
      const route = cable && painter.routes.find((each) => formatLink(each.cable.link) === formatLink(cable));
      if (route) {
        const { x, y, width, height } = route.bounds;
        const at: Position = [x + (width - NODE_WIDTH) / 2, y + height / 2 - HEADER_HEIGHT];
        return { at, client: viewport.toClient(at), into: cable };
      }
      if (pointers.hovering) return { at: viewport.toGraph(pointers.hovering), client: pointers.hovering };
      const { x, y, width, height } = viewport.area;
      const middle = { x: x + (width - USUAL_NODE.width) / 2, y: y + (height - USUAL_NODE.height) / 2 };
      const at = freePlace({ ...middle, ...USUAL_NODE }, scene.boxes);
      return { at, client: viewport.toClient(at) };
    },
    toGraph: (client) => viewport.toGraph(client),
    clientPointOf(target) {
      if (typeof target !== 'string') {
        const socket = scene.socket(target);
        return socket && viewport.toClient(pointOf(socket));
      }
      const corner: Position | undefined = scene.nodes.get(target)?.pos;
      return corner && viewport.toClient([corner[0] + NODE_WIDTH / 2, corner[1] + HEADER_HEIGHT / 2]);
    },
    zoomToFit,
    zoomBy: (factor) => viewport.zoomBy(factor),
    tidy() {
      tidy(parts);
      zoomToFit();
    },
    addFrame: (at) => addFrame(parts, at),
    reveal(id) {
      const node = scene.nodes.get(id);
      if (node) viewport.reveal(node.box);
    },
  };
}
