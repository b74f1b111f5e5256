import { once } from 'node:events';
import { followMessages, hasJack, PLAY_PORTS, startJack } from '@grainloom/devtools/jack';
import { expect, onTestFinished, test } from 'vitest';
import { readWav } from '../support/read-wav.ts';
import { CLI, workspace } from '../support/workspace.ts';

// A busy machine may delay anything or cause a dropout, so these wait for what they need and judge short stretches.

const RATE = 48_000;
const STRETCH = 1200;

const piece = (sampleRate, more = {}) => ({
  grainloom: 1,
  sampleRate,
  nodes: {
    tone: { type: 'signal.oscillator', params: { frequency: 400, amplitude: 0.5 } },
    out: { type: 'signal.output' },
    ...more,
  },
  links: ['tone.out -> out.in'],
});

/** The amplitude of a tone in the stretch where that is greatest. */
function amplitudeIn(samples, frequency, rate = RATE) {
  let greatest = 0;
  for (let start = 0; start + STRETCH <= samples.length; start += STRETCH) {
    const stretch = samples.slice(start, start + STRETCH);
    const sum = (wave) =>
      stretch.reduce((total, sample, at) => total + sample * wave((2 * Math.PI * frequency * at) / rate), 0);
    greatest = Math.max(greatest, (2 * Math.hypot(sum(Math.sin), sum(Math.cos))) / STRETCH);
  }
  return greatest;
}

async function play(graph, ...args) {
  const folder = workspace({ 'piece.json': graph });
  const jack = await startJack(RATE, 1024);
  onTestFinished(() => jack.stop());
  const options = ['--osc', '0', '--latency', '150', '--record', folder.path('take.wav'), ...args];
  const child = jack.start(process.execPath, CLI, 'play', folder.path('piece.json'), ...options);
  const [messages, ended] = [followMessages(child), once(child, 'close')];
  const [, port] = await messages.until(/OSC on .*:(\d+)\n/);
  async function listen() {
    await jack.run('jack_rec', '-f', folder.path('heard.wav'), '-d', '1', PLAY_PORTS.output);
    return readWav(folder.read('heard.wav')).samples;
  }
  return { folder, jack, child, messages, ended, port, listen };
}

test.skipIf(!hasJack())('a change that oscsend asks for is in what jack_rec takes', async () => {
  // The graph's rate is not the server's, so the pitch is right only if the sound is resampled.
  const { jack, port, listen, child, ended } = await play(piece(44_100));
  const tones = async () => {
    const samples = await listen();
    return [400, 1000].map((frequency) => amplitudeIn(samples, frequency));
  };
  const near = (...amplitudes) => amplitudes.map((amplitude) => expect.closeTo(amplitude, 2));
  await expect.poll(tones, { timeout: 60_000 }).toEqual(near(0.5, 0));
  await jack.run('oscsend', '127.0.0.1', port, '/set/tone/frequency', 'f', '1000');
  await expect.poll(tones, { timeout: 60_000 }).toEqual(near(0, 0.5));
  child.kill('SIGINT');
  expect(await ended).toEqual([130, null]);
});

test.skipIf(!hasJack())("the microphone's sound is kept, even when the server goes away", async () => {
  const { folder, jack, listen, messages, ended } = await play(
    piece(RATE, { room: { type: 'signal.input' } }),
    '--device',
    'client_out',
  );
  await jack.run('jack_connect', PLAY_PORTS.output, PLAY_PORTS.input);
  const level = async () => amplitudeIn(await listen(), 400);
  await expect.poll(level, { timeout: 60_000 }).toBeCloseTo(0.5, 2);
  await jack.stopServer();
  await messages.until(/the sound device has stopped/);
  expect(await ended).toEqual([1, null]);

  const left = readWav(folder.read('take.input.wav')).samples.filter((_, index) => index % 2 === 0);
  expect(amplitudeIn(left, 400)).toBeCloseTo(0.5, 1);
  expect(folder.run('render', 'take.wav').status).toBe(0);
  expect(folder.read('take-again.wav').equals(folder.read('take.wav'))).toBe(true);
});
