import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Interleaver } from '../../packages/dsp/src/meters/interleaver.ts';
import { SAMPLE_FORMATS, WavEncoder } from '../../packages/formats/src/internal.ts';
import { readWav } from '../support/read-wav.ts';
import { workspace } from '../support/workspace.ts';

const FRAMES = 101;
const CODECS = { pcm16: 'pcm_s16le', pcm24: 'pcm_s24le', float32: 'pcm_f32le' };

/** Under CI the test runs anyway, and fails. */
const lacks = (tool) => !process.env.CI && spawnSync(tool, ['-h']).error !== undefined;
const floatsOf = (bytes) => [...new Float32Array(Uint8Array.from(bytes).buffer)];

const CASES = SAMPLE_FORMATS.flatMap((format) =>
  [1, 2, 8].map((channelCount) => ({ format, channelCount, mostFrames: FRAMES })),
).concat({ format: 'pcm24', channelCount: 2, mostFrames: 2 ** 32 });

describe.each(CASES)('$format, $channelCount channels, room for $mostFrames frames', (layout) => {
  const { format, channelCount } = layout;
  // Each value is exact in 16 bits, and the dither is held at 0.
  const valueAt = (frame, channel) => (frame * 601 + channel * 37 - 30_001) / 2 ** 15;
  const channels = Array.from({ length: channelCount }, (_, channel) =>
    Float32Array.from({ length: FRAMES }, (_sample, frame) => valueAt(frame, channel)),
  );
  const expected = Array.from({ length: FRAMES * channelCount }, (_, index) =>
    valueAt(Math.floor(index / channelCount), index % channelCount),
  );
  const encoder = new WavEncoder({ ...layout, sampleRate: 44_100, recipe: '{"é":1} ', random: () => 0 });
  const pieces = [encoder.header(FRAMES)];
  const interleaver = new Interleaver(channelCount, (samples) =>
    pieces.push(encoder.encode(samples).slice()),
  );
  interleaver.add(channels, FRAMES);
  interleaver.flush();
  const bytes = Buffer.concat([...pieces, encoder.trailer()]);

  function saved() {
    const path = workspace().path('sound.wav');
    writeFileSync(path, bytes);
    return path;
  }

  test('wavefile reads it', () => {
    expect(readWav(bytes)).toMatchObject({ channelCount, sampleRate: 44_100, samples: expected });
  });

  test.skipIf(lacks('sox'))('sox reads it', () => {
    const { stdout, stderr } = spawnSync('sox', [saved(), '-t', 'f32', '-']);
    expect([floatsOf(stdout), stderr.toString()]).toEqual([expected, '']);
  });

  test.skipIf(lacks('ffprobe'))('ffprobe and ffmpeg read it', () => {
    const input = ['-v', 'error', '-i', saved()];
    const { streams } = JSON.parse(
      execFileSync('ffprobe', [...input, '-show_streams', '-of', 'json']).toString(),
    );
    expect(streams).toMatchObject([
      { codec_name: CODECS[format], channels: channelCount, sample_rate: '44100', duration_ts: FRAMES },
    ]);
    expect(floatsOf(execFileSync('ffmpeg', [...input, '-f', 'f32le', '-']))).toEqual(expected);
  });
});
