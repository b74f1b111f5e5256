import { expect, it, vi } from 'vitest';
import { describeInBrowser, listenTo, openEditor } from '../support/browser.ts';
import { untilNotice } from '../support/editor-files.ts';

vi.setConfig({ expect: { poll: { timeout: 20_000 } } });

const playing = (type) => ({
  grainloom: 1,
  nodes: { source: { type }, out: { type: 'signal.output' } },
  links: ['source.out -> out.in'],
});

/** Runs in the page: the microphone is refused once, and then hums at 1500 Hz. */
function fakeMicrophone() {
  window.answers = [];
  navigator.mediaDevices.getUserMedia = async () => {
    if (window.answers.length === 0) {
      window.answers.push({ readyState: 'refused' });
      throw new DOMException('Permission denied', 'NotAllowedError');
    }
    const context = new AudioContext();
    const tone = new OscillatorNode(context, { frequency: 1500 });
    const { stream } = tone.connect(new MediaStreamAudioDestinationNode(context));
    tone.start();
    window.answers.push(stream.getTracks()[0]);
    return stream;
  };
}

describeInBrowser('the microphone', () => {
  it('is asked for only while signal.input plays, with a warning or a cure', async () => {
    const page = await openEditor({ graph: playing('signal.oscillator') });
    await page.evaluate(fakeMicrophone);
    const answers = () => page.evaluate(() => window.answers.map(({ readyState }) => readyState));
    const untilPitch = (pitch) =>
      expect.poll(async () => Math.abs((await listenTo(page)).frequency - pitch)).toBeLessThan(15);
    await page.keyboard.press('Space');
    await untilPitch(440);
    await page.keyboard.press('Space');
    await page.evaluate((graph) => window.grainloomEditor.store.open(graph), playing('signal.input'));
    await page.waitForTimeout(300);
    expect(await answers()).toEqual([]);

    await page.keyboard.press('Space');
    await untilNotice(page, /microphone cannot be used.*Allow it/);
    await page.keyboard.press('Space');
    await page.keyboard.press('Space');
    await untilNotice(page, /headphones/);
    await untilPitch(1500);
    expect(await answers()).toEqual(['refused', 'live']);

    await page.keyboard.press('Space');
    await expect.poll(answers).toEqual(['refused', 'ended']);
    await untilNotice(page, /^$/);
  });
});
