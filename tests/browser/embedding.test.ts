import { readFileSync } from 'node:fs';
import { downloadOf } from '@grainloom/devtools/download';
import { build } from 'esbuild';
import { build as buildWithVite } from 'vite';
import { expect, it, test } from 'vitest';
import { userProject } from '../library/user-project.ts';
import { describeInBrowser, listenTo, newPage, staticHost } from '../support/browser.ts';
import { inCheckout, workspace } from '../support/workspace.ts';

const PATIENT = { timeout: 20_000, interval: 50 };
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true };
const FLAC = readFileSync(inCheckout('packages/formats/src/sound/fixtures/sines.flac'));

const manual = readFileSync(inCheckout('docs/embedding.md'), 'utf8');
const blocksOf = (language) =>
  Array.from(manual.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs')), ([, code]) => code);
const [piece] = blocksOf('json');

const HALVER = `import { defineNode, definePlugin, port } from 'grainloom';
import { map } from 'rxjs';
import { GAIN } from './gain.js';
const scale = ({ channels, frames }) => ({ channels: channels.map((each) => each.map((x) => GAIN * x)), frames });
const halve = defineNode({
  type: 'my.halve',
  summary: 'Halves a signal.',
  inputs: { in: port.signal('The sound.') },
  outputs: { out: port.signal('Half of it.') },
  create: ({ inputs }) => ({ out: inputs.in.pipe(map(scale)) }),
});
export default definePlugin({ name: 'halver', nodes: [halve] });`;
/** A half, by way of both toolkits. */
const GAIN = `import { WINDOWS } from 'grainloom/dsp';
import { SOUND_EXTENSIONS } from 'grainloom/formats';
export const GAIN = SOUND_EXTENSIONS.includes('.wav') ? WINDOWS.triangle(0.25) : 0;`;
const PLUGIN_FILES = { 'halver.js': HALVER, 'gain.js': GAIN };

const halved = (source, settings = {}) => ({
  grainloom: 1,
  ...settings,
  nodes: { source, half: { type: 'my.halve' }, out: { type: 'signal.output' } },
  links: ['source.out -> half.in', 'half.out -> out.in'],
});
const tone = { type: 'signal.oscillator', params: { frequency: 1000, amplitude: 0.8 } };

const expectLevel = (page) => expect.poll(async () => (await listenTo(page)).rms, PATIENT);
const expectHeard = (page, hz) =>
  expect.poll(async () => Math.abs((await listenTo(page)).frequency - hz), PATIENT).toBeLessThan(15);

async function visit(folder, { policy, ...options } = {}) {
  const page = await newPage(options);
  const printed = [];
  page.on('console', (message) => message.type() === 'log' && printed.push(message.text()));
  await page.goto((await staticHost(folder, policy)).url);
  return { page, printed };
}

/** A page with no bundler, whose tests call `window.web`. */
async function visitPlain(files, prepare = (_project) => {}) {
  const script = `import * as web from './node_modules/grainloom/dist/web/web.js';
    Object.assign(window, { web, context: new AudioContext({ sampleRate: 48000 }) });`;
  const project = userProject({
    ...files,
    'index.html': `<button>Go</button><script type="module">${script}</script>`,
  });
  prepare(project);
  const { page } = await visit(project.path('.'), { policy: '' });
  await page.click('button');
  return page;
}

test("the player's download is under 200 kB, as browsers fetch it over https", () => {
  expect(downloadOf('player').brotli).toBeLessThan(200_000);
});

test("the manual's scripts pass the type checker", () => {
  const files = Object.fromEntries(blocksOf('js').map((code, index) => [`example-${index}.ts`, code]));
  const flags = ['--module', 'preserve', '--customConditions', 'browser', '--skipLibCheck'];
  expect(userProject(files).tsc(...flags, ...Object.keys(files))).toEqual({ status: 0, output: '' });
});

describeInBrowser('a bundle', () => {
  it("plays the manual's piece on a phone, with its snapshots, knobs and a new seed", async () => {
    const folder = workspace({ 'piece.json': piece });
    expect(folder.run(...blocksOf('sh')[0].trim().split(' ').slice(1)).status).toBe(0);
    const { page } = await visit(folder.path('site'), PHONE);
    await page.getByRole('button', { name: 'Play' }).tap();
    await expectLevel(page).toBeGreaterThan(0.01);
    expect(await page.getByRole('heading').textContent()).toBe('Rain on glass');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

    const density = page.getByRole('slider', { name: 'density' });
    const expectDensity = () =>
      expect.poll(async () => Number(await density.getAttribute('aria-valuenow')), PATIENT);
    await page.getByRole('button', { name: 'downpour' }).tap();
    await expectDensity().toBe(200);
    await page.getByRole('button', { name: 'New seed' }).tap();
    expect(await page.getByRole('button', { name: 'New seed' }).textContent()).toMatch(/seed[1-9]/);
    await page.locator('[data-state=playing]').waitFor();
    await expectDensity().toBe(200);
    const { x, y } = await density.boundingBox();
    await page.mouse.move(x + 40, y + 40);
    await page.mouse.down();
    await page.mouse.move(x + 40, y + 100);
    await page.mouse.up();
    await expectDensity().toBeLessThan(50);
    await page.getByRole('button', { name: 'Pause' }).tap();
    await expectLevel(page).toBe(0);
  });

  it("brings its files and plugins, and keeps the author's text as text", async () => {
    const words = '</script><img src=x onerror=alert(1)>"&amp;';
    const folder = workspace({ ...PLUGIN_FILES, 'a #1%.flac': FLAC });
    const source = { type: 'signal.player', params: { file: folder.path('a #1%.flac'), loop: true } };
    const graph = halved(source, { title: words, description: words, snapshots: { [words]: {} } });
    const other = workspace({ 'piece.json': graph });
    expect(other.run('bundle', 'piece.json', '-o', 'site', '--plugin', folder.path('halver.js')).status).toBe(
      0,
    );
    expect(other.read('site/index.html').toString()).not.toContain(folder.path('.'));
    const { page } = await visit(other.path('site'));
    await page.getByRole('button', { name: 'Play' }).click();
    await expectHeard(page, 440);
    expect(await page.title()).toBe(words);
    expect(await page.getByText(words, { exact: true }).count()).toBe(3);
    expect(await page.locator('img').count()).toBe(0);
  });
});

describeInBrowser('grainloom/web', () => {
  it("plays two of the manual's elements from a script tag, each by itself", async () => {
    const project = userProject({ 'piece.json': piece, 'index.html': blocksOf('html')[0] });
    const policy = "default-src 'self' 'unsafe-inline'; script-src 'self' 'wasm-unsafe-eval' blob:";
    const { page } = await visit(project.path('.'), { policy });
    const states = () =>
      page
        .locator('grainloom-player')
        .evaluateAll((all) => Promise.all(all.map(async ({ player }) => (await player).state)));
    for (const element of await page.locator('grainloom-player').all())
      await element.getByRole('button', { name: 'Play' }).click();
    await expect.poll(states, PATIENT).toEqual(['playing', 'playing']);
    await page.getByRole('button', { name: 'Pause' }).first().click();
    expect(await states()).toEqual(['paused', 'playing']);
    await expectLevel(page).toBeGreaterThan(0.01);

    await page.evaluate(() => document.querySelector('grainloom-player').setAttribute('src', 'none.json'));
    await page.getByText(/cannot be played: there is no file at .*none\.json/).waitFor();
    await expect.poll(() => page.workers().length, PATIENT).toBe(1);
  });

  it("runs the manual's scripts and an imported plugin from plain builds by esbuild and Vite", async () => {
    const [withPlayer, withLibrary] = blocksOf('js');
    const withPlugin = `import { createPlayer } from 'grainloom/web';
      import halver from './halver.js';
      document.querySelector('a').onclick = async () => {
        const context = new AudioContext();
        const player = await createPlayer(context, ${JSON.stringify(halved(tone))}, { plugins: [halver] });
        player.node.connect(context.destination);
        await player.play();
      };`;
    const pageWith = (script) =>
      `<button>Go</button><a>Plugin</a><script type="module" src="${script}"></script>`;
    const files = {
      ...PLUGIN_FILES,
      'a.js': withPlayer,
      'b.js': withLibrary,
      'c.js': withPlugin,
      'piece.json': piece,
    };
    const main = "import './a.js'; import './c.js'; import './b.js';";
    const project = userProject({ ...files, 'main.js': main, 'index.html': pageWith('main.js') });
    const root = project.path('.');
    await buildWithVite({
      root,
      base: './',
      logLevel: 'error',
      configFile: false,
      build: { outDir: '.', emptyOutDir: false },
    });
    await build({
      entryPoints: [project.path('main.js')],
      bundle: true,
      format: 'esm',
      outfile: project.path('out.js'),
    });

    for (const html of [project.read('index.html').toString(), pageWith('out.js')]) {
      project.write('index.html', html);
      const { page, printed } = await visit(root, { policy: '' });
      await expect.poll(() => printed, PATIENT).toEqual(['24000']);
      await page.click('button');
      await expect.poll(() => printed, PATIENT).toEqual(['24000', 'playing']);
      await page.click('a');
      await expectHeard(page, 1000);
      await expectLevel(page).toBeCloseTo(0.4 * Math.SQRT1_2, 2);
      await page.close();
    }
  });

  it('sets, observes, pauses, seeks and ends, with a plugin at a URL', async () => {
    const timeline = [{ at: 20, set: { 'source.frequency': 3000 } }];
    const page = await visitPlain({ ...PLUGIN_FILES, 'tone.json': halved(tone, { duration: 60, timeline }) });
    const call = (name, ...given) =>
      page.evaluate(([name, given]) => window.player[name](...given), [name, given]);
    await page.evaluate(async () => {
      window.player = await web.createPlayer(context, 'tone.json', { plugins: ['halver.js'] });
      player.node.connect(context.destination);
      player.observe('half.out').subscribe(({ channels }) => (window.peak = Math.max(...channels[0])));
    });
    await call('set', 'source.frequency', 2000);
    await call('play');
    await expectHeard(page, 2000);
    await expect.poll(() => page.evaluate(() => window.peak), PATIENT).toBeCloseTo(0.4, 2);
    await expect(call('set', 'source.frequenzy', 1)).rejects.toThrow(/frequency/);

    await call('pause');
    await expectLevel(page).toBe(0);
    const pausedAt = await page.evaluate(() => player.time);
    await page.waitForTimeout(200);
    expect(await page.evaluate(() => player.time)).toBe(pausedAt);
    await call('play');
    await expectHeard(page, 2000);

    await call('seek', 30);
    await expectHeard(page, 3000);
    expect(await page.evaluate(() => player.time)).toBeGreaterThanOrEqual(30);
    await call('seek', 59.8);
    await expect.poll(() => page.evaluate(() => player.state), PATIENT).toBe('ended');
  });

  it('plays the example of a new plugin, built as its package holds it', async () => {
    const page = await visitPlain({}, (project) => {
      expect(project.run('new-plugin', 'chimes').status).toBe(0);
      // The compiler that `npm pack` would fetch is replaced by ours.
      const tsc = inCheckout('node_modules/typescript/bin/tsc');
      expect(project.node(tsc, '-p', 'chimes/tsconfig.build.json')).toEqual({ status: 0, output: '' });
    });
    await page.evaluate(async () => {
      const options = { plugins: ['chimes/dist/index.js'], set: { 'tune.fundamental': 2000 } };
      const player = await web.createPlayer(context, 'chimes/example.json', options);
      player.node.connect(context.destination);
      await player.play();
    });
    await expectHeard(page, 2000);
  });

  it('fetches a decoder only for a piece that needs it, and says what is wrong with a call', async () => {
    const graph = {
      grainloom: 1,
      nodes: {
        file: { type: 'signal.player', params: { file: 'a #1.flac', loop: true } },
        out: { type: 'signal.output' },
      },
      links: ['file.out -> out.in'],
    };
    const page = await visitPlain({ 'a #1.flac': FLAC, 'piece.json': piece });
    const scripts = () =>
      page.evaluate(
        () => performance.getEntriesByType('resource').filter(({ name }) => /read-\w+-/.test(name)).length,
      );
    const open = (...given) =>
      page.evaluate(
        (given) =>
          web.createPlayer(context, ...given).then(
            (player) => void (window.player = player),
            (error) => `${error.name}: ${error.message}`,
          ),
        given,
      );
    expect(await open('piece.json', { sead: 1 })).toMatch(/^InputError.*"sead".*"seed"/);
    expect(await open('piece.json', { set: { 'chain.rate': -1 } })).toMatch(/^GraphError.*rate/);
    expect(await open('piece.json', { plugins: ['none.js'] })).toMatch(/"none.js" did not load/);
    expect(await open(graph, { folder: 'elsewhere' })).toMatch(/no file at .*elsewhere\/a%20%231\.flac/);
    expect(await scripts()).toBe(0);
    expect(await open(graph)).toBeUndefined();
    expect(await scripts()).toBe(1);
    await page.evaluate(() => player.node.connect(context.destination) && player.play());
    await expectHeard(page, 440);
  });
});
