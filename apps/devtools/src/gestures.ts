// Mouse gestures in the editor, for the tests, the screenshots and the benchmark. A port is `node.port`.
import type { Page } from 'playwright-core';

/** In the window. */
export type Point = [x: number, y: number];

/** A panel that comes or goes resizes the canvas a frame later, and that moves the view. */
const TWO_FRAMES = 'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))';

async function pointOf(page: Page, target: string | object): Promise<Point> {
  const wanted = JSON.stringify(target);
  const point = await page.evaluate<Point | undefined>(
    `${TWO_FRAMES}.then(() => grainloomEditor.canvas.clientPointOf(${wanted}))`,
  );
  if (!point) throw new Error(`The canvas does not show ${wanted}.`);
  return point;
}

/** The middle of a node's title. */
export const nodePoint = (page: Page, id: string): Promise<Point> => pointOf(page, id);

export function portPoint(page: Page, name: string, side: 'input' | 'output'): Promise<Point> {
  const dot = name.lastIndexOf('.');
  return pointOf(page, { node: name.slice(0, dot), port: name.slice(dot + 1), side });
}

/** The middle of a cable that runs from left to right. */
export async function cablePoint(page: Page, from: string, to: string): Promise<Point> {
  const [[x1, y1], [x2, y2]] = [await portPoint(page, from, 'output'), await portPoint(page, to, 'input')];
  return [(x1 + x2) / 2, (y1 + y2) / 2];
}

export async function drag(page: Page, [x1, y1]: Point, [x2, y2]: Point): Promise<void> {
  await page.mouse.move(x1, y1);
  await page.mouse.down();
  await page.mouse.move(x2, y2, { steps: 3 });
  await page.mouse.up();
}

/** From an output to an input. Either may be a point instead. */
export async function dragCable(page: Page, from: string | Point, to: string | Point): Promise<void> {
  const start = typeof from === 'string' ? await portPoint(page, from, 'output') : from;
  await drag(page, start, typeof to === 'string' ? await portPoint(page, to, 'input') : to);
}

export async function dragNode(page: Page, id: string, [right, down]: Point): Promise<void> {
  const [x, y] = await nodePoint(page, id);
  await drag(page, [x, y], [x + right, y + down]);
}

/** Drags files in from the desktop, through the browser's own input. */
export async function dropFiles(page: Page, files: string[]): Promise<void> {
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  const send = (type: 'dragEnter' | 'dragOver' | 'drop'): Promise<unknown> =>
    browser.send('Input.dispatchDragEvent', { type, x: 400, y: 400, data });
  await send('dragEnter');
  await send('dragOver');
  await page.locator('body[data-dropping]').waitFor({ state: 'attached' });
  await send('drop');
  await page.locator('body:not([data-dropping])').waitFor({ state: 'attached' });
}
