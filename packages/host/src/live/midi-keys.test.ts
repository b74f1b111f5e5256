import { expect, it } from 'vitest';
import { MidiKeys } from './midi-keys.ts';

function keysOf(messages) {
  const pressed = [];
  const keys = new MidiKeys(({ key, velocity, midi }) => pressed.push(`${key + midi.bend}:${velocity}`));
  for (const message of messages.split(', ')) {
    if (message === 'unplug') keys.liftAll();
    else keys.receive(Buffer.from(message, 'hex'));
  }
  return pressed.join(' ');
}

it.each([
  ['takes either kind of note-off, on any channel', '903c7f, 803c40, 953d7f, 953d00', '60:1 60:0 61:1 61:0'],
  ['holds lifted keys until the pedal rises', 'b0407f, 903c7f, 803c00, 903d7f, b04000', '60:1 61:1 60:0'],
  ['lifts a key before it is struck again', 'b0407f, 903c7f, 803c00, 903c7f, b04000', '60:1 60:0 60:1'],
  ['lifts everything when it is unplugged', 'b0407f, 903c7f, 803c00, 903d7f, unplug', '60:1 61:1 60:0 61:0'],
  [
    'sends a held key again when it bends, and only then',
    '903c7f, e00060, e00060, e10000, b00140',
    '60:1 61:1',
  ],
  ['ignores clocks and stray note-offs', 'f8, e0407f, 803c00', ''],
])('%s', (_, messages, expected) => expect(keysOf(messages)).toBe(expected));
