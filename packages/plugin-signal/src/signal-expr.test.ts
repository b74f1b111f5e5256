import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { signalExpr } from './signal-expr.ts';

const run = (expression, inputs = {}) =>
  runNode(signalExpr, { params: { expression }, inputs, sampleRate: 8000, duration: 0.04 });

describe('signal.expr', () => {
  it.each([
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2^-1 * 3', 1.5],
    ['(-2)^3', -8],
    ['1 - 2 - 3 * 4 / 8', -2.5],
    ['-1 % 3', 2],
    ['.5e1 + 2.', 7],
    ['1 < 2 == 2 >= 2', 1],
    ['1 || 0 && 0', 1],
    ['!3 + (2 != 2)', 0],
    ['1 ? 2 : 0 ? 3 : 4', 2],
    ['0 ? 1 / 0 : 5', 5],
    ['max(1, 7, 3) + clamp(9, 0, 2) + fract(-0.25)', 9.75],
    ['asin(0.5) + acos(-1) + atan2(-1, -1)', Math.PI * (1 / 6 + 1 - 3 / 4)],
    ['cosh(1) - sinh(1) + log(exp(2))', 1 / Math.E + 2],
    [0.25, 0.25],
    [`${'('.repeat(64)}1${')'.repeat(64)}`, 1],
    [`${'1+'.repeat(999)}1`, 1000],
  ])('works out case %#', async (expression, value) => {
    const { outputs, warnings } = await run(expression);
    expect(outputs.out[0][200]).toBeCloseTo(value, 6);
    expect(warnings).toEqual([]);
  });

  it('reads the time, and each channel of its inputs', async () => {
    const a = [1, -1].map((value) => new Float32Array(400).fill(value));
    const { outputs } = await run('a * sin(2 * pi * 50 * t) + b', { a, b: (time) => time });
    const expected = (frame, sign) => sign * Math.sin((2 * Math.PI * 50 * frame) / 8000) + frame / 8000;
    for (const frame of [0, 77, 319]) {
      expect(outputs.out[0][frame]).toBeCloseTo(expected(frame, 1), 6);
      expect(outputs.out[1][frame]).toBeCloseTo(expected(frame, -1), 6);
    }
  });

  it('ends with its longest input, unless it reads the time', async () => {
    const inputs = { a: [[1, 2, 3]], b: [[10]] };
    expect([...(await run('a + b', inputs)).outputs.out[0]]).toEqual([11, 2, 3]);
    expect((await run('a + t', inputs)).ended).toBe(false);
  });

  it.each(['1 / 0', 'sqrt(-1 - t)', '1e39'])('gives 0 for %s, with one warning', async (expression) => {
    const { outputs, warnings } = await run(expression);
    expect(new Set(outputs.out[0])).toEqual(new Set([0]));
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('not finite at 0.000 s'),
    ]);
  });

  it('warns of an input that it reads and has no link', async () => {
    expect((await run('a + c', { a: [[1]] })).warnings[0].message).toContain('"c", which has no link');
  });

  it.each([
    ['', 'column 1, expected a value'],
    ['a + * b', 'column 5, expected a value, but found "*"'],
    ['2 a', 'column 3, expected an operator'],
    ['a ** 2', 'column 3, expected an operator, but found "**". Write a power with "^"'],
    ['(a + 1', 'column 7, expected the ")" for the "(" of column 1'],
    ['a ? 1', 'column 6, expected the ":"'],
    ['1 + sine(a)', 'column 5, "sine" is not known. Did you mean'],
    ['constructor(1)', 'column 1, "constructor" is not known'],
    ['sin a', 'column 5, "sin" needs brackets'],
    ['2 * pow(a)', 'column 5, "pow" takes 2 values, not 1'],
    ['('.repeat(1000), 'column 66, the nesting is past the limit of 64'],
    ['-'.repeat(1000), 'limit of 64'],
    ['a+'.repeat(1001), 'limit of 2000'],
    [['a'], 'is not text'],
  ])('refuses fault %#', async (expression, message) => {
    await expect(run(expression)).rejects.toThrow(message);
  });
});
