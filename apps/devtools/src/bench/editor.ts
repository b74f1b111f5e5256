import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatDocument, type NodeEntry } from '@grainloom/core';
import type { Page } from 'playwright-core';
import { chromiumPath } from '../chromium.ts';
import { nodePoint, type Point } from '../gestures.ts';
import { inCheckout } from '../paths.ts';
import { withEditor } from '../with-editor.ts';

const HEAVIEST_PIECE = 'three-looms.json';
/** Its densest minute starts here. */
const HEAVY_FROM = 55;
const PLAY_SECONDS = 60;
/** Its storm starts here. */
const JUMP_SECONDS = 72;
const PAN_NODES = 200;
const PAN_SECONDS = 5;

interface Meters {
  readonly time: number;
  readonly load: number;
  readonly dropouts: number;
}

async function inEditor(graph: string, measure: (page: Page) => Promise<string>): Promise<string> {
  return chromiumPath ? withEditor({ graph }, measure) : 'skipped: Chromium is not installed';
}

/** Holds the mouse down and circles for that long. Returns how many moves the page took. */
async function circle(page: Page, [x, y]: Point, seconds: number): Promise<number> {
  await page.mouse.move(x, y);
  await page.mouse.down();
  let moves = 0;
  for (const end = performance.now() + 1000 * seconds; performance.now() < end; moves++) {
    await page.mouse.move(x + 60 * Math.sin(moves / 15), y + 60 - 60 * Math.cos(moves / 15));
  }
  await page.mouse.move(x + 8, y);
  await page.mouse.up();
  return moves;
}

export function benchLivePlay(folder: string): Promise<string> {
  cpSync(inCheckout('graphs'), folder, { recursive: true });
  return inEditor(join(folder, HEAVIEST_PIECE), async (page) => {
    const meters = (): Promise<Meters> => page.evaluate('grainloomEditor.player.meters$.value');
    const ids = await page.evaluate<string[]>('Object.keys(grainloomEditor.store.document.nodes)');
    await page.keyboard.press('Space');
    await page.waitForTimeout(1000 * HEAVY_FROM);
    let highestLoad = 0;
    for (let drag = 0; drag < PLAY_SECONDS / 2; drag++) {
      await circle(page, await nodePoint(page, ids[drag % ids.length]), 2);
      highestLoad = Math.max(highestLoad, (await meters()).load);
    }
    const { time, dropouts } = await meters();
    return (
      `${dropouts} dropouts in ${time.toFixed(0)} s of ${HEAVIEST_PIECE}, the last ${PLAY_SECONDS} while nodes ` +
      `were dragged; load up to ${(100 * highestLoad).toFixed(0)}%`
    );
  });
}

export function benchJump(folder: string): Promise<string> {
  cpSync(inCheckout('graphs'), folder, { recursive: true });
  return inEditor(join(folder, HEAVIEST_PIECE), async (page) => {
    await page.keyboard.press('Space');
    await page.waitForTimeout(2000);
    const milliseconds = await page.evaluate<number>(`new Promise((resolve) => {
      const { transport, meters$ } = grainloomEditor.player;
      const start = performance.now();
      transport.jump(${JUMP_SECONDS});
      meters$.subscribe(({ time, peaks }) => time > ${JUMP_SECONDS} && peaks[0] > 0 && resolve(performance.now() - start));
    })`);
    return `a jump to ${JUMP_SECONDS} s in ${HEAVIEST_PIECE} sounds after ${(milliseconds / 1000).toFixed(2)} s`;
  });
}

export function benchPanning(folder: string): Promise<string> {
  const ids = Array.from({ length: PAN_NODES }, (_, index) => `node${index}`);
  const entry = (index: number): NodeEntry => ({ type: index < 10 ? 'signal.oscillator' : 'signal.filter' });
  const nodes = Object.fromEntries(ids.map((id, index) => [id, entry(index)]));
  const links = ids.slice(10).map((id, index) => `${ids[index]}.out -> ${id}.in`);
  const graph = join(folder, 'many.json');
  writeFileSync(graph, formatDocument({ grainloom: 1, nodes, links }));
  return inEditor(graph, async (page) => {
    // The browser hands the page one move for each frame, and the canvas is drawn after each.
    const moves = await circle(page, [6, 120], PAN_SECONDS);
    return `${PAN_NODES} nodes, all in view, pan at ${(moves / PAN_SECONDS).toFixed(0)} frames a second`;
  });
}
