import { describe, expect, it } from 'vitest';
import { BLOCK, controlAt, inBlocks, newBench, newBlock, noise, worstGap } from './bench.test-support.ts';
import { DelayLine } from './delay-line.ts';
import { filterTwin, limiterTwin, oscillatorTwin, reverbTwin } from './effects-twins.test-support.ts';
import { Limiter } from './limiter.ts';
import { Oscillators, WAVEFORMS } from './oscillator.ts';
import { Reverb } from './reverb.ts';
import { FILTER_MODES, StateVariableFilters } from './state-variable-filter.ts';

const RATE = 48_000;
const LENGTH = 16 * BLOCK;
const bench = newBench();
const blockOf = (samples, start) => samples.subarray(start, start + BLOCK);

describe.each(WAVEFORMS)('the %s kernel', (waveform) => {
  it.each([
    ['an LFO', () => 19, () => 0.9],
    ['a half-rounded wave', () => 22, () => 0.45],
    ['a note', () => 443, () => 0],
    ['edges that overlap', () => 9001, () => -3.3],
    ['edges that fall on frames', () => 750, () => 0],
    ['a fading note, backwards', () => -23_800, () => 0.1],
    ['a sweep through zero and past half the rate', (frame) => 20 * (frame - 500), () => 0],
    ['phase modulation', () => 1000, (frame) => Math.fround(Math.sin(frame / 30))],
  ])('matches its twin on %s', (_, hertz, shift) => {
    const oscillators = new Oscillators(bench, waveform, 1, RATE);
    const block = newBlock(1);
    const wave = inBlocks(LENGTH, (start) => {
      const [frequency, phase, amplitude, offset] = [hertz, shift, () => 1, () => 0].map((curve) =>
        controlAt(start, curve),
      );
      oscillators.fill(block, { frequency, phase, amplitude, offset });
      return block.channels[0];
    });
    expect(worstGap(wave, oscillatorTwin(waveform, hertz, shift, RATE, LENGTH))).toBeLessThan(1e-7);
  });
});

describe.each(FILTER_MODES)('the %s kernel', (mode) => {
  const cutoffs = [() => 700, (frame) => 20 + 14 * frame, () => 90];
  const resonances = [(frame) => Math.min(frame / 1000, 0.8), () => 0.3, () => 1];

  it('matches its twin in either lane, alone, and with changing partners', () => {
    const filters = new StateVariableFilters(bench, mode, 3, RATE);
    // The second voice comes in late, and so takes the third's place beside the first.
    const inputs = [1, 2, 3].map((seed) => noise(LENGTH, seed).fill(0, 0, seed === 2 ? 700 : 0));
    const outputs = inputs.map(() => new Float32Array(LENGTH));
    const block = newBlock(3);
    for (let start = 0; start < LENGTH; start += BLOCK) {
      const [cutoff, resonance] = [cutoffs, resonances].map((curves) =>
        controlAt(start, (frame, channel) => curves[channel](frame), 3),
      );
      filters.process(
        { channels: inputs.map((input) => blockOf(input, start)) },
        block,
        { cutoff, resonance },
        false,
      );
      outputs.forEach((output, channel) => output.set(block.channels[channel], start));
    }
    outputs.forEach((output, channel) => {
      const twin = filterTwin(mode, inputs[channel], cutoffs[channel], resonances[channel], RATE);
      expect(worstGap(output, twin)).toBeLessThan(1e-5);
    });
  });
});

describe('the reverb kernel', () => {
  it.each([
    [8000, 100, 0.9, 0],
    [44_100, 2, 0.4, 5],
  ])('matches its twin at %i Hz, also after its tape is wound back', (rate, decay, damping, variant) => {
    const input = noise(128 * BLOCK).map((sample) => sample + 0.5);
    const reverb = new Reverb(bench.kernels, rate, variant);
    reverb.tune(decay, damping);
    const output = inBlocks(input.length, (start) => {
      reverb.process(bench.signal.load(blockOf(input, start)), bench.other);
      return bench.other.samples;
    });
    expect(Math.max(...output)).toBeGreaterThan(0.05);
    expect(worstGap(output, reverbTwin(input, decay, damping, rate, variant))).toBeLessThan(1e-5);
  });
});

describe('the delay kernel', () => {
  it.each([
    ['whole', () => 300],
    ['fractional', () => 125.25],
    ['growing', (frame) => 1 + frame / 3],
  ])('reads a parabola exactly at a %s delay', (_, delayAt) => {
    const parabola = (frame) => ((frame - 1000) / 1024) ** 2;
    const line = new DelayLine(bench.kernels);
    const [times, delays] = bench.controls;
    const output = inBlocks(LENGTH, (start) => {
      line.reserve(2 * BLOCK + line.findDelays(delays, times.load(controlAt(start, delayAt), 0), 1, 0));
      line.process(
        bench.signal.load(Float32Array.from({ length: BLOCK }, (_, at) => parabola(start + at))),
        delays,
      );
      return bench.signal.samples;
    });
    const expected = output.map((_, frame) => parabola(frame - delayAt(frame)));
    expect(worstGap(output.subarray(302), expected.subarray(302))).toBeLessThan(2e-7);
  });
});

describe('the limiter kernel', () => {
  it('matches its twin through peaks, a whole recovery and another peak', () => {
    const [rate, length] = [8000, 80 * BLOCK];
    const isLoud = (frame) => (frame > 300 && frame < 700) || frame > 9500;
    const inputs = [1, 2].map((seed) =>
      noise(length, seed).map((x, frame) => x * (isLoud(frame) ? seed : 0.4)),
    );
    const limiter = new Limiter(bench, 2, rate);
    const channels = inputs.map(() => new Float32Array(BLOCK));
    const block = { channels, hold: (at, value) => channels[at].fill(value), write: (at) => channels[at] };
    const output = inBlocks(length, (start) => {
      limiter.process(
        inputs.map((input) => blockOf(input, start)),
        block,
        bench.factors.fill(0.5),
      );
      return channels[0];
    });
    const peaks = Array.from(inputs[0], (x, frame) => Math.max(Math.abs(x), Math.abs(inputs[1][frame])));
    const gains = limiterTwin(peaks, 0.5, limiter.latency, rate);
    expect(gains[9400]).toBe(1);
    expect(
      worstGap(
        output,
        gains.map((gain, frame) => gain * (inputs[0][frame - limiter.latency] ?? 0)),
      ),
    ).toBeLessThan(1e-7);
  });
});
