import type { Position } from '../model/edits.ts';
import { addFrames, placeAround } from '../model/frames.ts';
import type { CanvasParts } from './gesture.ts';
import { tidied } from './tidy.ts';

const EMPTY_FRAME_ROOM = { width: 360, height: 160 };

export function tidy({ store, scene, viewport }: CanvasParts): void {
  const boxes = new Map([...scene.nodes].map(([id, { box }]) => [id, box]));
  store.edit((graph) => tidied(graph, boxes, viewport.room));
}

/** Adds and selects a frame round the selected nodes, or else an empty one at a place. */
export function addFrame({ store, scene, viewport, picking }: CanvasParts, [x, y]: Position): void {
  const selected = store.selection.flatMap((id) => scene.nodes.get(id)?.box ?? []);
  const place = placeAround(selected.length > 0 ? selected : [{ x, y, ...EMPTY_FRAME_ROOM }]);
  const index = scene.frames.groups.length;
  store.edit((graph) => addFrames(graph, [{ title: 'Frame', ...place }]));
  if (!store.document.frames?.[index]) return;
  picking.pick({ frame: index });
  viewport.uncover(place.position[1]);
}
