import { expect, it, vi } from 'vitest';
import { WaveFile } from 'wavefile';
import { describeInBrowser, documentOf, listenTo, openEditor, untilReady } from '../support/browser.ts';
import { nodePoint } from '../support/canvas.ts';
import { button, dropFiles, untilNotice, untilTitle } from '../support/editor-files.ts';
import { workspace } from '../support/workspace.ts';

vi.setConfig({ expect: { poll: { timeout: 20_000 } } });

/** Ten seconds of each pitch. */
function tones(...pitches) {
  const samples = Int16Array.from({ length: 80_000 * pitches.length }, (_, frame) =>
    Math.round(16_000 * Math.sin((2 * Math.PI * pitches[Math.floor(frame / 80_000)] * frame) / 8000)),
  );
  const wav = new WaveFile();
  wav.fromScratch(2, 8000, '16', [samples, samples]);
  return Buffer.from(wav.toBuffer());
}

const typesOf = async (page) => Object.values((await documentOf(page)).nodes).map(({ type }) => type);
const scanOf = async (page) => (await documentOf(page)).nodes.scan.params;
const untilPitch = (page, pitch) =>
  expect.poll(async () => Math.abs((await listenTo(page)).frequency - pitch)).toBeLessThan(30);

/** A point on the waveform of "scan", at a share of its width. */
async function onWaveform(page, share) {
  const [x, y] = await nodePoint(page, 'scan');
  const scale = await page.evaluate(() => {
    const { canvas } = window.grainloomEditor;
    return 1 / (canvas.toGraph([1, 0])[0] - canvas.toGraph([0, 0])[0]);
  });
  return [x + (share - 0.5) * 154 * scale, y + 150 * scale];
}

describeInBrowser('recordings', () => {
  it('plays a granulated recording with an LFO on its position, four actions from an empty canvas', async () => {
    // The LFO sweeps the first fifth. Playing alone would take 30 s to come to the higher pitch.
    const folder = workspace({ 'tones.wav': tones(...Array(3).fill(400), ...Array(21).fill(1200)) });
    const page = await openEditor({ graph: { grainloom: 1, nodes: {} } });
    await dropFiles(page, [folder.path('tones.wav')]);
    await button(page, 'Modulate position').click();
    await page.getByRole('menuitem', { name: 'LFO' }).click();
    await page.keyboard.press('Space');
    for (const pitch of [1200, 400, 1200]) await untilPitch(page, pitch);
    expect((await documentOf(page)).links).toContain('lfo.out -> scan.position');
    expect(await page.evaluate(() => window.grainloomEditor.player.problems$.value)).toEqual([]);
    await page.keyboard.press('Control+z');
    expect(await typesOf(page)).toHaveLength(5);
  });

  it('makes a granulator of a dropped sound, to play, scrub, replace and reload', async () => {
    const folder = workspace({ 'My tones.WAV': tones(400, 400, 1200, 1200) });
    const page = await openEditor();
    await button(page, 'New').click();
    await untilTitle(page, 'Untitled');
    await dropFiles(page, [folder.path('My tones.WAV')]);
    await expect.poll(() => typesOf(page)).toContain('grain.scan');
    expect((await documentOf(page)).nodes.sample.params).toEqual({
      file: 'My tones.WAV',
      channels: 'stereo',
    });
    await page.keyboard.press('Space');
    await untilPitch(page, 400);

    await page.mouse.move(...(await onWaveform(page, 0.2)));
    await page.mouse.down();
    await page.mouse.move(...(await onWaveform(page, 0.5)), { steps: 3 });
    await untilPitch(page, 1200);
    await page.mouse.up();
    expect((await scanOf(page)).position).toBeCloseTo(0.5, 1);
    await page.keyboard.press('Control+z');
    expect((await scanOf(page)).position).toBe(0);

    await dropFiles(page, [workspace({ 'My tones.WAV': tones(800) }).path('My tones.WAV')]);
    await untilPitch(page, 800);
    await page.keyboard.press('Control+z');
    await untilPitch(page, 400);
    await page.keyboard.press('Control+Shift+z');
    await untilPitch(page, 800);

    await page.reload();
    await untilReady(page);
    await untilNotice(page, /Restored your unsaved work/);
    await page.keyboard.press('Space');
    await untilPitch(page, 800);
  });

  it('takes a sound above 64 MB, as one node beside others', async () => {
    const wav = tones(400);
    const padding = Buffer.alloc(8 + 65 * 2 ** 20);
    padding.write('JUNK');
    padding.writeUInt32LE(padding.length - 8, 4);
    wav.writeUInt32LE(wav.length + padding.length - 8, 4);
    const folder = workspace({ 'long.wav': Buffer.concat([wav, padding]) });
    const page = await openEditor({ graph: { grainloom: 1, nodes: { out: { type: 'signal.output' } } } });
    await dropFiles(page, [folder.path('long.wav')]);
    await expect.poll(() => typesOf(page)).toEqual(['signal.output', 'grain.sample']);
    const source = { node: 'sample', port: 'bank' };
    const isPictured = () =>
      page.evaluate((port) => window.grainloomEditor.player.pictureOf(port)?.commands.length > 9, source);
    await expect.poll(isPictured).toBe(true);
  });
});
