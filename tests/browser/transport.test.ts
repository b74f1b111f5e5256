import { expect, it } from 'vitest';
import { describeInBrowser, documentOf, listenTo, openEditor } from '../support/browser.ts';
import { exportFloat } from '../support/editor-export.ts';
import { button, untilNotice } from '../support/editor-files.ts';
import { readWav } from '../support/read-wav.ts';

const PATIENT = { timeout: 15_000, interval: 30 };
const out = { type: 'signal.output' };
const tone = (params) => ({ type: 'signal.oscillator', params });
const curve = (...points) => ({ type: 'signal.curve', params: { points } });
const graphOf = (nodes, links, more = {}) => ({
  grainloom: 1,
  sampleRate: 8000,
  nodes: { ...nodes, out },
  links,
  ...more,
});
const oneTone = (more = {}) => graphOf({ tone: tone({ frequency: 400 }) }, ['tone.out -> out.in'], more);

const expectHeard = (page, hz) =>
  expect.poll(async () => Math.abs((await listenTo(page)).frequency - hz), PATIENT).toBeLessThan(6);
const timeOf = (page) => page.evaluate(() => grainloomEditor.player.transport.time$.value);
const expectTime = (page) => expect.poll(() => timeOf(page), PATIENT);
const expectState = (page) =>
  expect.poll(() => page.evaluate(() => grainloomEditor.player.state$.value), PATIENT);
const paramsOf = async (page) => (await documentOf(page)).nodes.tone.params;
const setTone = (page, params) =>
  page.evaluate(
    (given) =>
      grainloomEditor.store.edit(({ nodes, ...rest }) => ({
        ...rest,
        nodes: { ...nodes, tone: { ...nodes.tone, params: { ...nodes.tone.params, ...given } } },
      })),
    params,
  );

async function type(page, label, text) {
  const field = page.getByRole('contentinfo').getByLabel(label, { exact: true });
  await field.fill(text);
  await field.press('Enter');
  await field.blur();
}

/** Drags between two shares of the ruler's width, or from a mark on it. */
async function drag(page, from, to) {
  const box = await page.locator('.ruler').boundingBox();
  if (typeof from === 'number') await page.mouse.move(box.x + from * box.width, box.y + 20);
  else await from.hover({ position: { x: 1, y: 5 } });
  await page.mouse.down();
  await page.mouse.move(box.x + to * box.width, box.y + 20, { steps: 2 });
  await page.mouse.up();
}

/** From the upward zero crossings between two times. */
function pitchOf({ samples }, from, to) {
  const part = samples.slice(Math.round(8000 * from), Math.round(8000 * to));
  return part.filter((sample, at) => at > 0 && part[at - 1] < 0 && sample >= 0).length / (to - from);
}

describeInBrowser('the transport', () => {
  it('jumps to what an export has there, pauses, and names the node that ends the piece', async () => {
    const nodes = {
      tone: tone({ frequency: 400 }),
      fade: curve([0, 0.5], [90, 0.5], [90.1, 0]),
      vca: { type: 'signal.gain' },
    };
    const links = ['tone.out -> vca.in', 'fade.out -> vca.gain', 'vca.out -> out.in'];
    const timeline = [{ at: 50, set: { 'tone.frequency': 900 } }];
    const page = await openEditor({ graph: graphOf(nodes, links, { timeline }) });
    await page.keyboard.press('Space');
    await expectHeard(page, 400);
    await drag(page, 0.5, 0.5);
    await expectHeard(page, 900);
    await page.getByRole('button', { name: 'Pause' }).click();
    await expect.poll(async () => (await listenTo(page)).rms, PATIENT).toBe(0);
    const pausedAt = await timeOf(page);
    expect(pausedAt).toBeGreaterThan(60);
    await page.keyboard.press('Space');
    expect(await timeOf(page)).toBeGreaterThanOrEqual(pausedAt);
    await expectHeard(page, 900);

    // The spectrogram has what the jump computed, and nothing of what is still to come.
    const isPainted = await page
      .getByLabel('Spectrogram of the piece')
      .evaluate((canvas) =>
        [0.3, 0.9].map((x) => canvas.getContext('2d').getImageData(x * canvas.width, 5, 1, 1).data[3] > 0),
      );
    expect(isPainted).toEqual([true, false]);

    await type(page, 'Time', '1:29.9');
    await page.getByRole('button', { name: 'Ended by fade' }).click();
    expect(await page.evaluate(() => grainloomEditor.store.selection)).toEqual(['fade']);
    expect(await page.locator('.readout.time').innerText()).toMatch(/of 1:30\.1/);
  });

  it('shows the progress of a long jump, which Stop cancels', async () => {
    const page = await openEditor({ graph: oneTone() });
    await page.keyboard.press('Space');
    await type(page, 'Time', '20:00:00');
    const progress = page.getByLabel('Computing up to the jump');
    await expect.poll(() => progress.evaluate((bar) => bar.value), PATIENT).toBeGreaterThan(0);
    await page.keyboard.press('Space');
    await page.keyboard.press('Home');
    await page.keyboard.press('Space');
    await expectHeard(page, 400);
    expect([await progress.count(), (await timeOf(page)) < 30]).toEqual([0, true]);
  });

  it('loops a passage, and keeps an edit in every lap', async () => {
    const page = await openEditor({ graph: oneTone({ duration: 10 }) });
    await drag(page, 0.5, 0.53);
    await page.evaluate(() => {
      const { time$ } = grainloomEditor.player.transport;
      window.times = [];
      time$.subscribe((time) => window.times.push(time));
    });
    const laps = () => page.evaluate(() => times.filter((time, at) => time < times[at - 1] - 0.1).length);
    await page.keyboard.press('Space');
    await expect.poll(laps, PATIENT).toBeGreaterThan(0);
    await setTone(page, { frequency: 700 });
    await expect.poll(laps, PATIENT).toBeGreaterThan((await laps()) + 2);
    await expectHeard(page, 700);
    const times = await page.evaluate(() => window.times);
    expect([Math.min(...times) > 5.15, Math.max(...times) < 5.6]).toEqual([true, true]);
    await button(page, 'Stop looping').click();
    await expectTime(page).toBeGreaterThan(5.6);
  });

  it("shows the timeline's values, and moves and deletes its entries a step at a time", async () => {
    const timeline = [
      { at: 30, set: { 'tone.frequency': 900 }, over: 10 },
      { at: 90, set: { 'tone.amplitude': 0.1 } },
    ];
    const page = await openEditor({ graph: oneTone({ timeline }) });
    await page.evaluate(() => grainloomEditor.store.select(['tone']));
    await type(page, 'Time', '35');
    await page.locator('[data-param=frequency]').getByText('timeline 600').waitFor();
    await drag(page, button(page, 'tone.frequency at 0:30.0'), 0.5);
    const [{ at }] = (await documentOf(page)).timeline;
    expect(at).toBeCloseTo(60, 0);
    await page.keyboard.press('ArrowRight');
    await button(page, 'tone.amplitude at 1:30.0').click();
    await button(page, 'Delete from the timeline').click();
    expect((await documentOf(page)).timeline).toEqual([{ ...timeline[0], at: expect.closeTo(at + 1, 5) }]);
    for (let step = 0; step < 3; step++) await page.keyboard.press('Control+z');
    expect((await documentOf(page)).timeline).toEqual(timeline);
  });

  it('stores and recalls snapshots, and slides between two', async () => {
    const page = await openEditor({ graph: oneTone() });
    expect(await page.getByRole('region', { name: 'Snapshots' }).count()).toBe(0);
    await button(page, 'Store a snapshot').click();
    await setTone(page, { frequency: 1600, amplitude: 0.125 });
    await page.keyboard.press('Shift+P');
    await button(page, 'A').click();
    const first = await paramsOf(page);
    expect(first.frequency).toBe(400);
    expect(first.amplitude).not.toBe(0.125);
    await page.getByLabel('Between two snapshots').fill('0.5');
    expect((await paramsOf(page)).frequency).toBe(800);

    await button(page, 'More for B').click();
    await page.getByRole('button', { name: 'Put on the timeline' }).click();
    await button(page, 'More for B').click();
    await page.getByLabel('Name', { exact: true }).fill('high');
    await page.keyboard.press('Enter');
    const { snapshots, timeline } = await documentOf(page);
    expect([Object.keys(snapshots), timeline]).toEqual([['A', 'high'], [{ at: 0, snapshot: 'high' }]]);
    await page.keyboard.press('Space');
    await expectHeard(page, 1600);
  });

  it('records a knob, a key and a gliding snapshot as one step, and exports them', async () => {
    const nodes = {
      tone: tone({ frequency: 400 }),
      keys: { type: 'notes.keyboard' },
      voices: { type: 'notes.voices' },
    };
    const links = ['keys.notes -> voices.notes', 'voices.gate -> tone.amplitude', 'tone.out -> out.in'];
    const graph = graphOf(nodes, links, { snapshots: { high: { 'tone.frequency': 1600 } } });
    const page = await openEditor({ graph });
    const hold = async (seconds) => expectTime(page).toBeGreaterThan((await timeOf(page)) + seconds);
    await type(page, 'Glide', '0.4');
    await button(page, 'Record onto the timeline').click();
    await hold(0.1);
    await page.keyboard.down('a');
    await hold(0.3);
    await setTone(page, { frequency: 800 });
    await hold(0.3);
    await button(page, 'high').click();
    await hold(0.7);
    await button(page, 'End the recording').click();
    await page.keyboard.up('a');
    await untilNotice(page, /Recorded onto the timeline/);
    await expectState(page).toBe('stopped');

    const { timeline, nodes: after } = await documentOf(page);
    expect(after).toEqual(graph.nodes);
    expect(timeline).toMatchObject([
      { key: 60, velocity: 0.8 },
      { set: { 'tone.frequency': 800 } },
      { snapshot: 'high', over: 0.4 },
      { key: 60, velocity: 0 },
      { end: true },
    ]);
    const [key, knob, snapshot, , end] = timeline.map(({ at }) => at);
    const sound = readWav(await exportFloat(page));
    expect(sound.frames).toBe(Math.round(8000 * end));
    const pitches = [0, key + 0.05, knob + 0.05, snapshot + 0.15, snapshot + 0.45].map(
      (from) => pitchOf(sound, from, from + 0.1) / 100,
    );
    expect(pitches).toEqual([0, 4, 8, 8 * Math.SQRT2, 16].map((pitch) => expect.closeTo(pitch, 0)));

    await page.keyboard.press('Control+z');
    expect(await documentOf(page)).toEqual(graph);
  });
});
