import { Interleaver } from '@grainloom/dsp/internal';
import { describe, expect, it } from 'vitest';
import { levelAdvice } from './level-advice.ts';
import { offsetOf } from './offset.ts';

function offsetOfSine(seconds, hertz, offset) {
  const interleaver = new Interleaver(2, () => {});
  const wave = (frame) => offset + 0.3 * Math.sin((2 * Math.PI * hertz * frame) / 8000);
  for (let start = 0; start < 8000 * seconds; start += 100)
    interleaver.add([new Float32Array(128), new Float32Array(128).map((_, at) => wave(start + at))], 100);
  return offsetOf(interleaver.totals, 8000 * seconds, 8000);
}

describe('the offset of a render', () => {
  it('is the mean of a sound, on any channel', () => {
    expect(offsetOfSine(1, 220, -0.25)).toBeCloseTo(-0.25, 6);
  });

  it('is 0 for a slow control and for a very short sound', () => {
    expect([offsetOfSine(1, 2, 0.5), offsetOfSine(0.1, 220, 0.5)]).toEqual([0, 0]);
  });

  it('gets advice that names the cure when it is large', () => {
    const adviceFor = (offset, clipped = 0) =>
      levelAdvice({ frames: 8000, peak: 0.5, clipped, loudness: -18, gain: 1, offset }, 'float32', {
        normalize: 'normalize',
        inspect: '',
      });
    expect(adviceFor(0.24)).toMatch(/offset \(DC\) of 0.24.*highpass/);
    expect(adviceFor(0.24, 9)).toMatch(/9 samples.*offset/);
    expect(adviceFor(0.01)).toBeUndefined();
  });
});
