import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GrainCloud } from '../simd/grain-cloud.ts';
import { Kernels } from '../simd/kernels.ts';
import { WINDOW_NAMES, WINDOWS, type WindowName } from '../windows.ts';
import { withSides } from './slice-sources.ts';
import { trackOf } from './track.ts';

const RATE = 48_000;
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
const noise = (length) => Float32Array.from({ length }, (_, n) => Math.sin(n * n));
const sine = (length, turns) => new Float32Array(length).map((_, n) => Math.sin(2 * Math.PI * turns * n));
const decibels = (amplitude) => 20 * Math.log10(amplitude);
const rms = (values) => Math.sqrt(values.reduce((sum, x) => sum + x * x, 0) / values.length);
const worst = (out, expected) => out.reduce((most, x, n) => Math.max(most, Math.abs(x - expected(n))), 0);
const worstStep = (out) => worst(out.subarray(1), (n) => out[n]);

const kernels = new Kernels();
// Keeps the filters from one grain to the next.
const keeper = new GrainCloud(kernels, 1, RATE);

function start(
  cloud,
  slice,
  { frames = 960, rate = RATE, window = 'rectangle' as WindowName, offset = 0, ...more } = {},
) {
  const grain = { duration: frames / rate, reversed: false, gain: 1, pan: 0, partials: [], ...more };
  const whole = { sampleRate: RATE, start: 0, ratio: 1, ...slice };
  cloud.add({ ...grain, slice: whole }, { offset, age: 0, frames, window, emphasis: 0 });
}

function render(cloud, frames, channels = 1) {
  const out = Array.from({ length: channels }, () => new Float32Array(frames + 128));
  for (let at = 0; at < frames; at += 128) cloud.render(out.map((samples) => samples.subarray(at, at + 128)));
  return out.map((samples) => samples.subarray(0, frames));
}

function play(slice, { frames = 960, rate = RATE, offset = 0, channels = 1, ...more } = {}) {
  const cloud = new GrainCloud(kernels, channels, rate);
  start(cloud, slice, { frames, rate, offset, ...more });
  const out = render(cloud, offset + frames, channels).map((samples) => samples.subarray(offset));
  cloud.free();
  return out;
}

describe('a slice of a sine', () => {
  const tones = fc.record({
    sampleRate: fc.oneof(
      fc.constantFrom(22_050, 44_100, 48_000, 96_000),
      fc.integer({ min: 22_050, max: 96_000 }),
    ),
    rate: fc.constantFrom(RATE, RATE, 44_100, 96_000),
    share: fc.oneof(between(0.001, 0.4), between(0.001, 0.09), fc.constant(0.4)),
    semitones: between(-36, 36),
    reversed: fc.boolean(),
  });

  /** The decibels by which it stays within the nearer of its bounds. */
  function marginOf({ sampleRate, rate, share, semitones, reversed }) {
    const frames = 3000;
    const ratio = 2 ** (semitones / 12);
    const step = (ratio * sampleRate) / rate;
    const lead = Math.ceil(100 * (step + 1));
    const samples = sine(2 * lead + Math.ceil(step * frames), share);
    const [out] = play({ samples, sampleRate, start: lead / sampleRate, ratio }, { frames, rate, reversed });
    const wanted = share * step * RATE;
    const ideal = out.map((_, n) =>
      Math.sin(2 * Math.PI * share * (lead + step * (reversed ? frames - n : n))),
    );
    // From 28 kHz the tone would fold back below 20, so none of it is wanted.
    const level =
      wanted >= 28_000 ? 0 : out.reduce((sum, x, n) => sum + x * ideal[n], 0) / (frames * rms(ideal) ** 2);
    const rest = decibels(Math.SQRT2 * rms(out.map((x, n) => x - level * ideal[n])));
    const bound = share * sampleRate <= 2000 && wanted <= 15_000 ? -80 : -60;
    return Math.min(bound - rest, wanted <= 15_000 ? 0.5 - Math.abs(decibels(level)) : Infinity);
  }

  it('keeps its level and gains no false tone, at any pitch, rate and transposition', () => {
    const isClean = (tone) => {
      expect(marginOf(tone)).toBeGreaterThan(0);
    };
    const plain = { sampleRate: 44_100, rate: RATE, share: 10_000 / 44_100, semitones: 0, reversed: false };
    fc.assert(fc.property(tones, isClean), { seed: 12, numRuns: 400, examples: [[plain]] });
  });

  it('is as clean on either side of each change of copy, at the edges of the bounds', () => {
    for (let index = 0; index < 8; index++) {
      for (const step of [0.9999, 1.0001].map((side) => side * (7 / 6) * 2 ** (index / 2))) {
        const sampleRate = Math.max(22_050, (step * RATE) / 8);
        const semitones = 12 * Math.log2((step * RATE) / sampleRate);
        const edges = [14_999, 17_000, 19_000, 28_001].map((hz) => hz / RATE / step);
        for (const share of [...edges, 2000 / sampleRate, 0.4].filter((turns) => turns <= 0.4))
          expect(marginOf({ sampleRate, rate: RATE, share, semitones, reversed: false })).toBeGreaterThan(0);
      }
    }
  });

  it.each([
    [40_000, 96_000, 1],
    [15_000, 48_000, 2],
    [1000, 48_000, 100],
    [1000, 48_000, 1e9],
  ])('is silent when %i Hz at %i Hz, %i times as fast, is too high', (hz, sampleRate, ratio) => {
    const [out] = play({ samples: sine(120_000, hz / sampleRate), sampleRate, ratio });
    expect(decibels(worst(out, () => 0))).toBeLessThan(-85);
  });

  it('follows its glide and its window, either way and from any frame of a block', () => {
    const samples = sine(40_000, 0.03);
    const grains = fc.record({
      sliceGlide: fc.oneof(fc.constant(1), between(0.2, 5)),
      ratio: between(0.3, 2),
      reversed: fc.boolean(),
      window: fc.constantFrom(...WINDOW_NAMES),
      offset: fc.nat(127),
      frames: fc.integer({ min: 2, max: 5000 }),
    });
    const follows = ({ ratio, ...grain }) => {
      const { sliceGlide, reversed, window, frames } = grain;
      const [out] = play({ samples, start: 1000.3 / RATE, ratio }, grain);
      const ideal = (n) => {
        const x = reversed ? 1 - n / frames : n / frames;
        const way = sliceGlide === 1 ? x : (sliceGlide ** x - 1) / Math.log(sliceGlide);
        return WINDOWS[window](x) * Math.sin(2 * Math.PI * 0.03 * (1000.3 + ratio * frames * way));
      };
      expect(decibels(worst(out, ideal))).toBeLessThan(-66);
    };
    fc.assert(fc.property(grains, follows), { seed: 7, numRuns: 150 });
  });

  it('makes no click when a glide takes it through the edge of the band', () => {
    const [out] = play({ samples: sine(40_000, 0.35), start: 0.01 }, { frames: 9600, sliceGlide: 2 });
    // What is left when a steady sine of the moment's frequency is cancelled.
    const bends = out
      .subarray(2)
      .map((x, n) => x + out[n] - 2 * Math.cos(0.7 * Math.PI * 2 ** ((n + 1) / 9600)) * out[n + 1]);
    expect(worst(bends, () => 0)).toBeLessThan(0.03);
  });
});

describe('a slice', () => {
  it('gives back the very samples when it is not transposed, from the first to the last', () => {
    const samples = noise(20_000);
    expect(decibels(worst(play({ samples }, { frames: 20_000 })[0], (n) => samples[n]))).toBeLessThan(-90);
  });

  it.each([0.5, 1, 4])('fades where it crosses an end of its recording, at speed %d', (ratio) => {
    const samples = new Float32Array(4000 * ratio).fill(0.5);
    for (const reversed of [false, true]) {
      const [out] = play({ samples, start: (-1000 * ratio) / RATE, ratio }, { frames: 6000, reversed });
      expect(worstStep(out)).toBeLessThan(0.004);
      expect(worst(out.subarray(1250, 4750), () => 0.5)).toBeLessThan(1e-4);
      expect([rms(out.subarray(0, 1000)), rms(out.subarray(5001))]).toEqual([0, 0]);
    }
  });

  it('stands still at speed 0, and is silent at a place or speed beyond all measure', () => {
    const samples = sine(4000, 0.001);
    expect(worst(play({ samples, start: 250 / RATE, ratio: 0 })[0], () => 1)).toBeLessThan(1e-4);
    for (const slice of [
      { start: 1e300 },
      { start: -1e305 },
      { ratio: 1e305 },
      { samples: new Float32Array(0) },
    ])
      expect(rms(play({ samples, ...slice })[0])).toBe(0);
  });

  it('keeps a fraction of a frame where single precision has none left', () => {
    const samples = new Float32Array(2 ** 24 + 2000);
    samples.set(sine(2000, 0.05), 2 ** 24);
    const [out] = play({ samples, start: (2 ** 24 + 200.25) / RATE, ratio: 0.5 });
    expect(worst(out, (n) => Math.sin(0.1 * Math.PI * (200.25 + n / 2)))).toBeLessThan(1e-4);
  });

  it('keeps left and right to their sides under the pan, and is the mono mix on one channel', () => {
    const [mono, left, right] = [0.01, 0.02, 0.03].map((turns) => sine(1200, turns));
    const slice = { samples: withSides(mono, trackOf(left), trackOf(right)), start: 200 / RATE };
    const out = play(slice, { channels: 2, pan: 0.5, frames: 1200 }).map((side) => side.subarray(0, 700));
    expect(worst(out[0], (n) => Math.cos((3 * Math.PI) / 8) * left[200 + n])).toBeLessThan(1e-4);
    expect(worst(out[1], (n) => Math.sin((3 * Math.PI) / 8) * right[200 + n])).toBeLessThan(1e-4);
    expect(worst(play(slice)[0], (n) => mono[200 + n])).toBeLessThan(1e-4);
  });
});

describe('the pages of a recording', () => {
  it('are prepared only where it is read, and once for all clouds', () => {
    const samples = new Float32Array(2 ** 24);
    const other = new GrainCloud(kernels, 1, RATE);
    start(keeper, { samples, start: 100 });
    start(other, { samples, start: 100 });
    expect(keeper.sliceBytes).toBeLessThan(2 ** 20);
    // It holds only its own mix, of twice 32 blocks.
    expect(other.sliceBytes).toBe(2 * 32 * 128 * 4);
  });

  it('stay within 160 MB, and never change under a grain that is reading them', () => {
    const cloud = new GrainCloud(new Kernels(), 2, RATE);
    start(cloud, { samples: sine(4000, 0.01), start: 0.01, ratio: 0.001 }, { frames: 1e6, pan: -1 });
    const out = Array.from({ length: 250 }, () => {
      for (let grain = 0; grain < 20; grain++) start(cloud, { samples: noise(8) }, { frames: 4, pan: 1 });
      return [...render(cloud, 128, 2)[0]];
    });
    expect(cloud.sliceBytes).toBeLessThan(160e6);
    expect(worst(out.flat(), (n) => Math.sin(0.02 * Math.PI * (480 + n / 1000)))).toBeLessThan(1e-4);
  });
});
