import { provide } from '@grainloom/core';
import { runNode } from '@grainloom/core/testing';
import { Kernels } from '@grainloom/dsp';
import { describe, expect, it } from 'vitest';
import { histogramMapper } from './histogram-mapper.ts';

const RATE = 8000;
const steady = (...values) => values.map((value) => new Float32Array(RATE).fill(value));
const sine = (hertz, time) => Math.sin(2 * Math.PI * hertz * time);

async function errorOf(setup, expected) {
  const services = [provide(Kernels, () => new Kernels())];
  const { outputs } = await runNode(histogramMapper, { sampleRate: RATE, duration: 0.2, services, ...setup });
  expect(outputs.out.map(({ length }) => length)).toEqual([0.2 * RATE]);
  return Math.max(...outputs.out[0].map((sample, frame) => Math.abs(sample - expected(frame / RATE))));
}

describe("the mapper's chords", () => {
  const params = { histogram: [0.2, 0.1] };
  const tone = (hertz, time) => 0.2 * sine(hertz, time) + 0.1 * sine(2 * hertz, time);

  it('sound once for each channel of the fundamental, at the gain of that channel', async () => {
    const inputs = { fundamental: steady(200, 250, 300), gain: steady(1, 0, 0.5) };
    expect(await errorOf({ params, inputs }, (time) => tone(200, time) + 0.5 * tone(300, time))).toBeLessThan(
      1e-4,
    );
  });

  it('sound once for each channel of the gain', async () => {
    expect(
      await errorOf({ params, inputs: { gain: steady(1, 0.5) } }, (time) => 1.5 * tone(110, time)),
    ).toBeLessThan(1e-4);
  });

  it('refuse counts that do not match', async () => {
    const inputs = { fundamental: steady(200, 250, 300), gain: steady(1, 1) };
    await expect(errorOf({ params, inputs }, () => 0)).rejects.toThrow('Make the counts equal');
  });
});

describe("the mapper's attack", () => {
  it.each([0, 0.05])('is a straight line from a first vector at %d s', async (start) => {
    const setup = {
      params: { attack: 0.1 },
      inputs: { histogram: [{ time: start, duration: 1, values: [1] }] },
    };
    const fade = (time) => Math.min(Math.max((time - start) / 0.1, 0), 1);
    expect(await errorOf(setup, (time) => fade(time) * sine(110, time))).toBeLessThan(1e-4);
  });
});
