import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findFrame } from './mp3/frames.ts';
import { readSound } from './read-sound.ts';
import { SoundError } from './recording.ts';
import { aiff, chunk, fixture, floats, hex, int, join, read, wav } from './sound-files.test-support.js';

const PAIR = hex('004000e0');
const ID3 = join('ID3\x03\0\0\0\0\0\x04', 'tags');
const ds64 = (size) => chunk('ds64', join(int(0, 8), int(size, 8), Buffer.alloc(12)));
const pairs = {
  '8-bit': wav(hex('c060'), { bits: 8 }),
  '12-bit': wav(PAIR, { bits: 12 }),
  '20-bit': wav(hex('0000400000e0'), { bits: 20 }),
  '32-bit': wav(hex('00000040000000e0'), { bits: 32 }),
  '64-bit float': wav(Buffer.from(Float64Array.of(0.5, -0.25).buffer), { tag: 3, bits: 64 }),
  'extensible float': wav(floats(0.5, -0.25), {
    tag: 0xfffe,
    bits: 32,
    extension: join(hex('160020000400000003'), Buffer.alloc(15)),
  }),
  RIFX: wav(hex('400000e00000'), { id: 'RIFX', bits: 24 }),
  RF64: wav(PAIR, { id: 'RF64', before: ds64(4), size: 2 ** 32 - 1, after: chunk('LIST', 'INFO') }),
  'a padded odd chunk': wav(PAIR, { before: chunk('bext', 'abc') }),
  'an unpadded odd chunk': wav(PAIR, { before: chunk('bext', 'abc', { pad: false }) }),
  'an oversized LIST chunk': wav(PAIR, { before: chunk('LIST', 'INFO some data here ', { size: 1e9 }) }),
  'broken markers': wav(PAIR, { after: chunk('cue ', int(2 ** 32 - 1, 4)) }),
  'a data size of 0': wav(PAIR, { size: 0 }),
  'a data size of 0xFFFFFFFF': wav(PAIR, { size: 2 ** 32 - 1 }),
  'an ID3 tag in front': join(ID3, wav(PAIR)),
  AIFF: aiff(hex('4000e000'), 16),
  '8-bit AIFF': aiff(hex('40e0'), 8),
  'AIFF-C sowt': aiff(PAIR, 16, 'sowt'),
  'AIFF-C fl32': aiff(floats(0.5, -0.25).swap32(), 32, 'fl32'),
};

const TOLERANCES = { 'sines.flac': 2e-5, 'sines.ogg': 0.02, 'sines.mp3': 0.02, 'sines-adpcm.wav': 0.02 };

describe('readSound', () => {
  it.each(Object.keys(pairs))('reads %s', async (name) => {
    expect(await read(pairs[name])).toEqual({
      lostMarks: name === 'broken markers' || undefined,
      sampleRate: 8000,
      channels: [Float32Array.of(0.5, -0.25)],
      warnings: [],
    });
  });

  it.each([
    [wav(hex('d555aa2a'), { tag: 6, bits: 8 }), [8, -8, 32_256, -32_256]],
    [wav(hex('fffe8000'), { tag: 7, bits: 8 }), [0, 8, 32_124, -32_124]],
    [aiff(hex('8000'), 16, 'ulaw'), [32_124, -32_124]],
  ])('expands the levels of G.711 (%#)', async (bytes, levels) => {
    expect(Array.from((await read(bytes)).channels[0], (sample) => sample * 32_768)).toEqual(levels);
  });

  it.each(Object.entries(TOLERANCES))('finds both sines of %s, in phase', async (name, tolerance) => {
    const { sampleRate, channels, warnings } = await read(fixture(name));
    expect([sampleRate, channels.length, warnings]).toEqual([22_050, 2, []]);
    // ADPCM fills its last block of 505 frames.
    expect(channels[0]).toHaveLength(name.endsWith('.wav') ? 18 * 505 : 8820);
    channels.forEach((samples, channel) => {
      const errors = samples
        .subarray(0, 8820)
        .map(
          (sample, index) =>
            sample -
            [0.5, 0.25][channel] * Math.sin((2 * Math.PI * [440, 660][channel] * index) / sampleRate),
        );
      expect(Math.hypot(...errors) / Math.sqrt(8820)).toBeLessThan(tolerance);
    });
  });

  it.each(Object.keys(TOLERANCES))('gives the start of a cut-off %s, with a warning', async (name) => {
    const whole = await read(fixture(name));
    const { channels, warnings } = await read(fixture(name).subarray(0, -700));
    expect(warnings).toEqual([expect.stringContaining('cut off')]);
    expect(channels[1].length).toBeLessThan(8820);
    expect(channels[1]).toEqual(whole.channels[1].slice(0, channels[1].length));
  });

  it('keeps time through an MP3 that is decoded in several batches', async () => {
    const file = fixture('sines.mp3');
    const frames = file.subarray(findFrame(file, 0).end);
    const period = (await read(frames)).channels[0].length;
    const [samples] = (await read(join(...Array.from({ length: 70 }, () => frames)))).channels;
    expect(samples).toHaveLength(70 * period);
    expect(
      samples.findIndex((sample, index) => index >= 2 * period && sample !== samples[index - period]),
    ).toBe(-1);
  });

  it.each(['loud-mono-22050.mp3', 'loud-stereo-44100.mp3'])(
    'keeps the peaks of %s, past full scale',
    async (name) => {
      const { sampleRate, channels } = await read(fixture(name));
      for (const samples of channels) {
        const wanted = (index) => 3 * Math.sin((2 * Math.PI * 440 * index) / sampleRate);
        const middle = samples.map((sample, index) => sample - wanted(index)).subarray(1200, -1200);
        expect(Math.max(...middle.map(Math.abs))).toBeLessThan(0.2);
      }
    },
  );

  it("asks the host's decoder only for files that may hold sound", async () => {
    const recording = { sampleRate: 8000, channels: [Float32Array.of(0.5)] };
    const decode = (bytes, decoder = async () => recording) => readSound(bytes, () => {}, decoder);
    expect(await decode(join('caff\0\x01'))).toBe(recording);
    expect(await decode(wav(PAIR, { tag: 0x31 }))).toBe(recording);
    await expect(decode(join('#EXTM3U\nother.wav\n'))).rejects.toThrow(/text file/);
    await expect(decode(join('caff\0\x01'), async () => undefined)).rejects.toThrow(/CAF.*Convert/);
  });

  it('silences samples that are not finite, with a warning', async () => {
    const { channels, warnings } = await read(wav(floats(NaN, 2, -Infinity), { tag: 3, bits: 32 }));
    expect(channels).toEqual([Float32Array.of(0, 2, 0)]);
    expect(warnings).toEqual([expect.stringContaining('NaN or infinite (2)')]);
  });

  it.each([
    [/Speex.*Convert/, join('OggS', Buffer.alloc(24), 'Speex')],
    [/AAC.*Convert/, join('\0\0\0 ftypM4A ')],
    [/text file/, join('<html>Not found</html>\n')],
    [/GSM/, wav(PAIR, { tag: 0x31 })],
    [/empty/, join()],
    [/no samples/, wav(join(), { after: chunk('LIST', 'INFO') })],
    [/65 channels.*64/, wav(PAIR, { channels: 65 })],
    [/2 GB/, wav(PAIR, { id: 'RF64', before: ds64(2 ** 40), size: 2 ** 32 - 1 })],
    [/2 GB/, aiff(PAIR, 16, '', 2 ** 31)],
    [/2 GB/, fixture('sines.flac').fill(255, 22, 26)],
  ])('refuses with %s (%#)', async (message, bytes) => {
    await expect(read(bytes)).rejects.toThrow(message);
  });

  it.each([
    ['WAV and AIFF', Object.values(pairs), 500],
    ...Object.keys(TOLERANCES).map((name) => [name, [fixture(name)], 80]),
  ])(
    'reads or clearly refuses altered %s',
    async (_, files, numRuns) => {
      const edits = fc.array(fc.tuple(fc.oneof(fc.nat(100), fc.nat(20_000)), fc.nat(255)), { maxLength: 4 });
      const property = fc.asyncProperty(
        fc.constantFrom(...Array.from(files)),
        edits,
        fc.option(fc.nat(), { freq: 2 }),
        async (file, changes, cut) => {
          const bytes = Uint8Array.from(file);
          for (const [place, value] of changes) bytes[place % bytes.length] = value;
          const result = await read(bytes.subarray(0, cut === null ? undefined : cut % bytes.length)).catch(
            (error) => error,
          );
          if (result instanceof SoundError) return;
          if (result instanceof Error) throw result;
          expect(result.channels[0].length).toBeLessThan(30_000);
          expect(
            result.channels.every(
              (samples) => samples.length === result.channels[0].length && samples.every(Number.isFinite),
            ),
          ).toBe(true);
        },
      );
      await fc.assert(property, { seed: 7, numRuns });
    },
    30_000,
  );
});
