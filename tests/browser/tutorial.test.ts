import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { Reader, STEPS } from '@grainloom/devtools/tutorial';
import { describeInBrowser, documentOf, listenTo, openEditor } from '../support/browser.ts';
import { startEditor } from '../support/edit-server.ts';
import { readWav } from '../support/read-wav.ts';
import { inCheckout, workspace } from '../support/workspace.ts';

const sections = readFileSync(inCheckout('docs/tutorial.md'), 'utf8')
  .split(/^## /m)
  .filter((text) => /^\d/.test(text));

const linked = (...links) => ({ links: expect.arrayContaining(links) });

/** What the graph holds after each step that edits it. */
const OUTCOMES = {
  'Drop a recording': { nodes: { sample: { params: { file: 'bells.wav' } } } },
  'Freeze it, and move through it': {
    nodes: { scan: { params: { speed: 0, spray: 0.03, position: expect.closeTo(0.5, 1) } } },
  },
  'Let an LFO move it': {
    nodes: { lfo: { params: { frequency: 0.05, amplitude: 0.3, offset: expect.closeTo(0.5, 1) } } },
    ...linked('lfo.out -> scan.position'),
  },
  'Let a chain wander through it': linked(
    'sample.bank -> markov.bank',
    'sample.bank -> membership.bank',
    'membership.matrix -> markov.membership',
    'markov.grains -> vary.grains',
    'scan.grains -> vary.grains',
  ),
  'Drop a reverb on a cable': linked('synth.out -> reverb.in', 'reverb.out -> output.in'),
  'Store two snapshots': {
    nodes: { vary: { params: { transpose: 0 } } },
    snapshots: { A: { 'reverb.decay': 2 }, B: { 'reverb.decay': 10, 'vary.transpose': -12 } },
  },
  'Record a performance': {
    timeline: [
      { snapshot: 'B', over: 8 },
      { snapshot: 'A', over: 8 },
      { set: { 'synth.gain': 0 } },
      { end: true },
    ],
  },
};

it('the tutorial has the headings of its steps, in order', () => {
  const headings = sections.map((text) => text.split('\n')[0]);
  expect(headings).toEqual(Object.keys(STEPS).map((heading, index) => `${index + 1}. ${heading}`));
  expect(Object.keys(STEPS)).toEqual(expect.arrayContaining(Object.keys(OUTCOMES)));
});

describeInBrowser('the tutorial', () => {
  it('leads from an empty canvas to an exported piece', async () => {
    const folder = workspace();
    const page = await openEditor({ url: (await startEditor(folder)).url });
    const exported = page.waitForEvent('download', { timeout: 0 });
    // If a step fails, the page closes with this still waiting.
    exported.catch(() => {});

    for (const [index, [heading, follow]] of Object.entries(STEPS).entries()) {
      const reader = new Reader(page, {
        recording: inCheckout('graphs/files/bells.wav'),
        patience: 0.1,
        onPicture: (name) => readFileSync(inCheckout(`docs/${name}`)),
      });
      await follow(reader);
      const unmentioned = reader.words.filter(
        (word) => ![`**${word}**`, `\`${word}\``, `(${word})`].some((form) => sections[index].includes(form)),
      );
      expect(unmentioned, heading).toEqual([]);
      expect(await documentOf(page), heading).toMatchObject(OUTCOMES[heading] ?? {});
      expect(await page.locator('.problem-chip').allInnerTexts(), heading).toEqual([]);
      if (index === 0)
        await vi.waitUntil(async () => (await listenTo(page)).rms > 0.001, { timeout: 30_000 });
    }

    const download = await exported;
    const sound = readWav(readFileSync(await download.path()));
    const { timeline } = JSON.parse(folder.read('first-piece.json').toString());
    expect(download.suggestedFilename()).toBe('first-piece.wav');
    expect(folder.list()).toEqual(['bells.wav', 'first-piece.json']);
    expect(sound.frames / sound.sampleRate).toBeCloseTo(timeline.at(-1).at, 2);
    expect([sound.channelCount, 20 * Math.log10(sound.peak)]).toEqual([2, expect.closeTo(-1, 0)]);
  });
});
