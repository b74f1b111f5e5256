// How each stored thing is made to sound, by the build in any `dist` folder and as a user would do it.

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { launchChromium } from '@grainloom/devtools/chromium';
import { exportFloat } from '../support/editor-export.ts';
import { readSound, type Sound } from '../support/read-sound.ts';

export const stored = (name: string) => fileURLToPath(new URL(`stored/${name}`, import.meta.url));
export const fingerprintPath = (name: string) => new URL(`fingerprints/${name}.json`, import.meta.url);

const run = promisify(execFile);

async function inNewFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'grainloom-'));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const rendered =
  (name: string, ...flags: string[]) =>
  (dist: string) =>
    inNewFolder(async (folder) => {
      const args = [join(dist, 'cli.js'), 'render', stored(name), '-o', 'out.wav', ...flags];
      await run(process.execPath, args, { cwd: folder });
      return readSound(readFileSync(join(folder, 'out.wav')));
    });

/** Runs a stored script in a project that has the build installed, and gives the file that it writes. */
export const runScript = (dist: string, script: string, output: string, node = process.execPath) =>
  inNewFolder(async (folder) => {
    const root = dirname(dist);
    cpSync(stored(''), folder, { recursive: true });
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(root, join(folder, 'node_modules/grainloom'), 'junction');
    symlinkSync(realpathSync(join(root, 'node_modules/rxjs')), join(folder, 'node_modules/rxjs'), 'junction');
    const { stderr } = await run(node, [script], { cwd: folder });
    if (stderr) throw new Error(`${script} printed: ${stderr}`);
    return readFileSync(join(folder, output));
  });

/** Starts the editor and a new browser profile, in which `visit` opens a piece. Gives that piece's export. */
const exported = (visit: (page, url: string) => Promise<unknown>) => (dist: string) =>
  inNewFolder(async (cwd) => {
    const browser = await launchChromium();
    const server = spawn(process.execPath, [join(dist, 'cli.js'), 'edit', '--no-open', '--port', '0'], {
      cwd,
    });
    try {
      const [url] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(60_000) });
      const page = await browser.newPage();
      await visit(page, String(url).trim());
      await page.locator('body[data-ready]').waitFor({ state: 'attached' });
      return readSound(await exportFloat(page));
    } finally {
      server.kill();
      await browser.close();
    }
  });

/** Runs in the page. JSON has neither bytes nor maps, so the stored text marks them. */
async function fillDatabase(text: string): Promise<void> {
  const { database, version, store, entries } = JSON.parse(text, (_, value) => {
    if (value?.$bytes !== undefined)
      return Uint8Array.from(atob(value.$bytes), (letter) => letter.charCodeAt(0));
    return value?.$map ? new Map(value.$map) : value;
  });
  const opening = indexedDB.open(database, version);
  opening.onupgradeneeded = () => {
    const objects = opening.result.createObjectStore(store);
    for (const [key, value] of entries) objects.put(value, key);
  };
  await new Promise((resolve, reject) => Object.assign(opening, { onsuccess: resolve, onerror: reject }));
  opening.result.close();
}

type Sounds = Record<string, (dist: string) => Promise<Sound>>;

const FLOAT = ['--format', 'float32'];

export const NODE_SOUNDS: Sounds = {
  ...Object.fromEntries(
    readdirSync(stored('graphs'))
      .filter((name) => name.endsWith('.json'))
      .map((name) => [basename(name, '.json'), rendered(`graphs/${name}`, ...FLOAT)]),
  ),
  hodgepodge: rendered('hodgepodge/example.json', '--plugin', stored('hodgepodge'), ...FLOAT),
  plugin: rendered('plugin/piece.json', '--plugin', stored('plugin'), ...FLOAT),
  recipe: rendered('graphs/take.wav'),
  script: async (dist) => readSound(await runScript(dist, 'script.mjs', 'script.wav')),
};

export const EDITOR_SOUNDS: Sounds = {
  link: exported((page, url) => page.goto(url + readFileSync(stored('link.txt'), 'utf8').trim())),
  autosave: exported(async (page, url) => {
    await page.route(url, (route) => route.fulfill({ contentType: 'text/html', body: '' }), { times: 1 });
    await page.goto(url);
    await page.evaluate(fillDatabase, readFileSync(stored('autosave.json'), 'utf8'));
    await page.reload();
  }),
};
