import type { Bank } from '@grainloom/core';
import { runNode, type NodeSetup } from '@grainloom/core/testing';
import { provide } from '@grainloom/core';
import { Kernels, SpectrumAnalyser } from '@grainloom/dsp';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { grainScan } from './grain-scan.ts';
import { grainSynth } from './grain-synth.ts';
import { bankOf, partialsOf } from './grains.test-support.ts';

const tones = (time: number) =>
  0.4 * Math.sin(2 * Math.PI * 440 * time) + 0.2 * Math.sin(2 * Math.PI * 3137 * time);

function recording(seconds: number, count: number, sampleRate = 8000, at = tones): Bank {
  const samples = Float32Array.from({ length: seconds * sampleRate }, (_, frame) => at(frame / sampleRate));
  const length = seconds / count;
  return {
    grains: Array.from({ length: count }, (_, index) => ({
      partials: partialsOf([100 * (index + 1)]),
      slice: { samples, sampleRate, start: index * length, length, ratio: 1 },
    })),
  };
}

const bank = recording(2, 7);
const run = (params: object, setup: NodeSetup = {}) =>
  runNode(grainScan, { sampleRate: 8000, ...setup, params, inputs: { bank, ...setup.inputs } });
const startsOf = async (params: object, setup?: NodeSetup) =>
  (await run(params, setup)).outputs.grains.map(({ slice }) => slice?.start ?? NaN);
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 8));

async function soundOf(source: Bank, params: object): Promise<Float32Array> {
  const setup = { sampleRate: 48_000, duration: 3 };
  const { grains } = (await run(params, { ...setup, inputs: { bank: source } })).outputs;
  const services = [provide(Kernels, () => new Kernels())];
  return (await runNode(grainSynth, { ...setup, services, params: { channels: 1 }, inputs: { grains } }))
    .outputs.out[0];
}

describe('the sound', () => {
  test.each([48_000, 44_100])('at the defaults is a recording at %d Hz, 55 dB clean', async (sampleRate) => {
    const sound = await soundOf(recording(0.5, 7, sampleRate), { loop: false });
    let [error, power] = [0, 0];
    for (let frame = 0.025 * 48_000; frame < 0.49 * 48_000; frame++) {
      error += (sound[frame] - tones(frame / 48_000)) ** 2;
      power += tones(frame / 48_000) ** 2;
    }
    expect(10 * Math.log10(power / error)).toBeGreaterThan(55);
  });

  test('at speed 0.25 is four times as long at the same pitch', async () => {
    const source = recording(0.5, 7, 48_000, (time) =>
      Math.sin(2 * Math.PI * (time < 0.25 ? 1000 : 3000) * time),
    );
    const sound = await soundOf(source, { speed: 0.25, loop: false });
    expect(Math.abs(sound.length / 48_000 - 2)).toBeLessThan(0.05);
    const pitchAt = (time: number) => {
      const amplitudes = new SpectrumAnalyser(8192).amplitudes(sound, time * 48_000);
      return (amplitudes.indexOf(Math.max(...amplitudes)) * 48_000) / 8192;
    };
    // Grains that repeat 40 times a second move a tone by up to half of that.
    expect(Math.abs(pitchAt(0.625) - 1000)).toBeLessThan(24);
    expect(Math.abs(pitchAt(1.125) - 3000)).toBeLessThan(24);
  });
});

describe('the place', () => {
  test('is position · L + speed · t, wrapped, in the slice that gives the state', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 0, max: 997 }),
        fc.integer({ min: -900, max: 900 }),
        async (a, b) => {
          const [position, speed] = [(a + 0.37) / 1000, b / 100];
          const { grains } = (await run({ position, speed, jitter: 1 }, { duration: 0.5 })).outputs;
          expect(grains.length).toBeGreaterThanOrEqual(20);
          for (const { time, slice, state, partials } of grains) {
            const place = (((2 * position + speed * time) % 2) + 2) % 2;
            expect(slice?.start).toBeCloseTo(place, 8);
            expect(state).toBe(Math.floor(place * 3.5));
            expect(partials).toBe(bank.grains[state].partials);
          }
        },
      ),
      { seed: 1, numRuns: 15 },
    ));

  test('leaves as a share of the bank', async () => {
    const [place] = (await run({ position: 0.75 })).outputs.place;
    expect([place[0], place[2000], place[6000]]).toEqual([0.75, 0.875, 0.125]);
  });

  test('counts a second for a grain with no slice', async () => {
    const inputs = { bank: bankOf(partialsOf([100]), partialsOf([200])) };
    const { grains } = (await run({ rate: 2 }, { inputs, duration: 2.9 })).outputs;
    expect(grains.map(({ state }) => state)).toEqual([0, 0, 1, 1, 0, 0]);
  });

  test.each([
    [{ rate: 2 }, [0, 0.5, 1, 1.5]],
    [{ rate: 2, speed: -1, position: 0.5 }, [1, 0.5, 0]],
  ])('without loop ends the stream when it leaves the bank: %j', async (params, starts) => {
    const { outputs, ended } = await run({ ...params, loop: false }, { duration: 5 });
    expect(outputs.grains.map(({ slice }) => slice?.start)).toEqual(near(starts));
    expect(ended).toBe(true);
  });

  test('stays where it is when the speed falls to 0', async () => {
    const speed = (time: number) => (time < 0.5 ? 1 : 0);
    expect(await startsOf({ rate: 4 }, { inputs: { speed }, duration: 0.99 })).toEqual(
      near([0, 0.25, 0.5, 0.5]),
    );
  });

  test('sets out again at each rise of the gate, even after it has left the bank', async () => {
    const gate = (time: number) => Number(time % 1 < 0.875);
    const starts = await startsOf({ rate: 4, speed: 4, loop: false }, { inputs: { gate }, duration: 1.9 });
    expect(starts).toEqual(near([0, 1, 0, 1]));
  });

  test('moves on between the gate and the next pulse of a clock', async () => {
    const inputs = {
      gate: (time: number) => Number(time >= 0.125),
      clock: (time: number) => Number(time % 0.5 < 0.25),
    };
    expect(await startsOf({}, { inputs, duration: 1.2 })).toEqual(near([0.375, 0.875]));
  });

  test('is sprayed evenly to either side', async () => {
    const starts = await startsOf({ rate: 2000, speed: 0, position: 0.5, spray: 0.2 });
    for (const edge of [0.8, 0.9, 1, 1.1, 1.2])
      expect(starts.filter((start) => start < edge).length / starts.length).toBeCloseTo(
        (edge - 0.8) / 0.4,
        1,
      );
  });
});

test('refuses an empty bank', () =>
  expect(run({}, { inputs: { bank: bankOf() } })).rejects.toThrow('the bank is empty'));
