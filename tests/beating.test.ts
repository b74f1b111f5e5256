import { readFileSync } from 'node:fs';
import { readDocument, renderSound } from '@grainloom/core';
import { createEngine } from '@grainloom/host';
import { expect, it } from 'vitest';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The envelope's points in a second. Each covers about four cycles of the tone. */
const RATE = 50;

function envelopeOf(samples, sampleRate) {
  const span = sampleRate / RATE;
  return Array.from({ length: Math.floor(samples.length / span) }, (_, point) =>
    Math.hypot(...samples.subarray(point * span, (point + 1) * span)),
  );
}

function correlation(...pair) {
  const [a, b] = pair.map((values) => {
    const mean = sum(values) / values.length;
    return values.map((value) => value - mean);
  });
  return sum(a.map((value, index) => value * b[index])) / (Math.hypot(...a) * Math.hypot(...b));
}

it.each([
  ['the gallery', read('../graphs/beating-oscillator.json')],
  ['the manual', /```json\n(.*?)```/s.exec(read('../docs/automata.md'))[1]],
])('the beats in %s do not repeat at any lag from 0.2 to 5 s', async (_, text) => {
  const sampleRate = 8000;
  const { channels } = await renderSound(createEngine(), { ...readDocument(text), sampleRate });
  const envelope = envelopeOf(channels[0], sampleRate);
  const lags = Array.from({ length: 4.8 * RATE + 1 }, (_, index) => 0.2 * RATE + index);
  const likeness = lags.map((lag) => correlation(envelope.slice(0, -lag), envelope.slice(lag)));
  expect(Math.max(...likeness)).toBeLessThan(0.8);
});
