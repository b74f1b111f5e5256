import { describe, expect, it } from 'vitest';
import { estimatedChange, exactChange, fingerprintOf, TOLERANCE_DB } from './fingerprint.ts';

const frames = 48_000;
const samples = Float32Array.from(
  { length: 2 * frames },
  (_, index) => Math.sin((index >> 1) * (index & 1 ? 0.05 : 0.07)) * Math.exp(-index / frames),
);
const sound = { sampleRate: 48_000, channels: 2, frames, samples };
const fingerprint = fingerprintOf(sound);

function disturbed(shape, decibels) {
  const by = (gain) => ({ ...sound, samples: samples.map((sample, index) => sample + gain * shape(index)) });
  return by(10 ** ((decibels - exactChange(sound, by(1))) / 20));
}

describe('a fingerprint', () => {
  it('is far nearer to its own sound than the tolerance', () => {
    expect(estimatedChange(fingerprint, sound)).toBeLessThan(-105);
  });

  it.each([
    ['gain', (index) => samples[index]],
    ['an offset', () => 1],
    ['a hum', (index) => Math.sin(index / 300)],
    ['hiss', (index) => Math.sin(index * index)],
    ['one click', (index) => Number(index === 54_321)],
    ['a short burst', (index) => (index > 9000 && index < 9100 ? Math.sin(index) : 0)],
    ['a delay', (index) => (samples[index - 2] ?? 0) - samples[index]],
    ['crosstalk', (index) => samples[index ^ 1]],
  ])('finds %s 1.5 dB above the tolerance, and allows it 1.5 dB below', (_, shape) => {
    expect(estimatedChange(fingerprint, disturbed(shape, TOLERANCE_DB + 1.5))).toBeGreaterThan(TOLERANCE_DB);
    expect(estimatedChange(fingerprint, disturbed(shape, TOLERANCE_DB - 1.5))).toBeLessThan(TOLERANCE_DB);
  });

  it('is not made of silence', () => {
    expect(() => fingerprintOf({ ...sound, samples: new Float32Array(8) })).toThrow('silent');
  });
});
