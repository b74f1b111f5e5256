import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { decodeWithFfmpeg } from './ffmpeg.ts';

const SINES = 'aevalsrc=0.5*sin(2*PI*440*t)|0.25*sin(2*PI*660*t):s=22050:d=0.4';
const PICTURE = ['-f', 'lavfi', '-i', 'color=s=16x16:d=0.4'];

function make(name, ...options) {
  const folder = mkdtempSync(join(tmpdir(), 'grainloom-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  spawnSync('ffmpeg', ['-f', 'lavfi', '-i', SINES, ...options, join(folder, name)]);
  return join(folder, name);
}

const decode = (bytes) => decodeWithFfmpeg(bytes, expect.unreachable);

afterEach(() => vi.unstubAllEnvs());

it('says how to get ffmpeg where there is none', async () => {
  vi.stubEnv('PATH', '');
  await expect(decode(Buffer.from('caff'))).rejects.toThrow(/Install ffmpeg/);
});

it.skipIf(process.platform === 'win32')(
  'has no temporary file that a signal could leave behind',
  async () => {
    const [programs, scratch] = [0, 1].map(() => mkdtempSync(join(tmpdir(), 'grainloom-')));
    onTestFinished(() => [programs, scratch].forEach((folder) => rmSync(folder, { recursive: true })));
    const script = '#!/bin/sh\necho "given $(cat), files: $(ls -A "$TMPDIR")" >&2\nexit 1\n';
    writeFileSync(join(programs, 'ffmpeg'), script, { mode: 0o755 });
    vi.stubEnv('PATH', `${programs}:${process.env.PATH}`);
    vi.stubEnv('TMPDIR', scratch);
    await expect(decode(Buffer.from('caff'))).rejects.toThrow('(given caff, files:)');
  },
);

describe.skipIf(spawnSync('ffmpeg', ['-version']).error)("the system's ffmpeg", () => {
  it.each([['a.m4a'], ['a.caf'], ['a.mov', ...PICTURE]])(
    'finds both sines of %s, in phase',
    async (...call) => {
      const { sampleRate, channels } = await decode(readFileSync(make(...call)));
      expect([sampleRate, channels.length, channels[0].length]).toEqual([22_050, 2, 8820]);
      channels.forEach((samples, channel) => {
        const wanted = (index) =>
          [0.5, 0.25][channel] * Math.sin((2 * Math.PI * [440, 660][channel] * index) / sampleRate);
        const errors = Array.from({ length: 8820 }, (_, index) => samples[index] - wanted(index));
        expect(Math.hypot(...errors) / Math.sqrt(8820)).toBeLessThan(0.03);
      });
    },
  );

  it('says that a video has no sound', async () => {
    await expect(decode(readFileSync(make('a.mov', ...PICTURE, '-an')))).rejects.toThrow(/holds no sound/);
  });

  it('opens no playlist', async () => {
    const playlist = `ffconcat version 1.0\nfile '${make('a.wav')}'\n`;
    await expect(decode(Buffer.from(playlist))).rejects.toThrow(/not on whitelist/);
  });
});
