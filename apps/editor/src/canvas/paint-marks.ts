import { isError, type Problem } from '@grainloom/core';
import { curveBetween } from './cable-routes.ts';
import { fits, type HeldCable } from './patching.ts';
import { pointOf, type SceneNode } from './scene.ts';
import { colourOfPort, COLOURS, CORNER_RADIUS, fontOf, wrapText } from './style.ts';

// What comes and goes over the nodes: the selection, switches, problems, and the cable in the user's hand.

const LINE_HEIGHT = 14;
const MOST_LINES = 3;

const wrappedMessages = new WeakMap<Problem, string[]>();

const worstProblem = ({ problems }: SceneNode): Problem | undefined => problems.find(isError) ?? problems[0];

export function problemText({ param, port, message }: Problem): string {
  const part = param ?? port;
  return part === undefined ? message : `${part}: ${message}`;
}

function outline(context: CanvasRenderingContext2D, { size }: SceneNode, gap: number, colour: string): void {
  context.beginPath();
  context.roundRect(-gap, -gap, size[0] + 2 * gap, size[1] + 2 * gap, CORNER_RADIUS + gap);
  context.strokeStyle = colour;
  context.stroke();
}

/** Goes under the node, so that its ports stay whole. The context has the node's corner at its origin. */
export function paintOutlines(context: CanvasRenderingContext2D, node: SceneNode, scale: number): void {
  const problem = worstProblem(node);
  const width = Math.max(2, 1.5 / scale);
  context.lineWidth = width;
  if (problem) outline(context, node, width / 2, COLOURS[problem.severity]);
  if (node.is_selected) outline(context, node, width * (problem ? 2 : 0.5), COLOURS.selection);
}

/** Tags on the node's top edge. */
export function paintSwitches(context: CanvasRenderingContext2D, node: SceneNode, isDetailed: boolean): void {
  const size = isDetailed ? 10.5 : 24;
  let x = node.pos[0] + 6;
  for (const name of node.switches) {
    context.font = fontOf(size, 700);
    const text = (isDetailed ? name : name[0]).toUpperCase();
    const width = context.measureText(text).width + size;
    context.beginPath();
    context.roundRect(x, node.pos[1] - 1.2 * size, width, 1.5 * size, 4);
    context.fillStyle = name === 'solo' ? COLOURS.accent : COLOURS.label;
    context.fill();
    context.fillStyle = COLOURS.ground;
    context.textAlign = 'center';
    context.textBaseline = 'middle';
    context.fillText(text, x + width / 2, node.pos[1] - 0.4 * size);
    x += width + 3;
  }
}

function paintMessage(context: CanvasRenderingContext2D, node: SceneNode, problem: Problem): void {
  const { x, y, width, height } = node.box;
  context.font = fontOf(10.5);
  const lines =
    wrappedMessages.get(problem) ?? wrapText(context, problemText(problem), width - 14, MOST_LINES);
  wrappedMessages.set(problem, lines);
  const depth = lines.length * LINE_HEIGHT + 10;
  // A node with an error has no picture to show, so its message need not cover a neighbour.
  const isInside = isError(problem) && node.face.wells.length > 0;
  const top = y + height + (isInside ? -depth : 7);
  context.beginPath();
  context.roundRect(x, top, width, depth, CORNER_RADIUS);
  context.fillStyle = isError(problem) ? '#3a1d22' : '#35301a';
  context.fill();
  context.fillStyle = isError(problem) ? '#ffc9c9' : COLOURS.warning;
  context.textAlign = 'left';
  for (const [row, line] of lines.entries())
    context.fillText(line, x + 7, top + 5.5 + (row + 0.5) * LINE_HEIGHT);
}

export function paintProblem(context: CanvasRenderingContext2D, node: SceneNode, isDetailed: boolean): void {
  const problem = worstProblem(node);
  if (!problem) return;
  const { x, y, width } = node.box;
  const radius = isDetailed ? 9 : 20;
  context.beginPath();
  context.arc(x + width - 4, y + 2, radius, 0, 2 * Math.PI);
  context.fillStyle = COLOURS[problem.severity];
  context.fill();
  context.fillStyle = COLOURS.ground;
  context.font = fontOf(radius * 1.35, 700);
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.fillText(node.problems.length > 1 ? `${node.problems.length}` : '!', x + width - 4, y + 2.5);
  if (isDetailed) paintMessage(context, node, problem);
}

export function paintHeldCable(
  context: CanvasRenderingContext2D,
  held: HeldCable,
  nodes: readonly SceneNode[],
): void {
  const { anchor, end, isRefused } = held;
  const colour = colourOfPort(anchor.port.type);
  context.beginPath();
  for (const node of nodes) {
    for (const port of node.face.ports) {
      if (node === anchor.node || !fits(anchor.port, port)) continue;
      const [x, y] = pointOf({ node, port });
      context.moveTo(x + 8.5, y);
      context.arc(x, y, 8.5, 0, 2 * Math.PI);
    }
  }
  context.fillStyle = `${colour}44`;
  context.strokeStyle = colour;
  context.lineWidth = 1;
  context.fill();
  context.stroke();
  context.strokeStyle = context.fillStyle = isRefused ? COLOURS.error : colour;
  context.lineWidth = 2.5;
  const fixed = pointOf(anchor);
  context.stroke(anchor.port.side === 'output' ? curveBetween(fixed, end) : curveBetween(end, fixed));
  context.beginPath();
  context.arc(...end, 4.5, 0, 2 * Math.PI);
  context.fill();
}
