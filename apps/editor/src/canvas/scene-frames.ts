import type { Box, GraphFrame } from '@grainloom/core';
import { LGraphGroup, type LGraph } from 'litegraph.js/build/litegraph.core.js';
import type { Position } from '../model/edits.ts';
import type { SceneNode } from './scene.ts';

export const FRAME_BAR_HEIGHT = 32;

export type Group = LGraphGroup<SceneNode>;

/** A frame is held by its title bar, or by the corner that sizes it. The rest of it acts as empty canvas. */
export interface FrameGrip {
  readonly index: number;
  readonly isCorner: boolean;
}

export const boxOfGroup = ({ pos, size }: Group): Box => ({
  x: pos[0],
  y: pos[1],
  width: size[0],
  height: size[1],
});

export function nodesIn(group: Group): readonly SceneNode[] {
  group.recomputeInsideNodes();
  // oxlint-disable-next-line no-underscore-dangle -- Litegraph has no other way to them.
  return [...group._nodes];
}

/** The litegraph groups that mirror the document's frames, in the same order. */
export class SceneFrames {
  groups: readonly Group[] = [];

  constructor(private readonly graph: LGraph<SceneNode>) {}

  show(frames: readonly GraphFrame[] = []): void {
    for (const group of this.groups) this.graph.remove(group);
    this.groups = frames.map(({ title, note, position, size }) => {
      const group = new LGraphGroup<SceneNode>();
      Object.assign(group, { title: title ?? '', note: note ?? '', pos: position, size });
      this.graph.add(group, true);
      return group;
    });
  }

  gripAt([x, y]: Position, reach: number): FrameGrip | undefined {
    return this.groups
      .flatMap((group, index) => {
        const box = boxOfGroup(group);
        const isCorner = Math.hypot(box.x + box.width - x, box.y + box.height - y) < 1.5 * reach;
        const isBar = group.isPointInside(x, y, 0, true) && y < box.y + Math.max(FRAME_BAR_HEIGHT, 2 * reach);
        return isCorner || isBar ? { index, isCorner } : [];
      })
      .at(-1);
  }
}
