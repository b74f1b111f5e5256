import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fft } from './fft.ts';

test.each([4, 8, 16, 32])(
  'an FFT of size %i agrees with the definition, and its inverse undoes it',
  (size) => {
    const fft = new Fft(size);
    const law = fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: size }), (samples) => {
      const spectrum = fft.forward(samples);
      spectrum.forEach((part, index) => {
        const turn = (2 * Math.PI * (index >> 1)) / size;
        const wave = (at) => (index % 2 === 0 ? Math.cos(turn * at) : -Math.sin(turn * at));
        expect(part).toBeCloseTo(
          samples.reduce((sum, sample, at) => sum + sample * wave(at), 0),
          9,
        );
      });
      fft.inverse(spectrum).forEach((sample, at) => expect(sample).toBeCloseTo(samples[at] ?? 0, 9));
    });
    fc.assert(law, { seed: 1, numRuns: 10 });
  },
);

test('it refuses sizes that do not fit', () => {
  expect(() => new Fft(12)).toThrow('power of two');
  expect(() => new Fft(4).forward([1, 2, 3, 4, 5])).toThrow('cannot take 5');
  expect(() => new Fft(4).inverse([1, 2, 3, 4])).toThrow('is 6 numbers');
});
