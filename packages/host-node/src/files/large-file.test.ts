import { createHash } from 'node:crypto';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readSound } from '@grainloom/formats';
import { expect, it, onTestFinished, vi } from 'vitest';
import { GraphOnDisk } from '../graph-on-disk.ts';
import { LargeFile } from './large-file.ts';
import { LARGE_FILE_BYTES } from './read-files.ts';
import { sha256Of } from './sha256.ts';

const FRAMES = Math.ceil(LARGE_FILE_BYTES / 6) + 1;
const codeAt = (frame, channel) => ((frame * 31 + channel * 1009) % 65_521) - 32_768;

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const chunk = (name, ...parts) => {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(name), words(body.length), body]);
};

/** Three channels, so that a frame does not divide the parts that are read, and a marker behind the sound. */
const codes = new Int16Array(3 * FRAMES);
for (let index = 0; index < codes.length; index++) codes[index] = codeAt(Math.floor(index / 3), index % 3);
const WAV = chunk(
  'RIFF',
  Buffer.from('WAVE'),
  chunk('fmt ', words(0x3_0001, 48_000, 6 * 48_000, 0x10_0006)),
  chunk('data', Buffer.from(codes.buffer)),
  chunk('cue ', words(1, 1, 0, 0, 0, 0, 1234)),
);

function saved(bytes) {
  const folder = mkdtempSync(join(tmpdir(), 'grainloom-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'long.wav'), bytes);
  return join(folder, 'long.wav');
}

it('gives the samples, markers and hash of a WAV that stays on disk', async () => {
  const file = new LargeFile(saved(WAV), WAV.length);
  const { channels, markers } = await readSound(file, expect.unreachable);
  expect(channels.map(({ length }) => length)).toEqual([FRAMES, FRAMES, FRAMES]);
  for (const [channel, samples] of channels.entries())
    expect(samples.findIndex((sample, frame) => sample !== codeAt(frame, channel) / 0x8000)).toBe(-1);
  expect(markers).toMatchObject([{ start: 1234 }]);
  expect(sha256Of(file)).toBe(createHash('sha256').update(WAV).digest('hex'));
});

it('never has a long WAV in memory whole, and decodes it once for all plans', async () => {
  const reads = vi.spyOn(LargeFile.prototype, 'subarray');
  onTestFinished(() => reads.mockRestore());
  const nodes = { player: { type: 'signal.player', params: { file: saved(WAV) } } };
  const graph = new GraphOnDisk(undefined, {}, { document: { grainloom: 1, nodes } });
  await graph.plan('everything');
  const lengths = reads.mock.results.map(({ value }) => value.length);
  expect(lengths.length).toBeGreaterThan(16);
  expect(Math.max(...lengths)).toBeLessThan(2 * 2 ** 20);
  await graph.plan('everything');
  expect(reads).toHaveBeenCalledTimes(lengths.length);
});

it('refuses to mix two versions of a file', () => {
  const path = saved('first');
  const file = new LargeFile(path, 5);
  expect([file.subarray(3, 9).length, file.subarray(7, 9).length]).toEqual([2, 0]);
  appendFileSync(path, ' and second');
  expect(() => file.subarray()).toThrow(/has changed/);
});
