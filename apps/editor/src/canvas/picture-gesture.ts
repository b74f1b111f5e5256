import { ownValue, type NumberSpec } from '@grainloom/core';
import { valueAt } from '@grainloom/host/slider-scale';
import { setParam } from '../model/edits.ts';
import { shapeIn } from '../model/flow.ts';
import { clientOf, isAdding, type CanvasParts, type Gesture } from './gesture.ts';
import { DETAILED_SCALE } from './style.ts';

/** A picture can be zoomed far wider than a slider, so its steps are finer. */
const STEPS = 10_000;

/** A picture that works as the slider of a parameter. Its edges are in the graph's units. */
interface Handle {
  readonly node: string;
  readonly param: string;
  readonly spec: NumberSpec;
  readonly left: number;
  readonly width: number;
}

export function handleAt(parts: CanvasParts, event: PointerEvent): Handle | undefined {
  const { scene, viewport, store, player } = parts;
  const [x, y] = viewport.toGraph(clientOf(event));
  const node = scene.nodeAt([x, y]);
  if (!node || isAdding(parts, event) || viewport.scale < DETAILED_SCALE) return undefined;
  const well = node.face.wells.find(
    ({ box }) => y >= node.pos[1] + box.y && y <= node.pos[1] + box.y + box.height,
  );
  if (well?.drags === undefined) return undefined;
  const spec = ownValue(shapeIn(store.document, player.types$.value, node.key)?.params, well.drags);
  if (spec?.kind !== 'number') return undefined;
  return { node: node.key, param: well.drags, spec, left: node.pos[0] + well.box.x, width: well.box.width };
}

/** Sets the parameter as the pointer moves, so that the change is heard at once. */
export function startPictureGesture({ store, viewport }: CanvasParts, handle: Handle): Gesture {
  const { node, param, spec, left, width } = handle;
  const gesture = {
    isEditing: false,
    move(event: PointerEvent): void {
      const value = valueAt(spec, (viewport.toGraph(clientOf(event))[0] - left) / width, STEPS);
      gesture.isEditing = true;
      store.edit((graph) => setParam(graph, node, param, value), { gesture: `${node}.${param} picture` });
      gesture.isEditing = false;
    },
    end(event: PointerEvent): void {
      gesture.move(event);
      store.endGesture();
    },
    cancel: (): void => store.endGesture(),
  };
  store.select([node]);
  return gesture;
}
