import { expect, it, vi } from 'vitest';
import { describeInBrowser, documentOf, listenTo, openEditor } from '../support/browser.ts';
import { button, untilNotice } from '../support/editor-files.ts';
import { mockMidi } from '../support/midi.ts';

vi.setConfig({ expect: { poll: { timeout: 20_000 } } });

const graph = {
  grainloom: 1,
  nodes: { tone: { type: 'signal.oscillator', params: { amplitude: 0.5 } }, out: { type: 'signal.output' } },
  links: ['tone.out -> out.in'],
};

async function inspectTone() {
  const page = await openEditor({ graph });
  await page.evaluate(() => window.grainloomEditor.store.select(['tone']));
  return page;
}

async function modulate(page, name, way) {
  await button(page, `Modulate ${name}`).click();
  await page.getByRole('menuitem', { name: way }).click();
}

const amplitudeOf = async (page) => (await documentOf(page)).nodes.tone.params.amplitude;

describeInBrowser('moving a number', () => {
  it('learns a MIDI knob, which picks the value up and keeps to its range', async () => {
    const page = await inspectTone();
    await modulate(page, 'amplitude', 'MIDI knob');
    await untilNotice(page, /MIDI knobs cannot be heard/);

    await page.evaluate(mockMidi);
    await modulate(page, 'amplitude', 'MIDI knob');
    await page.evaluate(() => window.midi.setState('connected'));
    const turn = (...steps) =>
      page.evaluate((all) => all.forEach((step) => window.midi.send([0xb2, 74, step])), steps);
    await turn(10, 20);
    const knob = { controller: 74, channel: 3, range: [0.25, 0.75] };
    expect((await documentOf(page)).midi).toEqual({ 'tone.amplitude': knob });
    expect(await amplitudeOf(page)).toBe(0.5);
    await turn(50, 80, 127);
    expect(await amplitudeOf(page)).toBe(0.75);
    await page.keyboard.press('Control+z');
    expect(await amplitudeOf(page)).toBe(0.5);

    await page.getByLabel('Knob of amplitude, from').fill('1');
    await page.getByLabel('pick up').uncheck();
    await turn(0);
    expect(await amplitudeOf(page)).toBe(1);

    await modulate(page, 'amplitude', 'Drift');
    const { midi, links } = await documentOf(page);
    expect([midi, links.at(-1)]).toEqual([undefined, 'drift.out -> tone.amplitude']);
    await page.keyboard.press('Control+z');
    expect(await documentOf(page)).toMatchObject({ links: graph.links, midi: { 'tone.amplitude': {} } });
    await modulate(page, 'amplitude', 'None');
    expect((await documentOf(page)).midi).toBeUndefined();
  });

  it('plays at Space after Enter, and steps on from a value typed past the slider', async () => {
    const page = await inspectTone();
    const field = page.getByRole('textbox', { name: 'amplitude' });
    await field.fill('3');
    await field.press('Enter');
    await field.press('Space');
    await expect.poll(async () => (await listenTo(page)).rms).toBeGreaterThan(0.1);
    expect(await field.inputValue()).toBe('3');
    await page.getByRole('slider', { name: 'amplitude' }).press('ArrowLeft');
    expect(await amplitudeOf(page)).toBe(2.95);
  });
});
