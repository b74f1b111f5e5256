import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { readKeymap, tuneKey } from './keymap.ts';
import { ratioOfDegree, readScale } from './scale.ts';

const latin1 = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
const scaleOf = (text, warn = () => {}) => readScale(latin1(text), warn);
const keymapOf = (text) => readKeymap(latin1(text.replaceAll(' ', '\n')), () => {});

const TRIAD = '! triad.scl\nTriad\n3\n5/4\n3/2\n2\n';
const SPARSE = '4 50 70 60 62 500 3 0 x 1';

describe('readScale', () => {
  it.each(['\n', '\r\n', '\r'])('reads every way to write a pitch, with the line end %j', (end) => {
    const lines = [
      '! a',
      'Pélog',
      ' 6 notes',
      '!',
      '10/9 8 commas',
      '1200.',
      '-1200.0!low',
      '',
      '3 / 2',
      '2400.0c',
      '3',
    ];
    expect(scaleOf(lines.join(end))).toEqual({ description: 'Pélog', ratios: [10 / 9, 2, 0.5, 1.5, 4, 3] });
  });

  it.each(['3/2;fifth', '3/2,fifth', '3/2fifth', '701.955(G)', '701.955cents', '3/2//fifth', '3/2=702c'])(
    'ignores the remark in %s',
    (pitch) => expect(scaleOf(`\n1;pitch\n${pitch}`).ratios).toEqual([expect.closeTo(1.5, 6)]),
  );

  it('reads an empty description', () => {
    expect(scaleOf('!\n\n1\n2')).toEqual({ description: '', ratios: [2] });
  });

  it.each([
    '701,955',
    '3/0',
    '-3/2',
    '0',
    '3/',
    '1.5/1',
    '3/2/1',
    'fifth',
    '9999999.',
    '3:2',
    '7\\12',
    '700c',
    '1e3',
  ])('refuses the pitch %s', (pitch) => {
    expect(() => scaleOf(`!\nName\n1\n${pitch}`)).toThrow(/^line 4: .* is not a pitch/);
  });

  it('reports too few pitches, and too many', () => {
    expect(() => scaleOf('Name\n2\n3/2')).toThrow(/line 3: .*pitch 2 of 2/);
    const warn = vi.fn<() => void>();
    scaleOf(`${TRIAD}3`, warn);
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(/^line 7: /));
  });

  it('repeats at its own period, in both directions', () => {
    const scale = scaleOf('\n2\n3/2\n4');
    expect([-2, -1, 0, 1, 2, 3].map((degree) => ratioOfDegree(scale, degree))).toEqual([
      0.25, 0.375, 1, 1.5, 4, 6,
    ]);
  });
});

describe('readKeymap', () => {
  it('falls by a negative formal octave', () => {
    const keymap = keymapOf('1 0 127 60 60 400Hz -3 0;root');
    expect([59, 60, 61].map((key) => tuneKey(scaleOf(TRIAD), keymap, key))).toEqual([800, 400, 200]);
  });

  it('tunes from the reference key, and leaves out unmapped keys and those out of range', () => {
    const tuned = [56, 58, 60, 62, 64, 61, 63, 48, 72].map((key) =>
      tuneKey(scaleOf(TRIAD), keymapOf(SPARSE), key),
    );
    expect(tuned).toEqual([200, 250, 400, 500, 800, undefined, undefined, undefined, undefined]);
  });

  it('maps one key to each degree at size 0, and fractional keys in between', () => {
    const tuned = [60, 60.5, 63].map((key) => tuneKey(scaleOf(TRIAD), keymapOf('0 0 127 60 60 100 0'), key));
    expect(tuned).toEqual([100, expect.closeTo(100 * Math.sqrt(1.25), 9), 200]);
  });

  it('refuses an unmapped reference key', () => {
    expect(() => keymapOf('2 0 127 60 61 440 2 0 x')).toThrow(/^line 5: .*unmapped/);
  });
});

it.each([
  ['scale', TRIAD, (text) => scaleOf(text).ratios],
  ['keymap', SPARSE, (text) => [keymapOf(text).referenceFrequency]],
])('a cut or altered %s gives numbers or a line', (_name, text, numbersOf) => {
  const outcome = (altered) => {
    try {
      return numbersOf(altered).every((value) => value > 0 && value < Infinity) ? 'read' : 'misread';
    } catch (error) {
      return error.message;
    }
  };
  const property = fc.property(
    fc.nat(text.length),
    fc.string({ maxLength: 3 }),
    fc.nat(text.length),
    (at, added, cut) => {
      expect(outcome(text.slice(0, at) + added + text.slice(at + cut))).toMatch(/^read$|^line \d+: /);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
