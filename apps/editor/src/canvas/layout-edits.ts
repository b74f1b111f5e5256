import type { GraphDocument } from '@grainloom/core';
import { moveNodes, type Position } from '../model/edits.ts';
import { addFrames, changeFrame, placeAround } from '../model/frames.ts';
import type { CanvasParts } from './gesture.ts';
import { nodesIn } from './scene-frames.ts';

const EMPTY_FRAME_ROOM = { width: 360, height: 160 };

/** Lays out every node afresh. Each frame goes round the nodes that it held. */
export function tidy({ store, scene, viewport }: CanvasParts): void {
  const layout = scene.freshLayout(viewport.room);
  const refit = (graph: GraphDocument, index: number): GraphDocument => {
    const boxes = nodesIn(scene.frames.groups[index]).map(({ key, box }) => {
      const [x, y] = layout.get(key) ?? [box.x, box.y];
      return { ...box, x, y };
    });
    return boxes.length > 0 ? changeFrame(graph, index, placeAround(boxes)) : graph;
  };
  store.edit((graph) => [...scene.frames.groups.keys()].reduce(refit, moveNodes(graph, layout)));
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
