import { expect, it } from 'vitest';
import { MidiKeys } from './midi-keys.ts';

function keysOf(messages) {
  const pressed = [];
  const keys = new MidiKeys((key, velocity) => pressed.push(`${key}:${velocity}`));
  for (const message of messages.split(', ')) keys.receive(Buffer.from(message, 'hex'));
  return pressed.join(' ');
}

it.each([
  ['takes either kind of note-off, on any channel', '903c7f, 803c40, 953d7f, 953d00', '60:1 60:0 61:1 61:0'],
  ['holds lifted keys until the pedal rises', 'b0407f, 903c7f, 803c00, 903d7f, b04000', '60:1 61:1 60:0'],
  ['keeps a key that is struck again under the pedal', 'b0407f, 903c7f, 803c00, 903c7f, b04000', '60:1 60:1'],
  ['lifts everything on all-notes-off', 'b0407f, 903c7f, 803c00, 903d7f, b07b00', '60:1 61:1 60:0 61:0'],
  ['ignores clocks, bends and stray note-offs', 'f8, e0407f, 803c00', ''],
])('%s', (_, messages, expected) => expect(keysOf(messages)).toBe(expected));
