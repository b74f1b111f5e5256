import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WaveFile } from 'wavefile';
import { SAMPLE_FORMATS, WavEncoder } from '../internal.ts';

const RANDOM_WORDS = fc.sample(fc.noBias(fc.integer()), { seed: 1, numRuns: 50_000 });

function seededRandom() {
  let index = 0;
  return () => (RANDOM_WORDS[index++] >>> 0) / 2 ** 32;
}

function encodeFile(format, channels: number[][]) {
  const channelCount = channels.length;
  const encoder = new WavEncoder({ format, sampleRate: 44_100, channelCount, random: seededRandom() });
  const frames = channels[0].flatMap((_, frame) => channels.map((samples) => samples[frame]));
  const sound = encoder.encode(Float32Array.from(frames));
  const bytes = Buffer.concat([encoder.header(encoder.frames), sound, encoder.trailer()]);
  return { bytes, wav: new WaveFile(bytes) };
}

function samplesOf(wav, format): number[] {
  if (format === 'float32') return [...wav.getSamples(true)];
  return [...wav.getSamples(true)].map((sample) => sample / 2 ** (wav.fmt.bitsPerSample - 1));
}

test.each(SAMPLE_FORMATS)('%s is read back for any number of channels', (format) => {
  const { bits, tag, error } = {
    pcm16: { bits: 16, tag: 1, error: 1.5 / 2 ** 15 },
    pcm24: { bits: 24, tag: 1, error: 0.5 / 2 ** 23 },
    float32: { bits: 32, tag: 3, error: 0 },
  }[format];
  const sound = fc.array(fc.float({ min: -0.875, max: 0.875, noNaN: true }), { minLength: 1, maxLength: 9 });
  const law = fc.property(
    fc.oneof(fc.constantFrom(1, 2, 3), fc.integer({ min: 1, max: 64 })),
    sound,
    (count, first) => {
      const channels = Array.from({ length: count }, (_, c) => first.map((x) => Math.fround(x / (c + 1))));
      const { bytes, wav } = encodeFile(format, channels);
      const blockAlign = (count * bits) / 8;
      expect(wav.fmt).toMatchObject({
        audioFormat: count > 2 && tag === 1 ? 0xfffe : tag,
        numChannels: count,
        sampleRate: 44_100,
        byteRate: 44_100 * blockAlign,
        blockAlign,
        bitsPerSample: bits,
        subformat: count > 2 && tag === 1 ? [tag, 0x100000, 0xaa000080, 0x719b3800] : [],
      });
      expect(wav.fact.dwSampleLength).toBe(count > 2 || tag === 3 ? first.length : 0);
      expect(wav.data.chunkSize).toBe(first.length * blockAlign);
      expect([wav.chunkSize + 8, bytes.length % 2]).toEqual([bytes.length, 0]);
      const read = samplesOf(wav, format);
      const errors = channels.flatMap((samples, c) =>
        samples.map((x, n) => Math.abs(x - read[n * count + c])),
      );
      expect(Math.max(...errors)).toBeLessThanOrEqual(error);
    },
  );
  fc.assert(law, { seed: 1, numRuns: 40 });
});

test('PCM is clipped and never wraps round, and float is left alone', () => {
  const sound = [[4, 1, -1, 1e9, -1.5, 0.5]];
  const top = 1 - 2 ** -23;
  const { wav } = encodeFile('pcm24', sound);
  expect(samplesOf(wav, 'pcm24')).toEqual([top, top, -1, top, -1, 0.5]);
  expect(samplesOf(encodeFile('pcm16', [[4, -4]]).wav, 'pcm16')).toEqual([1 - 2 ** -15, -1]);
  expect(samplesOf(encodeFile('float32', sound).wav, 'float32')).toEqual(sound[0]);
});

test.each([0, 0.25, 0.5])('dither leaves an error of mean 0 and variance 1/4 at %f of a step', (level) => {
  const { wav } = encodeFile('pcm16', [Array(50_000).fill(level / 2 ** 15)]);
  const errors = samplesOf(wav, 'pcm16').map((sample) => sample * 2 ** 15 - level);
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  expect(Math.abs(mean(errors))).toBeLessThan(0.01);
  expect(Math.abs(mean(errors.map((error) => error ** 2)) - 0.25)).toBeLessThan(0.01);
});

test('frames keep their order from one batch to the next', () => {
  const channels = [0, 1, 2].map((c) => Array.from({ length: 50_000 }, (_, frame) => frame * 3 + c));
  const read = samplesOf(encodeFile('float32', channels).wav, 'float32');
  expect(read.length).toBe(150_000);
  expect(read.every((sample, index) => sample === index)).toBe(true);
});

test('a header with room becomes RF64 in place, exactly when RIFF cannot count the file', () => {
  const layout = { format: 'pcm16', sampleRate: 48_000, channelCount: 1, random: () => 0 } as const;
  const encoder = new WavEncoder({ ...layout, mostFrames: 2 ** 34 });
  const fields = (frames?: number) => {
    const bytes = Buffer.from(encoder.header(frames));
    const long = [20, 28, 36].map((at) => Number(bytes.readBigUInt64LE(at)));
    const ids = bytes.toString('latin1', 0, 4) + bytes.toString('latin1', 12, 16);
    return [bytes.length, ids, bytes.readUInt32LE(4), bytes.readUInt32LE(76), ...long];
  };
  const unknown = 2 ** 32 - 1;
  const last = 2 ** 31 - 37;
  expect(fields()).toEqual([80, 'RIFFJUNK', unknown, unknown, 0, 0, 0]);
  expect(fields(last)).toEqual([80, 'RIFFJUNK', 2 ** 32 - 2, 2 * last, 0, 0, 0]);
  for (const frames of [last + 1, 2 ** 33 + 1]) {
    expect(fields(frames)).toEqual([80, 'RF64ds64', unknown, unknown, 72 + 2 * frames, 2 * frames, frames]);
  }
  expect(new WavEncoder({ ...layout, mostFrames: last }).header(10).length).toBe(44);
});

test.each(['A', 'Four', 'Höhe 音'])('the title %s is in the INFO list, before aligned samples', (title) => {
  const encoder = new WavEncoder({ format: 'pcm16', sampleRate: 8000, channelCount: 1, title, recipe: '{}' });
  const header = encoder.header(0);
  const wav = new WaveFile(header);
  expect([wav.getTag('INAM'), wav.chunkSize, header.length % 4]).toEqual([title, header.length - 8, 0]);
});
