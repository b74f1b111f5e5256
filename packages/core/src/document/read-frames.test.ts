import { expect, it } from 'vitest';
import { formatDocument } from './format-document.ts';
import { readDocument } from './read-document.ts';

const withFrames = (frames) => readDocument(`{ "grainloom": 1, "nodes": {}, "frames": ${frames} }`);

it('reads frames leniently, and saves them whole', () => {
  const document = withFrames('[{ "note": "Dry\\nfirst", "position": ["-4", 8], "size": [300, 200] },]');
  expect(document.frames).toEqual([{ note: 'Dry\nfirst', position: [-4, 8], size: [300, 200] }]);
  expect(readDocument(formatDocument(document))).toEqual(document);
});

it.each([
  ['{}', /as a list/],
  ['[3]', /write a frame as/],
  ['[{ "size": [1, 1] }]', /"position" of \[x, y\]/],
  ['[{ "position": [0, 0], "size": [0, 1] }]', /above 0/],
  ['[{ "title": 1, "position": [0, 0], "size": [1, 1] }]', /"title" must be text/],
  ['[{ "notes": "", "position": [0, 0], "size": [1, 1] }]', /Did you mean "note"/],
])('refuses the frames %s', (frames, message) => expect(() => withFrames(frames)).toThrow(message));
