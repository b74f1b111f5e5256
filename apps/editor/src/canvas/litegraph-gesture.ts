import type { GraphDocument, Link } from '@grainloom/core';
import { moveNodes, pinPositions, type Position } from '../model/edits.ts';
import { moveClear } from '../model/placing.ts';
import { insertInCable } from '../model/splicing.ts';
import { cableAt, cablesThrough } from './cable-hits.ts';
import { clientOf, isAdding, reachOf, type CanvasParts, type Gesture } from './gesture.ts';

const ignore = (): void => {};

/** Turns off litegraph's menus, and makes the store the only owner of the selection. */
export function routeSelection(parts: CanvasParts): void {
  const { view, store } = parts;
  view.allow_searchbox = false;
  view.processContextMenu = view.processNodeDblClicked = view.deselectAllNodes = ignore;
  view.selectNodes = (nodes, adds) =>
    store.select([...new Set([...(adds ? store.selection : []), ...nodes.map(({ key }) => key)])]);
  view.processNodeSelected = (node, event) => {
    if (!node.is_selected) view.selectNodes([node], isAdding(parts, event));
  };
}

/** Has litegraph drag nodes, pan, or select with a rectangle. */
export function startLitegraphGesture(parts: CanvasParts, press: PointerEvent): Gesture {
  const { store, player, view, scene, viewport, painter, picking } = parts;
  const adds = isAdding(parts, press);
  const at = viewport.toGraph(clientOf(press));
  const node = press.button === 0 ? scene.nodeAt(at) : undefined;
  const before = store.selection;
  // It looks for the pressed node among those that it last drew.
  view.draw();
  view.processMouseDown(press);
  // A press inside a frame counts as one on empty canvas.
  view.selected_group = null;
  if (!node && press.button === 0 && adds) {
    view.dragging_canvas = false;
    view.dragging_rectangle = Float32Array.of(...at, 0, 0);
  }
  const dragged = view.node_dragged ? Object.values(view.selected_nodes) : [];
  const starts = dragged.map(({ pos }): Position => [pos[0], pos[1]]);

  function release(): void {
    view.node_dragged = view.dragging_rectangle = null;
    view.dragging_canvas = false;
    painter.showTarget(undefined);
    painter.reroute();
  }

  /** The cable under a node that is dragged alone, if the node can go into it. Alt leaves cables alone. */
  function targetOf(event: PointerEvent): Link | undefined {
    if (dragged.length !== 1 || event.altKey) return undefined;
    const [{ key, box }] = dragged;
    return cablesThrough(painter.routes, box, viewport.toGraph(clientOf(event))).find(
      (link) => insertInCable(store.document, player.types$.value, key, link) !== store.document,
    );
  }

  function drop(graph: GraphDocument, target: Link | undefined): GraphDocument {
    const moved = moveNodes(
      graph,
      dragged.map(({ key, pos }) => [key, pos]),
    );
    if (!target) return moved;
    const inserted = insertInCable(
      pinPositions(graph, moved, store.laidOut),
      player.types$.value,
      dragged[0].key,
      target,
    );
    return moveClear(inserted, [dragged[0].key], store.measure);
  }

  function click(): void {
    if (!node && (!adds || press.pointerType === 'touch'))
      picking.pick({ cable: cableAt(painter.routes, at, reachOf(press, viewport.scale)) });
    else if (node && !adds) store.select([node.key]);
    else if (node && before.includes(node.key)) store.select(before.filter((id) => id !== node.key));
  }

  return {
    move(event) {
      view.processMouseMove(event);
      if (!view.node_dragged) return;
      painter.reroute();
      painter.showTarget(targetOf(event));
    },
    end(event, hasMoved) {
      view.processMouseUp(event);
      release();
      if (hasMoved) store.edit((graph) => drop(graph, targetOf(event)));
      else if (press.button === 0) click();
    },
    cancel() {
      for (const [index, moved] of dragged.entries()) moved.pos = starts[index];
      release();
    },
  };
}
