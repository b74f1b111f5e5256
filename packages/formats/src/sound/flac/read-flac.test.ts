import { expect, it } from 'vitest';
import { makeCrc } from '../crc.ts';
import { fixture, hex, int, join, read } from '../sound-files.test-support.js';

const [crc8, crc16] = [makeCrc(8, 0x07), makeCrc(16, 0x8005)];

/** A frame of constant stereo. The codes give its size and rate, and then its channels and depth. */
function frame(codes, sample) {
  const header = hex(`fff8${codes}00`);
  const bytes = join(header, [crc8(header)], hex(`00${sample}00${sample}`));
  return join(bytes, int(crc16(bytes), 2, true));
}

/** Stereo at 22,050 Hz, which states a length of one frame. */
function flac(...frames) {
  const header = Buffer.from(fixture('sines.flac').subarray(0, 42));
  header[4] = 0x80;
  header.writeUInt32BE(192, 22);
  return join(header, ...frames);
}

it('reads each frame at its own depth', async () => {
  const { channels } = await read(flac(frame('1618', '4000'), frame('161c', '200000'), frame('1612', 'c0')));
  expect([0, 192, 384].map((index) => channels[0][index])).toEqual([0.5, 0.25, -0.5]);
});

it('names a change of rate, with its time', async () => {
  await expect(read(flac(frame('1618', '4000'), frame('1a18', '4000')))).rejects.toThrow(
    /sample rate from 22050 to 48000 Hz at 0.009 s/,
  );
});

it('refuses a file that is too long, whatever length it gives', async () => {
  await expect(read(flac(...Array(9000).fill(frame('f618', '4000'))))).rejects.toThrow(/2 GB/);
});
