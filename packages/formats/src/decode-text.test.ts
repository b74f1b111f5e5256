import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from './decode-text.ts';

const encoders = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
};

test.each(Object.entries(encoders))('reads %s with or without a byte-order mark', (_name, encode) => {
  const law = fc.property(fc.string({ unit: 'grapheme' }), fc.constantFrom('', '\ufeff'), (title, mark) => {
    const text = `{ "title": "${title}" }`;
    expect(decodeText(encode(mark + text))).toBe(text);
  });
  fc.assert(law, { seed: 1 });
});

test('reads Windows-1252, where it differs from Latin-1 too', () => {
  expect(decodeText(Uint8Array.of(0x93, 0xe9, 0x80, 0x94, 0x96, 0xe9))).toBe('“é€”–é');
});

test('reads an empty file', () => {
  expect(decodeText(new Uint8Array(0))).toBe('');
});

test.each([
  ['89b982cc955c', '音の表'],
  ['89b98a79', '音楽'],
  ['e96ce96d656e74', 'élément'],
  ['9a619a61', 'šaša'],
])('tells Shift JIS from Windows-1252 in %s', (bytes, text) => {
  expect(decodeText(Buffer.from(bytes, 'hex'))).toBe(text);
});
