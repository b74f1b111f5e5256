import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeInBrowser, listenTo, openEditor, untilReady } from '../support/browser.ts';
import { mockMidi } from '../support/midi.ts';
import { DIST } from '../support/workspace.ts';

const PATIENT = { timeout: 8000, interval: 30 };
const out = { type: 'signal.output' };
const tone = (frequency, amplitude = 0.5) => ({
  type: 'signal.oscillator',
  params: { frequency, amplitude },
});
const graphOf = (nodes, links, settings = {}) => ({
  grainloom: 1,
  ...settings,
  nodes: { ...nodes, out },
  links,
});
const oneTone = graphOf({ tone: tone(440) }, ['tone.out -> out.in']);

const stateOf = (page) =>
  page.evaluate(() => {
    const { meters$, isPlaying$, problems$ } = window.grainloomEditor.player;
    const faulty = problems$.value.filter(({ severity }) => severity === 'error').map(({ node }) => node);
    return { ...meters$.value, isPlaying: isPlaying$.value, faulty };
  });
const expectState = (page, name) => expect.poll(async () => (await stateOf(page))[name], PATIENT);
const expectLevel = (page) => expect.poll(async () => (await listenTo(page)).rms, PATIENT);
/** Within one bin of the analyser. */
const expectHeard = (page, hz) =>
  expect.poll(async () => Math.abs((await listenTo(page)).frequency - hz), PATIENT).toBeLessThan(12);
const change = (page, changes) =>
  page.evaluate(
    ({ nodes, ...rest }) =>
      window.grainloomEditor.store.edit((old) => ({ ...old, ...rest, nodes: { ...old.nodes, ...nodes } })),
    changes,
  );
const open = (page, graph) => page.evaluate((document) => window.grainloomEditor.store.open(document), graph);

async function play(graph) {
  const page = await openEditor({ graph });
  await page.keyboard.press('Space');
  return page;
}

describeInBrowser('live sound', () => {
  it('sounds at the space bar on first run, with moving pictures, and stops', async () => {
    const page = await play(null);
    await expectLevel(page).toBeGreaterThan(0.01);
    await open(page, graphOf({ noise: { type: 'signal.noise' } }, ['noise.out -> out.in']));
    const sources = ['spectrogram', { node: 'noise', port: 'out' }];
    const requests = sources.map((source) => ({ source, width: 160, height: 60 }));
    await page.evaluate((wanted) => window.grainloomEditor.player.watch('test', wanted), requests);
    for (const source of sources) {
      const seen = new Set();
      const look = () =>
        page.evaluate((which) => {
          const commands = window.grainloomEditor.player.pictureOf(which)?.commands ?? [];
          const numbers = commands.map((command) => command.points ?? command.raster?.pixels ?? []);
          return numbers.map((list) => list.reduce((sum, value) => sum + value, 0)).join();
        }, source);
      await expect.poll(async () => seen.add(await look()).size, PATIENT).toBeGreaterThan(4);
    }
    await page.keyboard.press('Space');
    await expectLevel(page).toBe(0);
  });

  it('follows edits and rewiring with no restart, and restarts for a new sample rate', async () => {
    const step = {
      type: 'signal.curve',
      params: {
        points: [
          [0, 200],
          [1, 200],
          [1.01, 1000],
        ],
      },
    };
    const links = ['step.out -> late.frequency', 'tone.out -> out.in'];
    const page = await play(graphOf({ tone: tone(440), step, late: tone(0) }, links));
    await expectHeard(page, 440);
    await expectState(page, 'time').toBeGreaterThan(1.2);
    const { dropouts } = await stateOf(page);
    await change(page, { nodes: { tone: tone(660) } });
    await expectHeard(page, 660);
    expect((await stateOf(page)).time).toBeGreaterThan(1.2);

    // A curve that started again would sound 200 Hz first.
    await change(page, { links: [links[0], 'late.out -> out.in'] });
    const heard = [];
    const listen = async () => heard[heard.push(await listenTo(page)) - 1].frequency;
    await expect.poll(listen, PATIENT).toBeGreaterThan(990);
    // The glide between two sources is a passing offset, which can put the strongest bin at 0 Hz.
    expect(heard.filter(({ frequency }) => frequency > 0 && frequency <= 600)).toEqual([]);
    // A busy machine may starve the speakers, but then the player must own up to the silence.
    if (heard.some(({ rms }) => rms < 0.1)) await expectState(page, 'dropouts').toBeGreaterThan(dropouts);

    await change(page, { sampleRate: 44_100 });
    await expectHeard(page, 200);
    expect(await page.evaluate(() => window.speakers.context.sampleRate)).toBe(44_100);
  });

  it('names a broken node, playing or not, and plays the rest', async () => {
    const nodes = { tone: tone(440), broken: tone('high') };
    const page = await openEditor({ graph: graphOf(nodes, ['tone.out -> out.in', 'broken.out -> out.in']) });
    await expectState(page, 'faulty').toEqual(['broken']);
    await page.keyboard.press('Space');
    await expectHeard(page, 440);
    await change(page, { nodes: { tone: { type: 'no.such' }, broken: tone(880) } });
    await expectHeard(page, 880);
    await expectState(page, 'faulty').toEqual(['tone']);
  });

  it('runs on with nothing linked, and stops by itself at the end', async () => {
    const page = await play({ ...oneTone, links: [] });
    await expectState(page, 'time').toBeGreaterThan(0.3);
    await change(page, { links: oneTone.links });
    await expectHeard(page, 440);
    await open(page, { ...oneTone, duration: 0.2 });
    await expectState(page, 'isPlaying').toBe(false);
    await open(
      page,
      graphOf(
        {
          line: {
            type: 'signal.curve',
            params: {
              points: [
                [0, 1],
                [0.3, 0],
              ],
            },
          },
        },
        ['line.out -> out.in'],
      ),
    );
    await page.keyboard.press('Space');
    await expect
      .poll(() => stateOf(page), PATIENT)
      .toMatchObject({ isPlaying: false, time: expect.closeTo(0.3, 1) });
  });

  it('limits a graph that is too loud, and folds four channels down', async () => {
    const page = await play(graphOf({ tone: tone(440, 20) }, oneTone.links));
    // A sine that is turned down, where a clipped one would come near 1.
    await expectLevel(page).toBeCloseTo(0.98 * Math.SQRT1_2, 2);
    await expectState(page, 'peaks').toEqual([expect.closeTo(20, 1), expect.closeTo(20, 1)]);

    const ring = (pan1) => ({ type: 'signal.mixer', params: { inputs: 1, channels: 4, pan1 } });
    await open(
      page,
      graphOf({ tone: tone(440), ring: ring(0) }, ['tone.out -> ring.in1', 'ring.out -> out.in']),
    );
    for (const [index, pan] of [-0.75, -0.25, 0.25, 0.75].entries()) {
      await change(page, { nodes: { ring: ring(pan), tone: tone(600 + 200 * index) } });
      await expectHeard(page, 600 + 200 * index);
      await expectLevel(page).toBeGreaterThan(0.1);
    }
  });

  it('replaces a worker that hangs, names the node, and plays again after an undo', async () => {
    const page = await openEditor();
    const hang = "addEventListener('message', ({ data }) => { while (data.document?.nodes.endless); });";
    await page.context().route('**/player.worker.js', (route) => {
      const script = readFileSync(join(DIST, 'editor/player.worker.js'), 'utf8');
      return route.fulfill({ contentType: 'text/javascript', body: hang + script });
    });
    await page.reload();
    await untilReady(page);
    await open(page, oneTone);
    await change(page, { nodes: { endless: tone(1) } });
    await page.getByText(/stopped answering, and was halted.*"endless"/).waitFor();
    await expectState(page, 'faulty').toEqual(['endless']);
    await page.keyboard.press('Control+z');
    await expectState(page, 'faulty').toEqual([]);
    await page.keyboard.press('Space');
    await expectHeard(page, 440);
  });

  it('plays from the computer keys and from a MIDI device that is plugged in later', async () => {
    const page = await openEditor();
    await page.evaluate(mockMidi);
    const nodes = { keys: { type: 'notes.keyboard' }, voices: { type: 'notes.voices' }, tone: tone(0) };
    const links = [
      'keys.notes -> voices.notes',
      'voices.frequency -> tone.frequency',
      'voices.gate -> tone.amplitude',
    ];
    await open(page, graphOf(nodes, [...links, ...oneTone.links]));
    await page.keyboard.down('h');
    await expectHeard(page, 440);
    await page.keyboard.press('x');
    await page.keyboard.up('h');
    await expectLevel(page).toBe(0);
    await page.keyboard.down('h');
    await expectHeard(page, 880);
    await page.evaluate(() => window.dispatchEvent(new Event('blur')));
    await expectLevel(page).toBe(0);

    await page.evaluate(() => {
      window.midi.setState('connected');
      window.midi.send([0x90, 57, 100]);
    });
    await expectHeard(page, 220);
    await page.evaluate(() => window.midi.setState('disconnected'));
    await expectLevel(page).toBe(0);
  });
});
