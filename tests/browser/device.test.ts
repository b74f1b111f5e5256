import { expect, it } from 'vitest';
import { describeInBrowser, listenTo, openEditor } from '../support/browser.ts';

const PATIENT = { timeout: 20_000, interval: 50 };
const graph = {
  grainloom: 1,
  nodes: { tone: { type: 'signal.oscillator' }, out: { type: 'signal.output' } },
  links: ['tone.out -> out.in'],
};

/** Runs in the page. The first context never starts, and asking a device for its latency is a fault. */
function mockDevice() {
  const refuse = () => {
    throw new Error('Firefox can freeze in this.');
  };
  let count = 0;
  window.AudioContext = class extends AudioContext {
    isDead = count++ === 0;
    getOutputTimestamp = refuse;
    constructor(options) {
      super(options);
      Object.defineProperty(this, 'outputLatency', { get: refuse });
      if (this.isDead) void this.suspend();
    }
    resume() {
      return this.isDead ? new Promise(() => {}) : super.resume();
    }
  };
}

describeInBrowser('the sound device', () => {
  it('is reported when it never starts and when it is interrupted, and is not shown as playing', async () => {
    const page = await openEditor({ graph });
    const expectState = () =>
      expect.poll(() => page.evaluate(() => grainloomEditor.player.state$.value), PATIENT);
    const play = page.getByRole('button', { name: /^Play/ });
    await page.evaluate(mockDevice);
    await play.click();
    await page.getByText('The sound device has not started').waitFor();
    await expectState().toBe('silenced');

    await play.click();
    await expect.poll(async () => (await listenTo(page)).rms, PATIENT).toBeGreaterThan(0.05);
    expect(await page.getByText('The sound device').count()).toBe(0);

    await page.evaluate(() => window.speakers.context.suspend());
    await page.getByText('interrupted or unplugged').waitFor();
    expect(await play.count()).toBe(1);
    await page.evaluate(() => window.speakers.context.resume());
    await expectState().toBe('playing');
    expect(await page.getByText('The sound device').count()).toBe(0);
  });
});
