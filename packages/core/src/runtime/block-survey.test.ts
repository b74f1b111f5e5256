import { describe, expect, it } from 'vitest';
import { OutputBlock } from '../ports/output-block.ts';
import { BlockSurvey } from './block-survey.ts';

describe('BlockSurvey', () => {
  it.each([0, 1])('finds one odd sample anywhere, in a channel at offset %i', (offset) => {
    const survey = new BlockSurvey(1);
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
    const survey = new BlockSurvey(1);
    survey.take({ channels: [new Float32Array(128)], frames: 128 });
    expect(survey.take({ channels: [new Float32Array(128).fill(NaN, 64)], frames: 128 })).toBe(false);
  });

  it('takes what the sender knows, and looks over the other channels', () => {
    const survey = new BlockSurvey(3);
    const block = new OutputBlock(3);
    const look = () => [survey.take(block), ...[0, 1, 2].map((channel) => survey.isSteady(channel))];
    block.hold(0, 0.1);
    block.write(1, -2, 0)[5] = -2;
    block.write(2).fill(3);
    expect(look()).toEqual([true, true, false, true]);
    expect([survey.staysWithin(-2, 3), survey.staysWithin(-1, 3), survey.staysWithin(-2, 2)]).toEqual([
      true,
      false,
      false,
    ]);
    block.write(0)[9] = 7;
    expect([...look(), survey.staysWithin(-2, 3)]).toEqual([true, false, false, true, false]);
    block.hold(0, 0.1);
    expect(new Set(block.channels[0])).toEqual(new Set([Math.fround(0.1)]));
    for (const bad of [NaN, Infinity, -1e39]) {
      block.hold(2, bad);
      expect(survey.take(block)).toBe(false);
    }
  });
});
