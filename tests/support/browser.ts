import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { chromiumPath, launchChromium } from '@grainloom/devtools/chromium';
import { DIST } from './workspace.ts';

const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

let browser;

/** A suite that drives Chromium. With no browser it is named as skipped, and under CI that is a failure. */
export function describeInBrowser(name, body) {
  describe.skipIf(!chromiumPath && !process.env.CI)(`${name}, in Chromium`, () => {
    beforeAll(async () => {
      browser = await launchChromium();
    });
    afterAll(() => browser?.close());
    body();
  });
}

/** Serves a folder, or else the built editor, as a plain static host would: from a subfolder, and under a strict policy. */
export async function staticHost(folder = join(DIST, 'editor'), policy = POLICY) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? '', 'http://host');
    const path = join(folder, decodeURIComponent(pathname).replace(/^\/site\//, '') || 'index.html');
    if (!existsSync(path)) return void response.writeHead(404).end();
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    response
      .writeHead(200, { 'content-type': type, ...(policy && { 'content-security-policy': policy }) })
      .end(readFileSync(path));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(undefined)));
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}/site/`, close };
}

/** Runs in the page: whatever is connected to the speakers is also connected to `window.speakers`. */
export function tapSpeakers() {
  const connect = Reflect.get(AudioNode.prototype, 'connect');
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      window.speakers = new AnalyserNode(this.context, { fftSize: 4096, smoothingTimeConstant: 0 });
      connect.call(this, window.speakers);
    }
    return connect.call(this, target, ...rest);
  };
}

/** A blank page in a fresh profile. An uncaught error or a breach of the policy fails the test. */
export async function newPage(options = {}) {
  const context = await browser.newContext(options);
  const faults = [];
  context.on('weberror', (fault) => faults.push(fault.error().stack));
  context.on(
    'console',
    (message) => message.text().includes('Content Security Policy') && faults.push(message.text()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await context.addInitScript(tapSpeakers);
  return context.newPage();
}

export async function openEditor({
  url = '',
  graph = null,
  viewport = { width: 1440, height: 900 },
  pixelRatio = 1,
  hasTouch = false,
} = {}) {
  const permissions = ['clipboard-read', 'clipboard-write'];
  const page = await newPage({ viewport, deviceScaleFactor: pixelRatio, hasTouch, permissions });
  await page.goto(url || (await staticHost()).url);
  await untilReady(page);
  if (graph) await page.evaluate((document) => window.grainloomEditor.store.open(document), graph);
  return page;
}

/** Waits until the node types are known and the first graph is open. */
export async function untilReady(page) {
  await page.locator('body[data-ready]').waitFor({ state: 'attached' });
}

export const documentOf = (page) =>
  page.evaluate(() => JSON.parse(JSON.stringify(window.grainloomEditor.store.document)));

/** The level and the strongest frequency of the last 85 ms that went to the speakers. */
export function listenTo(page) {
  return page.evaluate(() => {
    const { speakers } = window;
    if (!speakers) return { rms: 0, frequency: 0 };
    const samples = new Float32Array(speakers.fftSize);
    const spectrum = new Float32Array(speakers.frequencyBinCount);
    speakers.getFloatTimeDomainData(samples);
    speakers.getFloatFrequencyData(spectrum);
    return {
      rms: Math.hypot(...samples) / Math.sqrt(samples.length),
      frequency: (spectrum.indexOf(Math.max(...spectrum)) * speakers.context.sampleRate) / speakers.fftSize,
    };
  });
}
