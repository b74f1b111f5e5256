import { runNode } from '@grainloom/core/testing';
import { GrainCloud, GrowingTrack, Kernels, slideOf } from '@grainloom/dsp';
import { describe, expect, it } from 'vitest';
import { grainCapture } from './grain-capture.ts';

const RATE = 8000;
const tone = (frequency) => (time) => 0.5 * Math.sin(2 * Math.PI * frequency * time);
const strongest = ({ partials }) => partials.toSorted((a, b) => b.amplitude - a.amplitude)[0];
// A node whose only output is a value is run for as long as an edit is to come.
const edits = [{ time: Infinity, params: {} }];
const capture = async (setup) =>
  (await runNode(grainCapture, { sampleRate: RATE, edits, ...setup })).outputs.bank;
const worstStep = (samples) => Math.max(...samples.slice(1).map((x, n) => Math.abs(x - samples[n])));

describe('grain.capture', () => {
  it('starts silent, with a whole bank', async () => {
    const { grains } = await capture({ inputs: { in: tone(440) }, duration: 0.2 });
    expect(grains.map(({ slice }) => [slice?.start, slice?.length])).toEqual(
      Array.from({ length: 16 }, (_, index) => [index / 4, 0.25]),
    );
    expect(grains[0].slice?.samples).toEqual(new Float32Array(4 * RATE));
  });

  it('holds the last complete slices, oldest first, with their analyses', async () => {
    const rising = (time) => tone(200 * (1 + Math.floor(time * 4)))(time);
    const { grains } = await capture({ inputs: { in: rising }, params: { count: 3 }, duration: 1.4 });
    expect(grains.map((grain) => Math.round(strongest(grain).frequency))).toEqual([600, 800, 1000]);
    expect(grains[0].slice?.samples).toEqual(
      Float32Array.from({ length: 6000 }, (_, n) => rising((n + 4000) / RATE)),
    );
  });

  it('takes slices shorter than a block, and the mean of several channels', async () => {
    const ramp = Array.from({ length: 256 }, (_, frame) => frame);
    const inputs = { in: [ramp, ramp.map((value) => 3 * value)] };
    const { grains } = await capture({ inputs, params: { count: 2, length: 0.00125 }, duration: 256 / RATE });
    expect([...grains[1].slice!.samples]).toEqual(ramp.slice(230, 250).map((value) => 2 * value));
  });

  it('keeps its bank while frozen, and goes on afterwards with no click', async () => {
    const inputs = {
      in: (time) => (time < 0.7 ? 0.5 : -0.5),
      freeze: (time) => Number(time > 0.6 && time < 2),
    };
    const samplesAt = async (duration) =>
      (await capture({ inputs, params: { count: 2 }, duration })).grains[0].slice!.samples;
    expect(await samplesAt(1.9)).toEqual(new Float32Array(4000).fill(0.5));
    const after = await samplesAt(2.2);
    expect([after[0], after.at(-1)]).toEqual([0.5, -0.5]);
    expect(worstStep(after)).toBeLessThan(0.02);
  });
});

describe('grains of a running sound', () => {
  /** Records `sound` block by block, and lets `each` start grains. Returns what they play. */
  function listen(sound, blocks, each) {
    const track = new GrowingTrack(RATE, RATE);
    const cloud = new GrainCloud(new Kernels(), 1, RATE);
    const out = new Float32Array(128 * blocks);
    const play = (slice, frames) =>
      cloud.add(
        {
          duration: frames / RATE,
          reversed: false,
          gain: 1,
          pan: 0,
          partials: [],
          slice: { sampleRate: RATE, start: 0, ratio: 1, ...slice },
        },
        { offset: 0, age: 0, frames, window: 'rectangle', emphasis: 0 },
      );
    for (let frame = 0; frame < out.length; frame += 128) {
      track.record(
        Float32Array.from({ length: 128 }, (_, at) => sound((frame + at) / RATE)),
        frame,
      );
      each(frame, track, play);
      cloud.render([out.subarray(frame, frame + 128)]);
    }
    return { out, bytes: cloud.sliceBytes };
  }
  const errorOf = (out, from, expected) =>
    out.subarray(from).reduce((most, x, n) => Math.max(most, Math.abs(x - expected((from + n) / RATE))), 0);

  it('run on into what is recorded later, in memory that does not grow', () => {
    const { out, bytes } = listen(tone(311), 2000, (frame, track, play) => {
      if (frame === 512) play({ samples: track.stretch(200, 400) }, 1e6);
    });
    expect(errorOf(out, 512, (time) => tone(311)(time - 312 / RATE))).toBeLessThan(1e-4);
    expect(bytes).toBeLessThan(400_000);
  });

  it('keep a steady delay from bank to bank, when they slide with the sound', () => {
    const { out } = listen(tone(311), 100, (frame, track, play) => {
      const end = 1000 * Math.floor(track.end / 1000);
      const samples = track.stretch(end - 3000, end);
      play({ samples, start: 2500 / RATE + slideOf(samples, frame / RATE) }, 128);
    });
    expect(errorOf(out, 600, (time) => tone(311)(time - 500 / RATE))).toBeLessThan(1e-4);
  });

  it.each([3, 0.2])('fade when they leave what is kept, at speed %d', (ratio) => {
    const { out } = listen(
      () => 0.5,
      150,
      (frame, track, play) => {
        if (frame === 2048) play({ samples: track.stretch(500, 600), ratio }, 1e6);
      },
    );
    expect([out[2100], out.at(-1)]).toEqual([expect.closeTo(0.5, 3), 0]);
    expect(worstStep(out.subarray(2048))).toBeLessThan(0.04);
  });

  it('still play from a bank that a plugin has kept for long', () => {
    let samples;
    const { out } = listen(tone(311), 300, (frame, track, play) => {
      if (frame === 1024) samples = track.stretch(0, 1000);
      if (frame === 128 * 295) play({ samples }, 640);
    });
    expect(errorOf(out, 128 * 295, (time) => tone(311)(time - (128 * 295) / RATE))).toBeLessThan(1e-4);
  });
});
