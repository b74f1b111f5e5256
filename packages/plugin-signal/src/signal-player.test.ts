import { provide } from '@grainloom/core';
import { runNode } from '@grainloom/core/testing';
import { Kernels } from '@grainloom/dsp';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { signalPlayer } from './signal-player.ts';

/** A sampler's chunk with one loop, from its first frame to its last. */
function loopChunk([first, last, type = 0]: number[]) {
  const chunk = Buffer.alloc(68);
  chunk.write('smpl');
  for (const [at, value] of [
    [4, 60],
    [36, 1],
    [48, type],
    [52, first],
    [56, last],
  ])
    chunk.writeUInt32LE(value, at);
  return chunk;
}

function floatWav(rate, channels, loop: number[] = []) {
  const extra = loop.length > 0 ? loopChunk(loop) : Buffer.alloc(0);
  const data = Float32Array.from({ length: channels.length * channels[0].length }, (_, index) =>
    channels[index % channels.length].at(Math.floor(index / channels.length)),
  );
  const header = Buffer.from('RIFF....WAVEfmt \x10\0\0\0\x03\0............\x20\0data....', 'latin1');
  header.writeUInt32LE(36 + data.byteLength + extra.length, 4);
  header.writeUInt16LE(channels.length, 22);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * channels.length * 4, 28);
  header.writeUInt16LE(channels.length * 4, 32);
  header.writeUInt32LE(data.byteLength, 40);
  return Buffer.concat([header, Buffer.from(data.buffer), extra]);
}

const tone = (frequency, rate, length) =>
  Float32Array.from({ length }, (_, frame) => Math.sin((2 * Math.PI * frequency * frame) / rate));

async function play(rate, channels, { params = {}, loop = [] as number[], ...setup } = {}) {
  const { outputs } = await runNode(signalPlayer, {
    params: { file: 'sound', ...params },
    files: { sound: floatWav(rate, channels, loop) },
    services: [provide(Kernels, () => new Kernels())],
    sampleRate: 48_000,
    ...setup,
  });
  return outputs.out;
}

const worstError = (actual, expected, start, end) =>
  Math.max(...expected.slice(start, end).map((value, index) => Math.abs(value - actual[start + index])));

it.each([1, 127, 128, 129, 1000])('passes %i frames unchanged at its own rate', async (length) => {
  const channels = [100, 2000, 23_000].map((frequency) => tone(frequency, 48_000, length));
  expect(await play(48_000, channels)).toEqual(channels);
});

it.each([
  [1234, 48_000],
  [1234, 192_000],
  [22_050, 48_000],
  [44_100, 48_000],
  [47_999, 48_000],
  [48_000, 44_100],
  [191_999, 48_000],
  [192_000, 8000],
])('takes %i Hz to %i Hz in time, with errors and aliases 90 dB down', async (from, sampleRate) => {
  const lower = Math.min(from, sampleRate);
  const length = Math.round((400 * from) / lower);
  const kept = [0.01, 0.3, 0.45].map((share) => share * lower);
  const removed = [0.5001, 0.503, 0.52, 1.7].map((share) => share * lower).filter((hz) => hz < from / 2);
  const tones = [...kept, ...removed].map((frequency) => tone(frequency, from, length));
  const out = await play(from, tones, { sampleRate });
  const frames = Math.ceil((length * sampleRate) / from);
  for (const [channel, samples] of out.entries()) {
    expect(samples).toHaveLength(frames);
    const expected = tone(kept.at(channel) ?? 0, sampleRate, frames);
    const error = worstError(samples, expected, Math.round(frames / 4), Math.round((3 * frames) / 4));
    expect(20 * Math.log10(error)).toBeLessThan(-90);
  }
});

it.each([48_000, 44_100])('loops one cycle at %i Hz into a steady tone', async (rate) => {
  const [out] = await play(rate, [tone(300, rate, rate / 300)], { params: { loop: true }, duration: 0.1 });
  expect(worstError(out, tone(300, 48_000, 4800), 100, 4800)).toBeLessThan(3e-5);
});

it.each([48_000, 44_100])("joins at the piece's time when it restarts, at %i Hz", async (rate) => {
  const edits = [{ time: 0.02, params: { loop: true } }];
  const [out] = await play(rate, [tone(70, rate, rate / 2)], { edits, duration: 0.2 });
  expect(worstError(out, tone(70, 48_000, 9600), 4800, 9600)).toBeLessThan(3e-5);
});

const ramp = (length) => Float32Array.from({ length }, (_, frame) => frame + 1);
const pulses = (length, ...rises) => [Array.from({ length }, (_, frame) => (rises.includes(frame) ? 1 : 0))];

it('is as clean as a slice at any speed, and as long as that makes the file', async () => {
  const isClean = async (rate, share, semitones) => {
    const speed = 2 ** (semitones / 12);
    const step = (speed * rate) / 48_000;
    const length = Math.ceil(1500 * step);
    const [out] = await play(rate, [tone(share * rate, rate, length)], { params: { speed } });
    expect(Math.abs(out.length - length / step)).toBeLessThanOrEqual(1);
    const wanted = share * rate * speed;
    if (wanted > 14_000 && wanted < 28_000) return;
    const ideal = tone(wanted < 28_000 ? wanted : 0, 48_000, 1500);
    const error =
      Math.hypot(...ideal.map((value, frame) => value - out[frame]).subarray(600, 900)) / Math.sqrt(150);
    expect(20 * Math.log10(error)).toBeLessThan(share * rate < 2000 ? -80 : -60);
  };
  const shares = fc.integer({ min: 1, max: 400 }).map((n) => n / 1000);
  const rates = fc.constantFrom(22_050, 44_100, 48_000, 96_000);
  const property = fc.asyncProperty(rates, shares, fc.integer({ min: -36, max: 36 }), isClean);
  await fc.assert(property, { seed: 5, numRuns: 30 });
});

it('follows a speed that moves through 0 and round the start of its loop', async () => {
  const speed = (time) => Math.fround(time < 0.01 ? 1 : 3 * Math.cos(60 * time) - 1);
  const [out] = await play(48_000, [tone(300, 48_000, 1600)], {
    params: { loop: true },
    inputs: { speed },
    duration: 0.2,
  });
  let place = 0;
  const expected = out.map((_, frame) =>
    Math.sin((((place += speed(frame / 48_000)) - speed(frame / 48_000)) * Math.PI) / 80),
  );
  expect(place).toBeLessThan(-3200);
  expect(worstError(out, expected, 0, 9600)).toBeLessThan(1e-4);
});

it('plays backwards from the end', async () => {
  const [out] = await play(48_000, [ramp(300)], { params: { speed: -1 } });
  expect(out.map(Math.round)).toEqual(ramp(300).toReversed());
});

it('waits for its delay, and starts that far into the file', async () => {
  const [out] = await play(48_000, [ramp(1000)], { params: { start: 0.01, delay: 0.005 } });
  expect([...out]).toEqual([...new Float32Array(240), ...ramp(1000).subarray(480)]);
  const [resampled] = await play(44_100, [tone(100, 44_100, 4410)], {
    params: { start: 0.01, delay: 0.005 },
  });
  expect(resampled).toHaveLength(240 + 4320);
  expect(worstError(resampled.subarray(240), tone(100, 48_000, 4800).subarray(480), 0, 4000)).toBeLessThan(
    3e-5,
  );
});

it('starts again at each rise of its gate, and ends with the last pass', async () => {
  const [out] = await play(48_000, [ramp(500)], { inputs: { gate: pulses(1100, 10, 700, 1000) } });
  expect([...out.subarray(0, 1000)]).toEqual([
    ...new Float32Array(10),
    ...ramp(500),
    ...new Float32Array(190),
    ...ramp(300),
  ]);
  expect(out.subarray(1096)).toEqual(ramp(500).subarray(96));
  // The pass that was cut off at 301 fades, and does not step.
  expect(worstError(out.subarray(1), out, 990, 1100)).toBeLessThan(8);
});

it('moves when its start is edited', async () => {
  const [out] = await play(48_000, [ramp(4800)], { edits: [{ time: 0.01, params: { start: 0.05 } }] });
  expect(out.subarray(1000)).toEqual(ramp(4800).subarray(3400));
});

it.each([
  ['forwards', 0, [1, 2, 3, 4, 5, 3, 4, 5, 3, 4, 5, 3]],
  ['to and fro', 1, [1, 2, 3, 4, 5, 5, 4, 3, 3, 4, 5, 5]],
  ['backwards', 2, [1, 2, 3, 4, 5, 5, 4, 3, 5, 4, 3, 5]],
])("repeats the file's sampler loop %s", async (_, type, expected) => {
  const setup = { loop: [2, 4, type], params: { loop: true, loopPoints: true }, duration: 12 / 48_000 };
  expect([...(await play(48_000, [ramp(8)], setup))[0]]).toEqual(expected);
});

it.each([1, 1.7])('makes a steady tone of a sampler loop at speed %d', async (speed) => {
  const samples = tone(441, 44_100, 2000).fill(0, 1250);
  const setup = { loop: [850, 1249], params: { loop: true, loopPoints: true, speed }, duration: 0.3 };
  const [out] = await play(44_100, [samples], setup);
  expect(worstError(out, tone(441 * speed, 48_000, 14_400), 100, 14_400)).toBeLessThan(1e-4);
});

it('warns of a start past the end, and of a file with no sampler loop', async () => {
  const warningsOf = async (params) => {
    const files = { sound: floatWav(48_000, [ramp(480)]) };
    const setup = {
      params: { file: 'sound', ...params },
      files,
      services: [provide(Kernels, () => new Kernels())],
    };
    return (await runNode(signalPlayer, { ...setup, duration: 0.01 })).warnings.map(({ message }) => message);
  };
  expect(await warningsOf({ start: 1 })).toEqual([
    expect.stringContaining('past the end of the file, at 0.01 s'),
  ]);
  expect(await warningsOf({ loop: true, loopPoints: true })).toEqual([
    expect.stringContaining('no sampler loop'),
  ]);
});
