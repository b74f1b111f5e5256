import type { GraphDocument } from '@grainloom/core';
import { contains } from '../model/boxes.ts';
import { moveNodes } from '../model/edits.ts';
import { changeFrame, placeOfBox } from '../model/frames.ts';
import { clientOf, type CanvasParts, type Gesture } from './gesture.ts';
import { boxOfGroup, nodesIn, type FrameGrip } from './scene-frames.ts';

/** Sizes a frame, or moves it with the nodes and frames that lie in it. */
export function startFrameGesture(
  parts: CanvasParts,
  { index, isCorner }: FrameGrip,
  press: PointerEvent,
): Gesture {
  const { store, scene, viewport, painter, picking } = parts;
  const { groups } = scene.frames;
  const group = groups[index];
  const start = boxOfGroup(group);
  const pressed = viewport.toGraph(clientOf(press));
  const nodes = isCorner ? [] : nodesIn(group);
  const carried = groups.filter(
    (other) => other === group || (!isCorner && contains(start, boxOfGroup(other))),
  );

  function shiftTo(right: number, down: number): void {
    const step = [start.x + right - group.pos[0], start.y + down - group.pos[1]] as const;
    if (isCorner) group.size = [start.width + right, start.height + down];
    else for (const each of carried) each.move(...step, each !== group);
    painter.reroute();
  }

  const withFrames = (graph: GraphDocument): GraphDocument =>
    carried.reduce(
      (changed, each) => changeFrame(changed, groups.indexOf(each), placeOfBox(boxOfGroup(each))),
      graph,
    );

  picking.pick({ frame: index });
  return {
    move(event) {
      const [x, y] = viewport.toGraph(clientOf(event));
      shiftTo(Math.round(x - pressed[0]), Math.round(y - pressed[1]));
    },
    end(_event, hasMoved) {
      if (hasMoved)
        store.edit((graph) =>
          moveNodes(
            withFrames(graph),
            nodes.map(({ key, pos }) => [key, pos]),
          ),
        );
    },
    cancel: () => shiftTo(0, 0),
  };
}
