import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readMidi } from './read-midi.ts';

const hex = (text) => (text.match(/\w\w/g) ?? []).map((pair) => parseInt(pair, 16));
const chunk = (tag, data) => [...new TextEncoder().encode(tag), 0, 0, 0, data.length, ...data];
const track = (events) => chunk('MTrk', hex(`${events} 00ff2f00`));
/** By default a beat has 64 ticks (hex 40), and so lasts 0.5 s. */
const midi = (tracks, { format = 1, division = '0040', before = [] } = {}) =>
  Uint8Array.from([
    ...chunk('MThd', [0, format, 0, tracks.length, ...hex(division)]),
    ...before,
    ...tracks.flatMap(track),
  ]);

function read(bytes) {
  const warnings = [];
  const { notes } = readMidi(bytes, (message) => warnings.push(message));
  return {
    notes: notes.map(({ start, end, key }) => `${key}:${+start.toFixed(9)}-${+end.toFixed(9)}`).join(' '),
    warnings,
  };
}

const BEAT = '00903c7f 40803c00';

describe('readMidi', () => {
  it.each([
    [
      'running status, across a text, and velocity 0',
      midi(['00903c7f 00ff010141 403c00 003e7f 403e00']),
      '60:0-0.5 62:0.5-1',
    ],
    ['a tempo change in a later track', midi([BEAT, '20ff51030f4240']), '60:0-0.75'],
    [
      'SMPTE division, which has no tempo',
      midi([`00ff51030f4240 ${BEAT}`], { division: 'e728' }),
      '60:0-0.064',
    ],
    ['drop-frame SMPTE division', midi(['00903c7f 1e803c00'], { division: 'e301' }), '60:0-1.001'],
    [
      "the pedal, on its own channel's notes",
      midi([BEAT, '00913e7f 403e00', '00b0407f 81004000']),
      '60:0-1 62:0-0.5',
    ],
    [
      'a key struck again under the pedal',
      midi([`00b0407f ${BEAT} ${BEAT} 40b04000`]),
      '60:0-0.5 60:0.5-1.5',
    ],
    ['overlapping notes on one key', midi(['00903c7f 403c7f 403c00 403c00']), '60:0-1 60:0.5-1.5'],
    ['all notes off', midi(['00903c7f 40b07b00 40c000']), '60:0-0.5'],
    [
      'unknown chunks and events',
      midi([`20ff6001aa 20f8 00f20102 00ff590100 00f00201f7 ${BEAT}`], { before: chunk('Junk', [1, 2, 3]) }),
      '60:0.5-1',
    ],
    [
      'format 2, one track after another',
      midi([`00ff51030f4240 ${BEAT}`, BEAT], { format: 2 }),
      '60:0-1 60:1-1.5',
    ],
    [
      'a RIFF wrapper',
      Uint8Array.from([...new TextEncoder().encode('RIFF....RMIDdata....'), ...midi([BEAT])]),
      '60:0-0.5',
    ],
  ])('reads %s', (_name, bytes, notes) => {
    expect(read(bytes)).toEqual({ notes, warnings: [] });
  });

  const duet = midi([BEAT, `40c000 ${BEAT}`]);
  const rmid = [...Buffer.from('RIFF....RMIDLIST\x05\0\0\0INFO!\0data'), duet.length, 0, 0, 0, ...duet];

  it.each([
    [
      'a first track that is said to be longer',
      duet.with(21, 16),
      /track 0, byte 18: .*16 bytes, but it has 12/,
    ],
    ['a first track that is said to be shorter', duet.with(21, 8), /track 0, byte 18: .*8 bytes/],
    ['a last track that is said to be longer', duet.with(41, 99), /track 1, byte 38: .*99 bytes/],
    ['a last track that is said to be empty', duet.with(41, 0), /track 1, byte 38: .*0 bytes/],
    ...[1, 2, 3, 4].map((cut) => [`an end mark that lacks ${cut}`, duet.subarray(0, -cut), /end-of-track/]),
    ['a value above 127', midi([`00b00a80 ${BEAT}`, `40c000 ${BEAT}`]), /byte 25: .*above 127/],
    ['a RIFF wrapper that starts with a list', Uint8Array.from(rmid), /before its "data"/],
  ])('reads %s, with a warning', (_name, bytes, warning) => {
    expect(read(bytes)).toEqual({ notes: '60:0-0.5 60:0.5-1', warnings: [expect.stringMatching(warning)] });
  });

  it('lets a note-on that has no note-off shift no later note', () => {
    expect(read(midi([`00903c7f 203c7f 203c00 40c000 ${BEAT} 40c000`]))).toEqual({
      notes: '60:0-0.25 60:0.25-0.5 60:1-1.5',
      warnings: [expect.stringMatching(/key 60 at 0.000 s is never lifted\./)],
    });
  });

  it('holds a note that never ends to the end of the file, and says so', () => {
    expect(read(midi(['00903c7f', '40c000']))).toEqual({
      notes: '60:0-0.5',
      warnings: [expect.stringMatching(/track 0: key 60.*never lifted/)],
    });
  });

  it.each([
    [midi(['003c7f']), /track 0, byte 23: .*no status/],
    [midi(['', '00ff017f']), /track 1, byte 38: .*middle of an event/],
    [midi(['8080808000c000']), /track 0, byte 22: .*four bytes/],
    [midi(['00ff5103000000']), /track 0, byte 26: .*no length/],
    [midi([BEAT], { division: '0000' }), /byte 12: .*tick/],
  ])('names the place of fault %#', (bytes, message) => {
    expect(() => read(bytes)).toThrow(message);
  });

  const piece = midi([`00ff51030f4240 00b0407f ${BEAT}`, `00f00201f7 ${BEAT} 00903e7f 81003e00`]);

  it('refuses a file that is cut anywhere before its last end mark', () => {
    for (let length = 0; length < piece.length - 4; length++) {
      expect(() => read(piece.subarray(0, length))).toThrow(/byte \d+: /);
    }
  });

  it('gives sound notes or a place, whichever bytes are altered', () => {
    const changes = fc.array(fc.tuple(fc.nat(piece.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const outcome = (bytes) => {
      try {
        const isSound = ({ start, end, key, velocity }) =>
          start >= 0 && end >= start && end < Infinity && key < 128 && velocity > 0 && velocity <= 1;
        return readMidi(bytes, () => {}).notes.every(isSound) ? 'read' : 'misread';
      } catch (error) {
        return error.message;
      }
    };
    const property = fc.property(changes, (list) => {
      const bytes = piece.slice();
      for (const [position, byte] of list) bytes[position] = byte;
      expect(outcome(bytes)).toMatch(/^read$|byte \d+: /);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
