import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Panner } from '../panning.ts';
import { WINDOW_NAMES } from '../windows.ts';
import { grainSample } from './grain-cloud-twin.ts';
import { GrainCloud } from './grain-cloud.ts';
import { Kernels } from './kernels.ts';

const RATE = 48_000;
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
const tone = (frequency) => ({ frequency, amplitude: 1, membership: 1, phase: 1 });

/** How many dB the kernel's difference from its twin is below the sound. */
function accuracy(voices, channelCount, blocks, kernels = new Kernels()) {
  const cloud = new GrainCloud(kernels, channelCount, RATE);
  const out = Array.from({ length: channelCount }, () => new Float32Array(128));
  const placed = voices.map(({ grain, block = 0, ...rest }) => {
    const placement = { offset: 0, age: 0, window: 'hann', emphasis: 0, ...rest };
    placement.frames = Math.ceil((grain.duration - placement.age) * RATE);
    return { grain, block, placement, panner: new Panner(channelCount).moveTo(grain.pan) };
  });
  let sound = 0;
  let error = 0;
  for (let block = 0; block < blocks; block++) {
    for (const voice of placed) if (voice.block === block) cloud.add(voice.grain, voice.placement);
    cloud.render(out);
    out.forEach((samples, channel) =>
      samples.forEach((sample, index) => {
        let expected = 0;
        for (const { grain, placement, panner, block: start } of placed) {
          if (grain.gain === 0) continue;
          const frame = (block - start) * 128 + index - placement.offset;
          expected += panner.gainOf(channel) * grainSample(grain, placement, frame, RATE);
        }
        sound += expected ** 2;
        error += (sample - expected) ** 2;
      }),
    );
  }
  cloud.free();
  return 10 * Math.log10(sound / error);
}

const plain = (partials, duration) => ({ partials, duration, reversed: false, gain: 1, pan: 0 });

describe('the cloud kernel', () => {
  it('agrees with its twin for any grains, windows and channels', () => {
    const partial = fc.record({
      frequency: between(20, 23_900),
      amplitude: between(0.1, 1),
      membership: between(0.1, 1),
      phase: between(0.1, 6),
    });
    const voice = fc.record({
      grain: fc.record({
        partials: fc.array(partial, { minLength: 1, maxLength: 9 }),
        duration: between(0.0003, 0.02),
        reversed: fc.boolean(),
        gain: between(0.1, 2),
        pan: between(-1, 1),
      }),
      block: fc.nat(3),
      offset: fc.nat(127),
      age: between(0, 0.99 / RATE),
      window: fc.constantFrom(...WINDOW_NAMES),
      emphasis: between(0, 1),
    });
    const kernels = new Kernels();
    fc.assert(
      fc.property(
        fc.array(voice, { minLength: 1, maxLength: 4 }),
        fc.constantFrom(1, 2, 5),
        (voices, channels) => {
          expect(accuracy(voices, channels, 14, kernels)).toBeGreaterThan(80);
        },
      ),
      { seed: 1, numRuns: 150 },
    );
  });

  // The recurrence is weakest where four frames are nearly a whole or a half turn.
  it.each([0.5, 21.3, 5999, 6003, 11_998, 12_001, 17_997, 23_999])(
    'stays 80 dB down at %f Hz',
    (frequency) => {
      expect(accuracy([{ grain: plain([tone(frequency)], 2) }], 1, 750)).toBeGreaterThan(80);
    },
  );

  it('is as accurate in the faint start of a very long grain', () => {
    expect(accuracy([{ grain: plain([tone(440)], 60) }], 1, 20)).toBeGreaterThan(80);
  });

  it('silences partials from half the sample rate up', () => {
    expect(accuracy([{ grain: plain([tone(440), tone(24_000), tone(30_000)], 0.01) }], 1, 4)).toBeGreaterThan(
      80,
    );
  });

  it('follows any moving partials to 70 dB, in and out of the audible range', () => {
    const partial = fc.record({
      frequency: between(20, 40_000),
      amplitude: between(0.1, 1),
      membership: between(0.1, 1),
      phase: between(0.1, 6),
      glide: fc.oneof(
        between(-10, 10).map((octaves) => 2 ** octaves),
        between(0.99, 1.01),
        fc.constant(1),
      ),
      swell: between(-2, 3),
    });
    const voice = fc.record({
      grain: fc.record({
        partials: fc
          .array(partial, { maxLength: 3 })
          .map((partials) => [...partials, { ...tone(900), amplitude: 0.01 }]),
        duration: between(0.0001, 0.02),
        reversed: fc.boolean(),
        gain: between(0.1, 2),
        pan: between(-1, 1),
      }),
      offset: fc.nat(127),
      age: between(0, 0.99 / RATE),
      window: fc.constantFrom(...WINDOW_NAMES),
      emphasis: between(0, 1),
    });
    const kernels = new Kernels();
    fc.assert(
      fc.property(voice, (one) => {
        expect(accuracy([one], 1, 9, kernels)).toBeGreaterThan(70);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it.each([0.001, 1.0001, 1000])('stays 70 dB down through a long glide by a ratio of %f', (glide) => {
    const partial = { ...tone(glide > 2 ? 23 : 23_000), glide };
    expect(accuracy([{ grain: plain([partial], 2) }], 1, 750)).toBeGreaterThan(70);
  });

  describe('in a cloud so dense that low grains are computed at a lower rate', () => {
    const crowd = {
      grain: {
        ...plain(
          Array.from({ length: 64 }, () => tone(440)),
          1,
        ),
        gain: 0,
      },
    };

    // Each is about the highest that its window allows at one of the rates.
    it.each([
      ['hann', 24],
      ['gaussian', 64],
      ['tukey', 44],
    ])('%s grains stay 85 dB down', (window, spread) => {
      for (const passband of [2400, 4800, 9600]) {
        for (const duration of [(1.05 * spread) / passband, 0.03]) {
          const grain = plain([tone(passband - spread / duration - 1)], duration);
          expect(accuracy([crowd, { grain, window, offset: 77 }], 1, 14)).toBeGreaterThan(85);
        }
      }
    });

    it('agrees with its twin for any grains', () => {
      const partial = fc.record({
        frequency: between(4, 13.5).map((octaves) => 2 ** octaves),
        amplitude: between(0.1, 1),
        membership: fc.constant(1),
        phase: between(0.1, 6),
        glide: fc.oneof(fc.constant(1), between(0.3, 3)),
      });
      const voice = fc.record({
        grain: fc.record({
          partials: fc.array(partial, { minLength: 1, maxLength: 2 }),
          duration: between(0.002, 0.03),
          reversed: fc.boolean(),
          gain: fc.constant(1),
          pan: between(-1, 1),
        }),
        block: fc.nat(30),
        offset: fc.nat(127),
        age: between(0, 0.99 / RATE),
        window: fc.constantFrom('hann', 'hann', ...WINDOW_NAMES),
      });
      const kernels = new Kernels();
      fc.assert(
        fc.property(fc.array(voice, { minLength: 1, maxLength: 4 }), (voices) => {
          expect(accuracy([crowd, ...voices], 2, 45, kernels)).toBeGreaterThan(80);
        }),
        { seed: 1, numRuns: 80 },
      );
    });
  });

  it('keeps sounding when its memory grows, and reuses what ended grains held', () => {
    const kernels = new Kernels();
    const wide = plain(
      Array.from({ length: 2000 }, (_, k) => tone(100 + 9 * k)),
      0.002,
    );
    const voices = [{ grain: plain([tone(440)], 0.01) }, { grain: wide, block: 1 }];
    expect(accuracy(voices, 1, 4, kernels)).toBeGreaterThan(80);
    const size = kernels.memory.byteLength;
    for (let again = 0; again < 5; again++) accuracy(voices, 1, 4, kernels);
    expect(kernels.memory.byteLength).toBe(size);
  });
});
