import { readNumber } from '../node/param-values.ts';
import { messageOf } from '../problems.ts';
import { quote, suggestName } from '../wording.ts';
import { KNOB_NUMBERS, type MidiKnob } from './document.ts';
import { looseNumber } from './loose-number.ts';
import { isObject, within, type Fields, type Refuse } from './fields.ts';

const KNOB_KEYS = ['controller', 'channel', 'range', 'pickUp'] satisfies (keyof MidiKnob)[];

function readField(key: string, value: unknown): unknown {
  if (key === 'controller' || key === 'channel') return readNumber(KNOB_NUMBERS[key], value);
  if (key === 'pickUp') {
    if (typeof value !== 'boolean') throw new Error('use true or false.');
    return value;
  }
  if (key !== 'range') throw new Error(`this is not known here. ${suggestName(key, KNOB_KEYS)}`);
  const ends = Array.isArray(value) ? value.map(looseNumber) : [];
  if (ends.length !== 2 || ends.includes(undefined) || ends[0] === ends[1])
    throw new Error("give two different numbers for the knob's ends, as in [4, 600].");
  return ends;
}

function readKnob(name: string, value: unknown, refuse: Refuse): Fields {
  const knob: Fields = {};
  if (!isObject(value) || value.controller === undefined) {
    refuse([], `write the knob of ${quote(name)} as { "controller": 74 }.`);
    return knob;
  }
  for (const key of Object.keys(value).filter((each) => value[each] !== undefined)) {
    try {
      knob[key] = readField(key, value[key]);
    } catch (error) {
      refuse([key], `${quote(key)} in the knob of ${quote(name)}: ${messageOf(error)}`);
    }
  }
  return knob;
}

/** Checks the outline of a graph's MIDI knobs. Their names and ranges are checked when it is planned. */
export function readKnobs(value: unknown, refuse: Refuse): Fields {
  if (!isObject(value)) {
    refuse([], 'write "midi" as { "chain.rate": { "controller": 74 } }.');
    return {};
  }
  return Object.fromEntries(
    Object.entries(value).map(([name, knob]) => [name, readKnob(name, knob, within(refuse, name))]),
  );
}
