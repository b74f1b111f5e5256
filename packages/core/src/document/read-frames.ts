import { LIMITS } from '../limits.ts';
import { quote, suggestName } from '../wording.ts';
import type { GraphFrame } from './document.ts';
import { looseNumber } from './loose-number.ts';
import { isObject, within, type Fields, type Refuse } from './fields.ts';

const FRAME_KEYS = ['title', 'note', 'position', 'size'] satisfies (keyof GraphFrame)[];
const EXAMPLE = '{ "title": "Drums", "position": [0, 0], "size": [400, 300] }';

function pairOf(value: unknown): number[] | undefined {
  const pair = Array.isArray(value) ? value.map(looseNumber) : [];
  return pair.length === 2 && pair.every((number) => number !== undefined) ? pair : undefined;
}

function readFrame(value: unknown, refuse: Refuse): Fields {
  if (!isObject(value)) {
    refuse([], `write a frame as ${EXAMPLE}.`);
    return {};
  }
  const unknown = Object.keys(value).find((key) => !FRAME_KEYS.some((known) => known === key));
  if (unknown !== undefined)
    refuse([unknown], `${quote(unknown)} is not known in a frame. ${suggestName(unknown, FRAME_KEYS)}`);
  for (const key of ['title', 'note']) {
    if (value[key] !== undefined && typeof value[key] !== 'string')
      refuse([key], `a frame's ${quote(key)} must be text in double quotes.`);
  }
  const [position, size] = [pairOf(value.position), pairOf(value.size)];
  if (!position) refuse(['position'], 'a frame needs a "position" of [x, y].');
  if (!size?.every((length) => length > 0))
    refuse(['size'], 'a frame needs a "size" of [width, height], both above 0.');
  return { ...value, position, size };
}

export function readFrames(value: unknown, refuse: Refuse): Fields[] {
  if (!Array.isArray(value)) refuse([], `write "frames" as a list, such as [${EXAMPLE}].`);
  else if (value.length > LIMITS.nodes)
    refuse([], `${value.length} frames are past the limit of ${LIMITS.nodes}. Remove some.`);
  else return value.map((frame, index) => readFrame(frame, within(refuse, index)));
  return [];
}
