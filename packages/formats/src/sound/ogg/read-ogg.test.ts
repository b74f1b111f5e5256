import fc from 'fast-check';
import { expect, it } from 'vitest';
import { makeCrc } from '../crc.ts';
import { SoundError } from '../recording.ts';
import { fixture, join, read } from '../sound-files.test-support.js';
import { readPages } from './ogg-pages.ts';

const crc32 = makeCrc(32, 0x04c1_1db7);

function write(pages) {
  const pieces = pages.map(({ isFirst, isLast, continuesPacket, position, lacing, body }, sequence) => {
    const page = join('OggS', Buffer.alloc(22), [lacing.length], lacing, body);
    page[5] = continuesPacket + 2 * isFirst + 4 * isLast;
    page.writeBigInt64LE(BigInt(position), 6);
    page.writeUInt32LE(sequence, 18);
    page.writeUInt32LE(crc32(page), 22);
    return page;
  });
  return join(...pieces);
}

const pagesOf = (name) => readPages(fixture(name));
const shifted = (name, frames) =>
  write(
    pagesOf(name).map((page) => (page.position > 0 ? { ...page, position: page.position + frames } : page)),
  );

it('finds both sines of an Opus file, in phase and of their length', async () => {
  const { sampleRate, channels, warnings } = await read(fixture('sines.opus'));
  expect([sampleRate, channels[0].length, warnings]).toEqual([48_000, 19_200, []]);
  channels.forEach((samples, channel) => {
    const wanted = (index) =>
      [0.5, 0.25][channel] * Math.sin((2 * Math.PI * [440, 660][channel] * index) / 48_000);
    expect(
      Math.hypot(...samples.map((sample, index) => sample - wanted(index))) / Math.sqrt(19_200),
    ).toBeLessThan(0.02);
  });
});

it("applies an Opus file's gain", async () => {
  const [head, ...rest] = pagesOf('sines.opus');
  const body = Buffer.from(head.body);
  body.writeInt16LE(-20 * 256, 16);
  const [plain, soft] = await Promise.all(
    [fixture('sines.opus'), write([{ ...head, body }, ...rest])].map(read),
  );
  expect(soft.channels[1][5000] / plain.channels[1][5000]).toBeCloseTo(0.1, 5);
});

it.each([
  ['sines.ogg', 2 ** 31],
  ['sines.ogg', -300],
  ['sines.ogg', -5000],
  ['sines.opus', 2 ** 31],
  ['sines.opus', -300],
])('starts %s at position 0, or at its first, when they are moved by %d', async (name, frames) => {
  const [whole, moved] = await Promise.all([fixture(name), shifted(name, frames)].map(read));
  expect(moved).toEqual({
    ...whole,
    channels: whole.channels.map((samples) => samples.slice(Math.max(0, -frames))),
  });
});

it('refuses an Opus file that is too long, whatever length it gives', async () => {
  const [head, tags] = pagesOf('sines.opus');
  // Each packet is two frames of 60 ms, in one byte.
  const page = { ...tags, position: 1, lacing: Buffer.alloc(255, 1), body: Buffer.alloc(255, 0x19) };
  await expect(read(write([head, tags, ...Array.from({ length: 200 }, () => page)]))).rejects.toThrow(/2 GB/);
});

it('reads or clearly refuses an Opus file that was altered behind its checksums', async () => {
  const edits = fc.array(fc.tuple(fc.constantFrom(0, 0, 2, 3), fc.nat(), fc.nat(255)), { maxLength: 4 });
  const law = fc.asyncProperty(edits, async (changes) => {
    const pages = pagesOf('sines.opus');
    for (const [page, place, value] of changes) pages[page].body[place % pages[page].body.length] = value;
    const result = await read(write(pages)).catch((error) => error);
    expect(result instanceof SoundError || result.channels[0].length < 40_000).toBe(true);
  });
  await fc.assert(law, { seed: 5, numRuns: 40 });
});
