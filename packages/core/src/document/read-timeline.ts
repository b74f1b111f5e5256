import { LIMITS } from '../limits.ts';
import { readNumber } from '../node/param-values.ts';
import type { NumberRange } from '../node/params.ts';
import { messageOf } from '../problems.ts';
import { quote, quoteAll, suggestName } from '../wording.ts';
import { ENTRY_KEYS, type GraphDocument, type TimelineEntry } from './document.ts';
import { isObject, isTextList, within, type Fields, type Refuse } from './fields.ts';
import { GRAPH_SETTINGS } from './settings.ts';

const SECONDS = { min: 0, max: GRAPH_SETTINGS.duration.max, unit: 's' };

export const ENTRY_NUMBERS = {
  at: SECONDS,
  over: SECONDS,
  key: { min: 0, max: 127 },
  velocity: { min: 0, max: 1 },
} satisfies Record<string, NumberRange>;

const SEMITONES = { min: -512, max: 512 };

export const MIDI_NUMBERS = {
  channel: { min: 1, max: 16, integer: true },
  bend: SEMITONES,
  tuning: SEMITONES,
  level: { min: 0, max: 1 },
} satisfies Record<string, NumberRange>;

/** What an entry can do, with the keys that go only with that. */
const ACTIONS: Readonly<Record<string, readonly string[]>> = {
  set: ['over'],
  snapshot: ['over'],
  key: ['velocity', 'midi'],
  graph: ['keep'],
  end: [],
};
const ACTION_NAMES = Object.keys(ACTIONS);
const EXAMPLE = '{ "at": 10, "set": { "chain.rate": 40 } }';

type ReadGraph = (value: unknown, refuse: Refuse) => GraphDocument | undefined;

export function checkSnapshots(value: unknown, refuse: Refuse): void {
  if (!isObject(value)) return refuse([], 'write "snapshots" as { "calm": { "chain.rate": 4 } }.');
  for (const [name, values] of Object.entries(value)) {
    if (!isObject(values)) refuse([name], `write the snapshot ${quote(name)} as { "chain.rate": 4 }.`);
  }
}

function readMidi(value: unknown): Fields {
  const names = Object.keys(MIDI_NUMBERS);
  if (!isObject(value) || Object.keys(value).length !== names.length || !names.every((name) => name in value))
    throw new Error('write it as { "channel": 1, "bend": 0.5, "tuning": 0, "level": 1 }.');
  return Object.fromEntries(
    Object.entries(MIDI_NUMBERS).map(([name, range]) => [name, readNumber(range, value[name])]),
  );
}

function readField(key: string, value: unknown): unknown {
  if (key === 'midi') return readMidi(value);
  if (Object.hasOwn(ENTRY_NUMBERS, key))
    return readNumber(ENTRY_NUMBERS[key as keyof typeof ENTRY_NUMBERS], value);
  if (key === 'set' && !isObject(value)) throw new Error('give values by name, as in { "chain.rate": 40 }.');
  if (key === 'snapshot' && typeof value !== 'string') throw new Error('put its name in double quotes.');
  if (key === 'keep' && !isTextList(value)) throw new Error('list names, as in ["chain.rate"].');
  if (key === 'live' && typeof value !== 'boolean') throw new Error('use true or false.');
  if (key === 'end' && value !== true) throw new Error('use true, or remove the entry.');
  if (key === 'graph' && isObject(value) && value.timeline !== undefined)
    throw new Error('this graph cannot have a timeline of its own. Move its entries out.');
  return value;
}

/** Checks the outline of one entry. Its names and values are checked when it is planned. */
export function readEntry(value: unknown, refuse: Refuse): TimelineEntry {
  if (!isObject(value) || value.at === undefined) {
    refuse([], `a timeline entry needs a time. Write it as ${EXAMPLE}.`);
    return { at: 0 };
  }
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  const actions = keys.filter((key) => ACTION_NAMES.includes(key));
  if (actions.length !== 1) refuse([], `a timeline entry has exactly one of ${quoteAll(ACTION_NAMES)}.`);
  const fitting = actions.length === 1 ? ['at', 'live', ...actions, ...ACTIONS[actions[0]]] : ENTRY_KEYS;
  const entry: Fields = {};
  for (const key of keys.slice(0, ENTRY_KEYS.length + 1)) {
    try {
      if (!ENTRY_KEYS.some((known) => known === key))
        throw new Error(`this is not known here. ${suggestName(key, ENTRY_KEYS)}`);
      if (!fitting.includes(key as never))
        throw new Error(`it does not go with ${quote(actions[0])}. Remove it.`);
      entry[key] = readField(key, value[key]);
    } catch (error) {
      refuse([key], `${quote(key)} in the timeline: ${messageOf(error)}`);
    }
  }
  return entry as unknown as TimelineEntry;
}

export function readTimeline(value: unknown, refuse: Refuse, readGraph: ReadGraph): TimelineEntry[] {
  if (!Array.isArray(value)) {
    refuse([], `write "timeline" as a list, such as [${EXAMPLE}].`);
    return [];
  }
  if (value.length > LIMITS.timelineEntries) {
    refuse([], `the timeline is past the limit of ${LIMITS.timelineEntries} entries. Split the piece.`);
    return [];
  }
  let faults = 0;
  const refuseSome: Refuse = (path, message) => {
    if (faults++ <= LIMITS.problems) refuse(path, message);
  };
  const entries: TimelineEntry[] = [];
  for (let index = 0; index < value.length && faults <= LIMITS.problems; index++) {
    const entry = readEntry(value[index], within(refuseSome, index));
    if (entry.graph === undefined) entries.push(entry);
    else entries.push({ ...entry, graph: readGraph(entry.graph, within(refuseSome, index, 'graph')) });
  }
  return entries;
}
