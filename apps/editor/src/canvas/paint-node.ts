import { paintDrawing } from '@grainloom/host-web';
import type { Box } from '@grainloom/core';
import type { Drawing } from '@grainloom/pictures';
import { familyColour, familyOf } from '../ui/colours.ts';
import { HEADER_HEIGHT, NODE_WIDTH, type FacePort, type NodeFace } from './node-face.ts';
import { colourOfPort, COLOURS, CORNER_RADIUS, fitText, fontOf } from './style.ts';

const INSET = 11;
const TEXT_WIDTH = NODE_WIDTH - 2 * INSET;
const PORT_RADIUS = 4.5;

const accentOf = (face: NodeFace): string =>
  face.isKnown ? familyColour(familyOf(face.type)) : COLOURS.unknown;

function paintBody(
  context: CanvasRenderingContext2D,
  face: NodeFace,
  headerHeight: number,
  tint: number,
): void {
  const outline = new Path2D();
  outline.roundRect(0, 0, NODE_WIDTH, face.height, CORNER_RADIUS);
  context.fillStyle = face.isKnown ? COLOURS.body : COLOURS.ground;
  context.fill(outline);
  context.save();
  context.strokeStyle = face.isKnown ? COLOURS.line : COLOURS.unknown;
  context.setLineDash(face.isKnown ? [] : [5, 4]);
  context.stroke(outline);
  context.clip(outline);
  context.fillStyle = accentOf(face);
  if (face.isKnown) context.fillRect(0, 0, NODE_WIDTH, 2.5);
  context.globalAlpha = tint;
  context.fillRect(0, 0, NODE_WIDTH, headerHeight);
  context.restore();
}

function write(
  context: CanvasRenderingContext2D,
  text: string,
  side: 'left' | 'right',
  y: number,
  width: number,
): number {
  const fitted = fitText(context, text, width);
  context.textAlign = side;
  context.textBaseline = 'middle';
  context.fillText(fitted, side === 'left' ? INSET : NODE_WIDTH - INSET, y);
  return context.measureText(fitted).width;
}

function paintPort(context: CanvasRenderingContext2D, port: FacePort, face: NodeFace): void {
  const colour = colourOfPort(port.type);
  context.beginPath();
  context.arc(port.x, port.y, PORT_RADIUS - 0.75, 0, 2 * Math.PI);
  context.fillStyle = port.isShownOutside ? COLOURS.outside : port.isLinked ? colour : COLOURS.ground;
  context.strokeStyle = colour;
  context.lineWidth = 1.5;
  context.fill();
  context.stroke();
  const opposite = face.ports.find((other) => other !== port && other.y === port.y);
  const oppositeWidth = opposite ? context.measureText(opposite.name).width + 4 : 0;
  context.fillStyle = port.isLinked && face.isKnown ? COLOURS.text : COLOURS.muted;
  const side = port.side === 'input' ? 'left' : 'right';
  write(context, port.name, side, port.y, Math.max(TEXT_WIDTH - oppositeWidth, TEXT_WIDTH / 2 - 2));
}

export function paintFace(context: CanvasRenderingContext2D, face: NodeFace): void {
  paintBody(context, face, HEADER_HEIGHT, 0.11);
  context.font = fontOf(13.5, 600);
  context.fillStyle = face.isKnown ? COLOURS.text : COLOURS.muted;
  write(context, face.title, 'left', 15, TEXT_WIDTH);
  context.font = fontOf(10.5);
  context.fillStyle = face.isKnown ? accentOf(face) : COLOURS.muted;
  write(context, face.file ?? face.type, 'left', 29, TEXT_WIDTH);
  for (const { name, text, isMark, y } of face.values) {
    context.fillStyle = COLOURS.muted;
    const width = write(context, name, 'left', y, TEXT_WIDTH * 0.62);
    context.fillStyle = isMark ? COLOURS.outside : COLOURS.label;
    write(context, text, 'right', y, TEXT_WIDTH - width - 6);
  }
  context.font = fontOf(11.5, 500);
  for (const port of face.ports) paintPort(context, port, face);
  context.fillStyle = COLOURS.well;
  context.beginPath();
  for (const { box } of face.wells) context.roundRect(box.x - 1, box.y - 1, box.width + 2, box.height + 2, 3);
  context.fill();
}

/** The node from far away. */
export function paintBlock(context: CanvasRenderingContext2D, face: NodeFace): void {
  paintBody(context, face, face.height, 0.28);
  context.font = fontOf(28, 600);
  context.fillStyle = face.isKnown ? COLOURS.text : COLOURS.muted;
  write(context, face.title, 'left', Math.min(30, face.height / 2), TEXT_WIDTH);
}

/** Paints over the last picture. The clip is on whole pixels, or the edges would keep a trace of it. */
export function paintWell(context: CanvasRenderingContext2D, box: Box, drawing: Drawing | undefined): void {
  const transform = context.getTransform();
  const { a: density, e: left, f: top } = transform;
  const [x, y] = [Math.round(left + box.x * density), Math.round(top + box.y * density)];
  const pixels = { x, y, width: Math.round(box.width * density), height: Math.round(box.height * density) };
  context.save();
  context.resetTransform();
  context.beginPath();
  context.rect(x, y, pixels.width, pixels.height);
  context.clip();
  context.fillStyle = COLOURS.well;
  context.fill();
  if (drawing) paintDrawing(context, drawing, pixels);
  context.restore();
}
