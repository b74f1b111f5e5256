import { port, provide } from '@grainloom/core';
import { runNode } from '@grainloom/core/testing';
import { Kernels } from '@grainloom/dsp';
import { WavEncoder } from '@grainloom/formats/internal';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fuzzyMarkov } from './fuzzy-markov.ts';
import { fuzzyMerge } from './fuzzy-merge.ts';
import { grainSample } from './grain-sample.ts';
import { grainSplit } from './grain-split.ts';
import { grainSynth } from './grain-synth.ts';
import { grainVary } from './grain-vary.ts';
import { markedSpans } from './maths/cut-spans.ts';

const services = [provide(Kernels, () => new Kernels())];
const tone =
  (frequency, amplitude = 0.5) =>
  (time) =>
    amplitude * Math.sin(2 * Math.PI * frequency * time);

function wavOf(frames, channels, sampleRate = 22_050) {
  const channelCount = channels.length;
  const encoder = new WavEncoder({ format: 'float32', sampleRate, channelCount, random: () => 0 });
  const samples = Float32Array.from({ length: frames * channelCount }, (_, at) =>
    channels[at % channelCount](Math.floor(at / channelCount) / sampleRate),
  );
  return Uint8Array.from([...encoder.header(frames), ...encoder.encode(samples)]);
}

function withCues(wav, frames) {
  const chunk = Buffer.alloc(12 + 24 * frames.length);
  chunk.write('cue ');
  chunk.writeUInt32LE(chunk.length - 8, 4);
  chunk.writeUInt32LE(frames.length, 8);
  frames.forEach((frame, index) => {
    chunk.writeUInt32LE(index + 1, 12 + 24 * index);
    chunk.write('data', 20 + 24 * index);
    chunk.writeUInt32LE(frame, 32 + 24 * index);
  });
  const whole = Buffer.concat([wav, chunk]);
  whole.writeUInt32LE(whole.length - 8, 4);
  return whole;
}

const cut = async (wav, params = {}, more = {}) =>
  (await runNode(grainSample, { params: { file: 'a', ...params }, files: { a: wav }, ...more })).outputs.bank;
const chain = async (bank) =>
  (await runNode(fuzzyMarkov, { inputs: { bank }, params: { duration: 0.1 }, duration: 0.01 })).outputs
    .grains;
const sound = async (grains, params = {}) =>
  (
    await runNode(grainSynth, {
      inputs: { grains },
      params: { channels: 1, window: 'rectangle', ...params },
      services,
    })
  ).outputs.out[0];
const worstError = (samples, expected) =>
  Math.max(...samples.map((sample, frame) => Math.abs(sample - expected(frame / 48_000))).subarray(4, -4));
const strongest = ({ partials }) => partials.toSorted((a, b) => b.amplitude - a.amplitude)[0];

describe('grain.sample', () => {
  it.each([
    ['mono', [tone(440)]],
    ['stereo', [tone(440), tone(440)]],
    ['opposite phases', [tone(440), tone(440, -0.5)]],
  ])(
    'plays 440 Hz at 22,050 Hz as 440 Hz at 48 kHz, for the length of the grain: %s',
    async (_, channels) => {
      const out = await sound(await chain(await cut(wavOf(11_025, channels))));
      expect(out).toHaveLength(4800);
      expect(worstError(out, tone(440))).toBeLessThan(1e-4);
    },
  );

  it('is transposed by grain.vary, and plays backwards when reversed', async () => {
    const grains = await chain(await cut(wavOf(11_025, [tone(443)])));
    const [up] = (await runNode(grainVary, { inputs: { grains }, params: { transpose: 12 } })).outputs.grains;
    expect(port.grains.type.toJson?.(up)).toHaveProperty('slice', {
      start: 0,
      length: 344 / 22_050,
      ratio: 2,
    });
    expect(worstError(await sound([up]), tone(886))).toBeLessThan(1e-4);
    const backwards = await sound([{ ...up, reversed: true }]);
    expect(worstError(backwards, (time) => tone(886)(0.1 - time))).toBeLessThan(1e-4);
  });

  it('sounds as its partials in that mode, and after a merge, a split or emphasis', async () => {
    const wav = wavOf(11_025, [(time) => tone(440)(time + 0.001)]);
    const bank = await cut(wav, { partials: 1 });
    const grains = await chain(bank);
    for (const out of [
      await sound(await chain(await cut(wav, { mode: 'partials' }))),
      await sound((await runNode(fuzzyMerge, { inputs: { grains } })).outputs.grains),
      await sound(await chain((await runNode(grainSplit, { inputs: { bank } })).outputs.bank)),
      await sound(grains, { emphasis: 0.5 }),
    ])
      expect(worstError(out, tone(440))).toBeLessThan(0.05);
  });

  it('finds the frequency and amplitude of any tone, in long slices and short', async () => {
    const finds = async (frequency, count, rate) => {
      for (const grain of (await cut(wavOf(rate / 4, [tone(frequency)], rate), { count })).grains) {
        expect(Math.abs(strongest(grain).frequency / frequency - 1)).toBeLessThan(0.002);
        expect(strongest(grain).amplitude).toBeCloseTo(0.5, 2);
        expect(strongest(grain).membership).toBeCloseTo(1, 3);
      }
    };
    const rates = fc.constantFrom(16_000, 44_100, 48_000);
    const property = fc.asyncProperty(
      fc.integer({ min: 55, max: 7000 }),
      fc.constantFrom(1, 20),
      rates,
      finds,
    );
    await fc.assert(property, { seed: 3, numRuns: 15, examples: [[55, 20, 48_000]] });
  });

  it('gives each band its strength as membership, at unit length', async () => {
    const wav = wavOf(11_025, [(time) => tone(200, 0.3)(time) + tone(3000, 0.4)(time)]);
    const [{ partials }] = (await cut(wav, { count: 1, partials: 2 })).grains;
    expect(partials.map(({ membership }) => membership)).toEqual([expect.closeTo(0.6), expect.closeTo(0.8)]);
  });

  it('cuts at onsets, and divides the longest slices when they are too few', async () => {
    const strikes = [0.1, 0.3, 0.9];
    const struck = (time) =>
      strikes.reduce(
        (sum, at) => sum + (time < at ? 0 : tone(330)(time - at) * Math.exp(12 * (at - time))),
        0,
      );
    const { grains } = await cut(wavOf(26_460, [struck]), { cut: 'onsets', count: 4 });
    expect(grains.map(({ slice }) => slice?.start)).toEqual(
      [0.1, 0.3, 0.6, 0.9].map((at) => expect.closeTo(at)),
    );
  });

  it.each(['even', 'onsets'])('makes a whole bank of silence and of a few frames: %s', async (how) => {
    for (const wav of [wavOf(5000, [() => 0]), wavOf(3, [() => 0.5])]) {
      const bank = await cut(wav, { cut: how });
      expect(bank.grains).toHaveLength(32);
      for (const { partials } of bank.grains)
        expect(Math.hypot(...partials.map(({ membership }) => membership))).toBeCloseTo(1);
      expect((await sound(await chain(bank))).subarray(20).every((sample) => sample === 0)).toBe(true);
    }
  });

  it.each([
    ['unlike sides', [tone(440), tone(700, 0.2)]],
    ['opposite phases', [tone(440), tone(440, -0.4)]],
    ['three channels', [tone(440), tone(700), tone(900)]],
    ['one channel', [tone(440)]],
  ])('keeps left and right apart in stereo, and the mono mix in its slices: %s', async (_, channels) => {
    const wav = wavOf(11_025, channels);
    const [mono, stereo] = [await cut(wav), await cut(wav, { channels: 'stereo' })];
    expect(stereo.grains[5]).toEqual(mono.grains[5]);
    // grain.vary rebuilds each slice from its fields.
    const { grains } = (await runNode(grainVary, { inputs: { grains: await chain(stereo) } })).outputs;
    const setup = { inputs: { grains }, params: { window: 'rectangle', gain: Math.SQRT2 }, services };
    const [left, right] = (await runNode(grainSynth, setup)).outputs.out;
    expect(worstError(left, channels[0])).toBeLessThan(1e-4);
    expect(worstError(right, channels[1] ?? channels[0])).toBeLessThan(1e-4);
  });

  it('cuts from each marker to the next, or to the end of its region', async () => {
    const markers = [
      { start: 10 },
      { start: 10 },
      { start: 30, end: 35 },
      { start: 50, end: 90 },
      { start: 60 },
    ];
    expect(markedSpans(100, markers).map(({ start, length }) => [start, length])).toEqual([
      [10, 20],
      [30, 5],
      [50, 40],
      [60, 40],
    ]);
    const { grains } = await cut(withCues(wavOf(22_050, [tone(440)]), [11_025, 2205]), { cut: 'markers' });
    expect(grains.map(({ slice }) => [slice?.start, slice?.length])).toEqual([
      [0.1, 0.4],
      [0.5, 0.5],
    ]);
  });

  it('says what to do when a file has no markers', async () => {
    await expect(cut(wavOf(100, [tone(440)]), { cut: 'markers' })).rejects.toThrow(
      /no markers.*even or onsets/,
    );
  });

  it('follows an edit', async () => {
    const edits = [{ time: 0.01, params: { count: 5 } }];
    expect((await cut(wavOf(5000, [tone(440)]), {}, { edits })).grains).toHaveLength(5);
  });
});
