import { boxOfGroup, FRAME_BAR_HEIGHT, type Group } from './scene-frames.ts';
import type { Box } from '@grainloom/core';
import { overlaps } from '../model/boxes.ts';
import { COLOURS, CORNER_RADIUS, fitText, fontOf, wrapText } from './style.ts';

const INSET = 12;
const LINE_HEIGHT = 15;
const GRIP = 12;

/** The note runs down to the first node in the frame. The inspector has the rest. */
function paintNote(context: CanvasRenderingContext2D, note: string, box: Box, nodes: readonly Box[]): void {
  const top = box.y + FRAME_BAR_HEIGHT + 4;
  const floor = Math.min(
    box.y + box.height,
    ...nodes.filter((node) => overlaps(node, box)).map(({ y }) => y),
  );
  const most = Math.max(1, Math.floor((floor - top - 2) / LINE_HEIGHT));
  context.font = fontOf(12);
  context.fillStyle = COLOURS.muted;
  const paragraphs = note.split('\n');
  let row = 0;
  for (const [index, paragraph] of paragraphs.slice(0, most).entries()) {
    const text = row === most - 1 ? paragraphs.slice(index).join(' ') : paragraph;
    for (const line of row < most ? wrapText(context, text, box.width - 2 * INSET, most - row) : [])
      context.fillText(line, box.x + INSET, top + (row++ + 0.5) * LINE_HEIGHT);
  }
}

export function paintFrame(
  context: CanvasRenderingContext2D,
  group: Group,
  nodes: readonly Box[],
  isPicked: boolean,
): void {
  const box = boxOfGroup(group);
  const { x, y, width, height } = box;
  context.fillStyle = `${COLOURS.muted}14`;
  context.strokeStyle = isPicked ? COLOURS.selection : COLOURS.line;
  context.lineWidth = 1.5;
  context.beginPath();
  context.roundRect(x, y, width, FRAME_BAR_HEIGHT, [CORNER_RADIUS, CORNER_RADIUS, 0, 0]);
  context.fill();
  context.beginPath();
  context.roundRect(x, y, width, height, CORNER_RADIUS);
  context.fill();
  context.moveTo(x + width - GRIP - 3, y + height - 3);
  context.lineTo(x + width - 3, y + height - GRIP - 3);
  context.stroke();
  context.textAlign = 'left';
  context.textBaseline = 'middle';
  context.font = fontOf(15, 600);
  context.fillStyle = COLOURS.label;
  context.fillText(fitText(context, group.title, width - 2 * INSET), x + INSET, y + FRAME_BAR_HEIGHT / 2 + 1);
  if (group.note) paintNote(context, group.note, box, nodes);
}
