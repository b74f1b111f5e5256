import { expect, it } from 'vitest';
import { MidiInterpreter } from './interpreter.ts';

/** "+60" is a start, "~60.5" a move and "-60" an end, each with its sounding pitch or else its key. */
function play(messages, valueOf = (key, { bend, tuning }) => key + bend + tuning) {
  const heard = [];
  const last = new Map();
  const hear = (sign, stroke, expression) => {
    const value = Number(valueOf(stroke.key, expression).toFixed(3));
    if (last.get(stroke) !== value) heard.push(sign + value);
    last.set(stroke, value);
  };
  const interpreter = new MidiInterpreter({
    start: (stroke, expression) => hear('+', stroke, expression),
    move: (strokes, expressionOf) =>
      [...strokes].forEach((stroke) => hear('~', stroke, expressionOf(stroke))),
    end: ({ key }) => heard.push(`-${key}`),
  });
  for (const message of messages.split(' ')) {
    if (message === '|') heard.push('|');
    else interpreter.receive([...Buffer.from(message, 'hex')]);
  }
  return heard.join(' ');
}

const rpn = (channel, number, value) => `b${channel}6500 b${channel}640${number} b${channel}06${value}`;
const ZONE = rpn(0, 6, '03');
const NAME = '20'.repeat(16);

it.each([
  ['bends two semitones at most, on one channel', 'e00050 903c7f 913e7f e00000', '+60.5 +62 ~58'],
  ['takes a range in semitones and cents', `${rpn(0, 0, '0c')} e00060 903c7f b02632`, '+66 ~66.25'],
  ['steps a range up', `${rpn(0, 0, '02')} e00000 903c7f b06000`, '+58 ~57.99'],
  ['keeps other parameters from the range', `${rpn(0, 0, '0c')} b06301 b00640 e00060 903c7f`, '+66'],
  ['tunes a channel', `${rpn(0, 1, '60')} ${rpn(0, 2, '3e')} 903c7f`, '+58.5'],
  ['bends a note that a pedal holds', 'b0407f 903c7f 803c00 e00060', '+60 ~61'],
  ['adds the wheels of an MPE zone', `${ZONE} e10050 913c7f 923c7f 943c7f e00060`, '+72 +60 +60 ~73 ~61'],
  ['shares a range within a zone', `${ZONE} ${rpn(1, 0, '0c')} e20060 923c7f`, '+66'],
  ['forms an upper zone', `${rpn('f', 6, '01')} ee0060 ed0060 9e3c7f 9d3c7f`, '+84 +61'],
  ["follows a zone's pedal", `${ZONE} b0407f 913c7f 813c00 | b04000`, '+60 | -60'],
  ['retunes a key at once', '903c7f f07f7f080200013c394000f7 903d7f', '+60 ~57.5 +61'],
  ['retunes later notes only', '903c7f f07e7f08070000013c390000f7 913c7f', '+60 +57'],
  ['chooses a tuning', `f07f7f080205013c390000f7 903c7f ${rpn(0, 3, '05')}`, '+60 ~57'],
  [
    'reads a whole tuning',
    `f07e7f080100${NAME}7f7f7f054000${'000000'.repeat(126)}00f7 90007f 90017f`,
    '+0 +5.5',
  ],
  ['tunes the octave of some channels', `f07f7f0808000002${'36'.repeat(12)}f7 903c7f 913c7f`, '+60 +59.9'],
  ['follows the master tuning', 'f07f7f04040041f7 f07f7f04030060f7 903c7f', '+61.5'],
  ['forgets all at a General MIDI reset', `${rpn(0, 0, '0c')} f07e7f0901f7 e00060 903c7f`, '+61'],
  [
    'holds only earlier keys by sostenuto',
    '90307f b0427f 903c7f b04270 803000 803c00 | b04200',
    '+48 +60 -60 | -48',
  ],
  ['hands a key from pedal to pedal', '90307f b0427f 803000 b0407f b04200 | b04000', '+48 | -48'],
  ['resets the wheel and pedals by 121', 'e00060 b0407f 903c7f 803c00 903e7f b07900', '+61 +63 -60 ~62'],
  ['lifts keys but no pedal by 123', 'b0407f 903c7f b07b00 | b04000', '+60 | -60'],
  ['lifts keys by 126', '903c7f b07e01', '+60 -60'],
  ['ends all by 120', 'b0407f 903c7f b07800', '+60 -60'],
  ['ends a note whose key is struck again', '903c7f 903c7f | 803c00 803c00', '+60 -60 +60 | -60'],
  ['passes over clocks and scraps', 'f8 fe 90 c005 f20000 f0 f07f7f08', ''],
])('%s', (_, messages, expected) => expect(play(messages)).toBe(expected));

it('squares volume and expression, from a volume of 100', () => {
  expect(play('903c7f b0077f b00b40 b00700', (_, { level }) => level)).toBe('+0.62 ~1 ~0.254 ~0');
});
