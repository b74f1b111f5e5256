import { describe, expect, it } from 'vitest';
import { BlockSurvey } from './block-survey.ts';

describe('BlockSurvey', () => {
  it.each([0, 1])('finds one odd sample anywhere, in a channel at offset %i', (offset) => {
    const survey = new BlockSurvey();
    const samples = new Float32Array(129).subarray(offset, offset + 128);
    for (const level of [0, -0.3, 3e38]) {
      expect([survey.take({ channels: [samples.fill(level)], frames: 128 }), survey.isSteady(0)]).toEqual([
        true,
        true,
      ]);
      for (const odd of [1e-45, NaN, Infinity]) {
        for (let frame = 0; frame < 128; frame++) {
          samples.fill(level)[frame] = odd;
          expect([survey.take({ channels: [samples], frames: 128 }), survey.isSteady(0)]).toEqual([
            Number.isFinite(odd),
            false,
          ]);
        }
      }
    }
    expect(survey.take({ channels: [samples.fill(Infinity)], frames: 128 })).toBe(false);
  });

  it('looks at the new array when a channel is replaced', () => {
    const survey = new BlockSurvey();
    survey.take({ channels: [new Float32Array(128)], frames: 128 });
    expect(survey.take({ channels: [new Float32Array(128).fill(NaN, 64)], frames: 128 })).toBe(false);
  });
});
