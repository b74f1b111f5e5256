import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { aiff, chunk, int, join, read, wav } from '../sound-files.test-support.js';

const SOUND = Buffer.alloc(200);

function marksOf(big = false) {
  const words = (...values) => join(...values.map((value) => int(value, 4, big)));
  const point = (id, frame) => join(words(id, frame), 'data', words(0, 0, frame));
  const label = chunk('labl', join(words(7), Buffer.from('Höhe\0')), { big });
  const region = chunk('ltxt', join(words(3, 25), 'rgn ', Buffer.alloc(8)), { big });
  return join(
    chunk('cue ', join(words(2), point(7, 60), point(3, 10)), { big }),
    chunk('LIST', join('adtl', label, region), { big }),
    chunk('smpl', words(0, 0, 0, 60, 0, 0, 0, 1, 0, 1, 1, 20, 79, 0, 0), { big }),
  );
}

describe('the marks of a sound', () => {
  it.each([
    ['after the sound', wav(SOUND, { after: marksOf() })],
    ['before the sound', wav(SOUND, { before: marksOf() })],
    ['in RIFX', wav(SOUND, { id: 'RIFX', after: marksOf(true) })],
    ['after an odd size', wav(Buffer.alloc(99), { bits: 8, after: marksOf() })],
    [
      'behind an oversized list',
      wav(SOUND, { before: chunk('LIST', 'INFO', { size: 1e9 }), after: marksOf() }),
    ],
  ])('are read %s', async (_, bytes) => {
    const { markers, loops, lostMarks, warnings } = await read(bytes);
    expect(markers).toEqual([
      { start: 10, end: 35 },
      { start: 60, label: 'Höhe' },
    ]);
    expect(loops).toEqual([{ start: 20, end: 80, direction: 'alternating' }]);
    expect([lostMarks, warnings]).toEqual([undefined, []]);
  });

  it('end with the sound', async () => {
    expect(await read(wav(Buffer.alloc(60), { after: marksOf() }))).toMatchObject({
      markers: [{ start: 10, end: 30 }],
      loops: [{ start: 20, end: 30 }],
      lostMarks: true,
    });
  });

  it('are read from AIFF', async () => {
    const shorts = (...values) => join(...values.map((value) => int(value, 2, true)));
    const after = join(
      chunk('MARK', join(shorts(2, 5, 0, 90), '\x02up\0', shorts(6, 0, 30), '\0\0'), { big: true }),
      chunk('INST', join(Buffer.alloc(8), shorts(1, 6, 5, 0, 0, 0)), { big: true }),
    );
    const { markers, loops } = await read(aiff(SOUND, 16, '', 100, after));
    expect(markers).toEqual([{ start: 30 }, { start: 90, label: 'up' }]);
    expect(loops).toEqual([{ start: 30, end: 90, direction: 'forward' }]);
  });

  it('never block the sound or point outside it, however they are damaged', async () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 8 });
    const property = fc.asyncProperty(edits, fc.nat(250), async (changes, cut) => {
      const after = marksOf();
      for (const [place, value] of changes) after[place % after.length] = value;
      const {
        channels,
        markers = [],
        loops = [],
      } = await read(wav(SOUND, { after: after.subarray(0, cut) }));
      expect(channels[0]).toHaveLength(100);
      expect([...markers, ...loops].filter(({ start, end = 100 }) => !(start < end && end <= 100))).toEqual(
        [],
      );
    });
    await fc.assert(property, { seed: 3, numRuns: 300 });
  });
});
