import type { Box, Raster, Surface } from '@grainloom/core';
import { replay, type Drawing } from '@grainloom/pictures';

const ALIGNMENTS = { start: 'left', middle: 'center', end: 'right' } as const;

/** Pixels reach a scaled canvas only by way of another canvas. A few are kept, one for each size. */
const stencils = new Map<string, OffscreenCanvasRenderingContext2D | null>();
const MOST_STENCILS = 32;

function canvasOf({ width, height, pixels }: Raster): OffscreenCanvas | undefined {
  const size = `${width}x${height}`;
  if (!stencils.has(size)) {
    if (stencils.size >= MOST_STENCILS) stencils.clear();
    stencils.set(size, new OffscreenCanvas(width, height).getContext('2d'));
  }
  const stencil = stencils.get(size);
  stencil?.putImageData(new ImageData(pixels, width, height), 0, 0);
  return stencil?.canvas;
}

function surfaceOf(context: CanvasRenderingContext2D, { width, height }: Drawing): Surface {
  return {
    width,
    height,
    fill(box, colour) {
      context.fillStyle = colour;
      context.fillRect(box.x, box.y, box.width, box.height);
    },
    line(points, colour, lineWidth = 1) {
      context.strokeStyle = colour;
      context.lineWidth = lineWidth;
      context.beginPath();
      for (let at = 0; at < points.length; at += 2) context.lineTo(points[at], points[at + 1]);
      context.stroke();
    },
    text(text, x, y, { colour, size = 11, align = 'start', upright }) {
      context.save();
      context.translate(x, y);
      if (upright) context.rotate(-Math.PI / 2);
      context.fillStyle = colour;
      context.font = `${size}px Inter, sans-serif`;
      context.textAlign = ALIGNMENTS[align];
      context.textBaseline = 'middle';
      context.fillText(text, 0, 0);
      context.restore();
    },
    image(raster, box) {
      const canvas = raster.width > 0 && raster.height > 0 && canvasOf(raster);
      // Cells that are large enough to tell apart keep their edges.
      context.imageSmoothingEnabled = box.width < 2.5 * raster.width;
      if (canvas) context.drawImage(canvas, box.x, box.y, box.width, box.height);
    },
  };
}

/** Paints what a worker drew, stretched over the box. */
export function paintDrawing(context: CanvasRenderingContext2D, drawing: Drawing, box: Box): void {
  context.save();
  context.translate(box.x, box.y);
  context.scale(box.width / drawing.width, box.height / drawing.height);
  context.lineJoin = 'bevel';
  replay(drawing, surfaceOf(context, drawing));
  context.restore();
}
