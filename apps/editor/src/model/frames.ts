import type { Box, GraphDocument, GraphFrame } from '@grainloom/core';
import { boundsOf } from './boxes.ts';

const MARGIN = 20;
/** Room for the title and two lines of the note. */
const HEADROOM = 72;

export const boxOfFrame = ({ position: [x, y], size: [width, height] }: GraphFrame): Box => ({
  x,
  y,
  width,
  height,
});

export const placeOfBox = ({ x, y, width, height }: Box): Pick<GraphFrame, 'position' | 'size'> => ({
  position: [Math.round(x), Math.round(y)],
  size: [Math.round(width), Math.round(height)],
});

export function placeAround(boxes: readonly Box[]): Pick<GraphFrame, 'position' | 'size'> {
  const { x, y, width, height } = boundsOf(boxes);
  return placeOfBox({
    x: x - MARGIN,
    y: y - HEADROOM,
    width: width + 2 * MARGIN,
    height: height + HEADROOM + MARGIN,
  });
}

export function addFrames(document: GraphDocument, frames: readonly GraphFrame[]): GraphDocument {
  return frames.length === 0 ? document : { ...document, frames: [...(document.frames ?? []), ...frames] };
}

export function changeFrame(
  document: GraphDocument,
  index: number,
  fields: Partial<GraphFrame>,
): GraphDocument {
  const frame = document.frames?.[index];
  return frame ? { ...document, frames: document.frames?.with(index, { ...frame, ...fields }) } : document;
}

/** Their nodes stay. */
export function removeFrames(document: GraphDocument, indices: readonly number[]): GraphDocument {
  if (indices.length === 0) return document;
  const frames = document.frames?.filter((_, index) => !indices.includes(index));
  return { ...document, frames: frames?.length ? frames : undefined };
}

export const shiftedFrame = (frame: GraphFrame, right: number, down: number): GraphFrame => ({
  ...frame,
  position: [Math.round(frame.position[0] + right), Math.round(frame.position[1] + down)],
});
