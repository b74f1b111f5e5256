import { cablePoint, drag, dragCable, dropFiles, nodePoint, portPoint } from '../gestures.ts';
import type { Reader } from './reader.ts';

/** What docs/tutorial.md asks for, under each of its numbered headings. */
export const STEPS: Readonly<Record<string, (reader: Reader) => Promise<void>>> = {
  async 'Drop a recording'(reader) {
    await reader.click('New');
    await reader.read('Start a patch');
    await dropFiles(reader.page, [reader.habits.recording]);
    await reader.read('grain.scan');
    await reader.press('Space');
    await reader.listen(3);
    await reader.picture('tutorial-granulator');
  },

  async 'Freeze it, and move through it'(reader) {
    await reader.select('scan');
    await reader.type({ speed: 0, spray: 0.03 });
    const [x, title] = await nodePoint(reader.page, 'scan');
    const [, lastPort] = await portPoint(reader.page, 'scan.clock', 'input');
    // It lies below the ports and three values, whatever the zoom.
    const waveform = lastPort + 1.3 * (lastPort - title);
    await drag(reader.page, [x - 40, waveform], [x, waveform]);
    await reader.listen(2);
  },

  async 'Let an LFO move it'(reader) {
    await reader.clickBeside('position', 'Modulate');
    await reader.picture('tutorial-modulate', reader.page.locator('[data-param=position]'));
    await reader.click('LFO', 'menuitem');
    await reader.type({ frequency: 0.05, amplitude: 0.3 });
  },

  async 'Let a chain wander through it'(reader) {
    await dragCable(reader.page, 'sample.bank', await reader.spot(0.4, 0.68));
    await reader.choose('markov');
    await reader.type({ rate: 5, duration: 0.3 });
    await dragCable(reader.page, 'markov.grains', 'vary.grains');
    await reader.clickBeside('membership', 'Expose');
    await dragCable(reader.page, 'sample.bank', await reader.spot(0.22, 0.7));
    await reader.choose('membership');
    await dragCable(reader.page, 'membership.matrix', 'markov.membership');
    await reader.select('sample');
    await reader.type({ partials: 32 });
    await reader.select('markov');
    await reader.press('Shift+T');
    await reader.listen(4);
    await reader.picture('tutorial-chain', reader.page.getByRole('main'));
  },

  async 'Drop a reverb on a cable'(reader) {
    const { page } = reader;
    await page.mouse.dblclick(...(await reader.spot(0.75, 0.85)));
    await reader.choose('reverb');
    await drag(page, await nodePoint(page, 'reverb'), await cablePoint(page, 'synth.out', 'output.in'));
    await reader.press('Shift+T');
  },

  async 'Store two snapshots'(reader) {
    await reader.click('Store a snapshot');
    await reader.select('reverb');
    await reader.type({ decay: 10, mix: 0.6 });
    await reader.select('vary');
    await reader.type({ transpose: -12, panSpread: 1 });
    await reader.click('Store a snapshot');
    await reader.type({ Glide: 8 });
    await reader.click('A');
  },

  async 'Record a performance'(reader) {
    await reader.press('Space');
    await reader.click('Record onto the timeline');
    await reader.listen(6);
    await reader.click('B');
    await reader.listen(14);
    await reader.click('A');
    await reader.listen(10);
    await reader.select('synth');
    await reader.type({ gain: 0 });
    await reader.listen(3);
    await reader.click('End the recording');
    await reader.read('Time of 0:');
    await reader.press('Space');
    // A hurried take may be over before anyone can look at the clock.
    if (reader.habits.patience > 16) await reader.listen(16);
    await reader.picture('tutorial-performance');
  },

  async 'Save and export'(reader) {
    await reader.click('Save');
    await reader.type({ 'File name': 'first-piece' });
    await reader.read('first-piece.json');
    await reader.click('Export');
    await reader.click('Normalize', 'checkbox');
    await Promise.all([reader.page.waitForEvent('download'), reader.click('Export')]);
  },
};
