import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { launchChromium } from './chromium.ts';
import { DIST } from './paths.ts';

interface Options {
  readonly graph?: string;
  readonly cwd?: string;
}

/** Runs the built `grainloom edit`, with its page open in Chromium, for as long as the task takes. */
export async function withEditor<T>({ graph, cwd }: Options, task: (page: Page) => Promise<T>): Promise<T> {
  const browser = await launchChromium();
  const args = [join(DIST, 'cli.js'), 'edit', ...(graph ? [graph] : []), '--no-open', '--port', '0'];
  const server = spawn(process.execPath, args, { cwd });
  try {
    const [address] = (await once(server.stdout, 'data')) as [Buffer];
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(address.toString().trim());
    await page.locator('body[data-ready]').waitFor({ state: 'attached' });
    return await task(page);
  } finally {
    await browser.close();
    server.kill();
  }
}
